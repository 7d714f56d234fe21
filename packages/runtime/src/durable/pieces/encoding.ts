// Writes the same format as `Encoder`, a piece at a time.
import { crc32 } from "node:zlib";
import { type Item, List } from "../../values/list.js";
import { Atom, weightOf } from "../../values/stored.js";
import { Table } from "../../values/table.js";
import { Encoder, type Json, tags } from "../encoding.js";
import { PIECE, type Work } from "../pace.js";

/** Stands in the JSON for a value that is encoded only as it is written. */
class Postponed {
  constructor(readonly value: Item) {}
}

type Sketch = Json | Postponed | Sketch[];

export class PieceEncoder extends Encoder {
  /** The weight of all that has been encoded, and of all that was postponed. */
  #weight = 0;
  #isInside = false;
  readonly #pieces: Buffer[] = [];
  #text = "";

  override encode(value: Item): Json {
    if (this.#isInside) return super.encode(value);
    this.#weight += weightOf(value);
    const isScalar = typeof value !== "object" && weightOf(value) <= PIECE;
    return this.#weight > PIECE && !isScalar
      ? (new Postponed(value) as never)
      : this.#encodeWhole(value);
  }

  /** Takes what `encode` or `diff` gave. */
  *write(json: Json): Work<Uint8Array> {
    if (this.#weight <= PIECE) {
      yield this.#weight;
      return this.toBytes(json);
    }
    yield* this.#writeSketch(json);
    // The names come first, and are known last.
    const hasNames = this.names.length > 0;
    const opening = Buffer.from(hasNames ? `["K",${JSON.stringify(this.names)},` : "");
    const pieces = [opening, ...this.#pieces, Buffer.from(this.#text + (hasNames ? "]" : ""))];
    const bytes = Buffer.allocUnsafe(pieces.reduce((sum, { length }) => sum + length, 4));
    let [at, sum] = [4, 0];
    for (const piece of pieces.filter(({ length }) => length > 0)) {
      at += piece.copy(bytes, at);
      sum = crc32(piece, sum);
      yield piece.length / 16;
    }
    bytes.writeUInt32BE(sum);
    return bytes;
  }

  #encodeWhole(value: Item): Json {
    this.#isInside = true;
    const json = super.encode(value);
    this.#isInside = false;
    return json;
  }

  *#writeSketch(sketch: Sketch): Work<void> {
    if (sketch instanceof Postponed) return yield* this.#writeValue(sketch.value);
    if (!Array.isArray(sketch)) return yield this.#add(JSON.stringify(sketch));
    let separator = "";
    this.#add("[");
    for (const item of sketch) {
      this.#add(separator);
      separator = ",";
      yield* this.#writeSketch(item);
    }
    this.#add("]");
  }

  *#writeValue(value: Item): Work<void> {
    if (weightOf(value) <= PIECE) yield this.#add(JSON.stringify(this.#encodeWhole(value)));
    else if (typeof value === "string") yield* this.#writeString(value);
    else if (value instanceof Atom) yield* this.#writeArray("x", [value.type, value.data]);
    else {
      const node = value as List | Table;
      if (node.integrity !== "open") this.#add(`["f","${node.integrity}",`);
      yield* this.#writeArray(node instanceof Table ? tags[node.kind] : "a", itemsOf(node));
      if (node.integrity !== "open") this.#add("]");
    }
  }

  /** A surrogate pair that is cut in two is written as two escapes, which are read as the pair. */
  *#writeString(text: string): Work<void> {
    this.#add('"');
    for (let at = 0; at < text.length; at += PIECE) {
      yield this.#add(JSON.stringify(text.slice(at, at + PIECE)).slice(1, -1)) / 4;
    }
    this.#add('"');
  }

  *#writeArray(tag: string, items: Iterable<Item>): Work<void> {
    this.#add(`["${tag}"`);
    let run: Json[] = [];
    let weight = 0;
    const endRun = (): number => {
      const text = run.length > 0 ? `,${JSON.stringify(run).slice(1, -1)}` : "";
      [run, weight] = [[], 0];
      return this.#add(text);
    };
    for (const item of items) {
      if (weightOf(item) > PIECE) {
        yield endRun() + this.#add(",");
        yield* this.#writeValue(item);
      } else {
        run.push(this.#encodeWhole(item));
        if ((weight += weightOf(item)) > PIECE) yield endRun();
      }
    }
    yield endRun() + this.#add("]");
  }

  #add(text: string): number {
    this.#text += text;
    if (this.#text.length > PIECE) {
      this.#pieces.push(Buffer.from(this.#text));
      this.#text = "";
    }
    return text.length;
  }
}

function* itemsOf(node: List | Table): Iterable<Item> {
  if (node instanceof List) {
    for (let index = 0; index < node.length; index++) yield node.get(index);
    return;
  }
  for (const { key, value } of node) {
    yield key;
    if (node.kind !== "set") yield value;
  }
}
