// Finds where a long JSON text can be cut, so that `JSON.parse` never gets more than a piece.
import { type Json, malformed } from "../encoding.js";
import { PIECE, type Work } from "../pace.js";

const [QUOTE, COMMA, OPEN, ESCAPE, CLOSE, U] = Buffer.from('",[\\]u');

export type Part = Json | LongArray;

/** An array whose items are parsed as they are asked for. */
export class LongArray {
  constructor(private readonly contents: readonly (Buffer | string | LongArray)[]) {}

  *[Symbol.iterator](): Generator<Part, undefined> {
    for (const each of this.contents) {
      if (each instanceof Uint8Array) yield* JSON.parse(`[${each.toString()}]`) as Json[];
      else yield each;
    }
  }
}

export class Outline {
  #at = 0;

  /** The text has no white space between its values. */
  constructor(private readonly text: Buffer) {}

  *array(): Work<LongArray> {
    const { text } = this;
    if (text[this.#at++] !== OPEN) malformed("it is not JSON");
    const contents: (Buffer | string | LongArray)[] = [];
    do {
      const end = this.#endOfRun();
      if (end >= 0) contents.push(text.subarray(this.#at, (this.#at = end)));
      else contents.push(text[this.#at] === QUOTE ? yield* this.#string() : yield* this.array());
      yield PIECE / 4;
    } while (text[this.#at++] === COMMA);
    return new LongArray(contents);
  }

  /** Where the last item ends that lies wholly within the next piece, or -1. */
  #endOfRun(): number {
    const { text } = this;
    const limit = Math.min(this.#at + PIECE, text.length);
    let end = -1;
    for (let at = this.#at, depth = 0; at < limit; at++) {
      const byte = text[at];
      if (byte === QUOTE) {
        for (at++; at < limit && text[at] !== QUOTE; at++) if (text[at] === ESCAPE) at++;
      } else if (byte === OPEN) depth++;
      else if (byte === CLOSE && depth-- === 0) return at;
      else if (byte === COMMA && depth === 0) end = at;
    }
    return end;
  }

  /** It is cut neither inside an escape nor inside a character. */
  *#string(): Work<string> {
    const { text } = this;
    let string = "";
    for (this.#at++; text[this.#at] !== QUOTE; yield PIECE / 4) {
      if (this.#at >= text.length) malformed("it is not JSON");
      const end = this.#endOfCharacters();
      string += JSON.parse(`"${text.toString("utf8", this.#at, (this.#at = end))}"`);
    }
    this.#at++;
    return string;
  }

  #endOfCharacters(): number {
    const { text } = this;
    const limit = Math.min(this.#at + PIECE, text.length);
    let at = this.#at;
    while (at < limit && text[at] !== QUOTE)
      at += text[at] !== ESCAPE ? 1 : text[at + 1] === U ? 6 : 2;
    while (((text[at] ?? 0) & 0xc0) === 0x80) at++;
    return at;
  }
}
