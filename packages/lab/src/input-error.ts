/** A history or an option that the lab cannot use. Text input also gets a line and a column. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly line?: number;
  readonly column?: number;

  constructor(message: string, place?: { line: number; column: number }) {
    super(place ? `line ${place.line}, column ${place.column}: ${message}` : message);
    this.line = place?.line;
    this.column = place?.column;
  }
}

export function errorAt(text: string, offset: number, message: string): InputError {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return new InputError(message, { line: lines.length, column: [...lines.at(-1)!].length + 1 });
}

/** The word at `offset`, for a message that says what was found. */
export function foundAt(text: string, offset: number): string {
  if (offset >= text.length) return "the end of the input";
  return JSON.stringify(/^(?:[^\s;,]+|[^])/.exec(text.slice(offset, offset + 20))![0]);
}
