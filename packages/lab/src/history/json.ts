import { errorAt, foundAt, InputError } from "../input-error.js";

/** One record of a history, which knows where it stood. */
export interface Entry {
  fields: Record<string, unknown>;
  error(message: string): InputError;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function entriesOfArray(values: readonly unknown[]): Entry[] {
  return values.map((fields, index) => {
    const error = (message: string) => new InputError(`record ${index + 1}: ${message}`);
    if (!isObject(fields)) throw error("expected an object");
    return { fields, error };
  });
}

/** Reads JSON Lines, a JSON array of objects, or any concatenation of the two. */
export function entriesOfText(text: string): Entry[] {
  const scanner = new Scanner(text);
  const entries: Entry[] = [];
  const record = () => {
    const offset = scanner.object();
    const fields = JSON.parse(text.slice(offset, scanner.at)) as Entry["fields"];
    entries.push({ fields, error: (message) => errorAt(text, offset, message) });
  };
  while (scanner.skip(BETWEEN_FILES) && scanner.at < text.length) {
    if (scanner.take("[")) scanner.list("]", record);
    else record();
  }
  return entries;
}

const BETWEEN_FILES = /\s*/y;
const STRING = /"[ !#-[\]-\uFFFF]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uFFFF]*)*"/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const MAX_DEPTH = 100;

/** Finds where each value ends or goes wrong, neither of which `JSON.parse` tells. */
class Scanner {
  at = 0;

  constructor(private readonly text: string) {}

  /** Passes over an object and returns the offset at which it began. */
  object(depth = 0): number {
    if (!this.take("{")) this.#expected("a JSON object");
    const offset = this.at - 1;
    this.list("}", () => {
      this.#next();
      if (!this.skip(STRING)) this.#expected("a field name in double quotes");
      if (!this.take(":")) this.#expected('":"');
      this.#value(depth + 1);
    });
    return offset;
  }

  list(close: string, element: () => void): void {
    if (this.take(close)) return;
    do element();
    while (this.take(","));
    if (!this.take(close)) this.#expected(`"," or "${close}"`);
  }

  take(character: string): boolean {
    if (this.#next() !== character) return false;
    this.at++;
    return true;
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  #value(depth: number): void {
    if (depth > MAX_DEPTH) this.#expected(`at most ${MAX_DEPTH} levels of nesting`);
    const next = this.#next();
    if (next === "{") this.object(depth);
    else if (this.take("[")) this.list("]", () => this.#value(depth + 1));
    else if (!this.skip(next === '"' ? STRING : LITERAL)) this.#expected("a JSON value");
  }

  #next(): string | undefined {
    let next = this.text[this.at];
    while (next === " " || next === "\n" || next === "\r" || next === "\t") {
      next = this.text[++this.at];
    }
    return next;
  }

  #expected(what: string): never {
    const { text, at } = this;
    throw errorAt(text, at, `expected ${what}, but found ${foundAt(text, at)}`);
  }
}
