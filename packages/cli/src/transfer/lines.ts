// Splits a stream of bytes into lines, however an editor or a shell has saved them.
import { constants } from "node:buffer";

/** A fault of the input, and the line that has it. */
export class LineError extends Error {
  constructor(line: number, reason: string) {
    super(`Line ${line}: ${reason.replace(/\.$/, "")}.`);
  }
}

export interface NumberedLine {
  readonly number: number;
  readonly text: string;
}

/** Gives the lines that each chunk completes, without the blank ones. */
export async function* linesOf(input: AsyncIterable<Buffer>): AsyncGenerator<NumberedLine[]> {
  let number = 1;
  let begun = "";
  let wasReturn = false;
  // `trim` also drops a byte-order mark, which joined files have in their midst.
  const finish = (end: string): NumberedLine[] => {
    const line = { number: number++, text: (begun + end).trim() };
    begun = "";
    return line.text ? [line] : [];
  };
  for await (const { text, fault } of decoded(input)) {
    if (begun.length + text.length > constants.MAX_STRING_LENGTH) {
      throw new LineError(number, "it is over 512 MB, the longest text that Node can hold");
    }
    const parts = (wasReturn ? text.replace(/^\n/, "") : text).split(/\r\n?|\n/);
    if (text) wasReturn = text.endsWith("\r");
    const rest = parts.pop()!;
    yield parts.flatMap(finish);
    begun += rest;
    if (fault) throw new LineError(number, fault);
  }
  yield finish("");
}

/** Stops at a byte that is not text, since a replacement would be stored as if it were the data. */
async function* decoded(input: AsyncIterable<Buffer>) {
  let decode: ReturnType<typeof decoderFor> | undefined;
  let head = Buffer.alloc(0);
  for await (const chunk of input) {
    if (decode) yield decode(chunk);
    else if ((head = Buffer.concat([head, chunk])).length >= 2)
      yield (decode = decoderFor(head))(head);
  }
  if (!decode) yield (decode = decoderFor(head))(head);
  yield decode(undefined);
}

/** An export starts with ASCII, so UTF-16 shows by its mark or by a zero byte. */
function decoderFor([first, second]: Buffer) {
  const isBigEndian = first === 0xfe || first === 0;
  const encoding = isBigEndian ? "utf-16be" : first === 0xff || second === 0 ? "utf-16le" : "utf-8";
  const strict = new TextDecoder(encoding, { fatal: true });
  const lenient = new TextDecoder(encoding);
  return (bytes: Buffer | undefined): { text: string; fault?: string } => {
    const options = { stream: bytes !== undefined };
    const text = lenient.decode(bytes, options);
    try {
      return { text: strict.decode(bytes, options) };
    } catch {
      const fault = bytes
        ? `it is not ${encoding.toUpperCase()}. Save the file as UTF-8, and do not compress it`
        : "the input is cut off in the middle of a character";
      return { text: text.slice(0, text.indexOf("\uFFFD")), fault };
    }
  };
}
