// Stored values as bytes. docs/storage-format.md describes the format; it must never change.
import { crc32 } from "node:zlib";
import { ReknitError } from "../errors.js";
import { Handle } from "../values/handle.js";
import type { Integrity } from "../values/integrity.js";
import { type Item, List } from "../values/list.js";
import { checkKey } from "../values/names.js";
import { ABSENT, Atom, type Key, Link, Named, type Stored } from "../values/stored.js";
import { type Entry, Table, type TableKind } from "../values/table.js";

export type Json = null | boolean | number | string | Json[];
export type RefMaker = (type: string, id: string) => Handle;

export const tags: Record<TableKind, string> = {
  object: "o",
  bare: "b",
  instance: "c",
  map: "m",
  set: "s",
};
export const kinds = new Map(Object.entries(tags).map(([kind, tag]) => [tag, kind as TableKind]));

/** Makes one checkpoint or delta, in which each name is spelled out once. */
export class Encoder {
  protected readonly names: Json[] = [];
  readonly #numbers = new Map<Named, number>();
  readonly #spellings = new Map<string, number>();

  encode(value: Item): Json {
    if (value === ABSENT) return ["h"];
    if (value === undefined) return ["u"];
    if (typeof value === "bigint") return ["i", String(value)];
    if (typeof value === "number") {
      if (Object.is(value, -0)) return ["n", "-0"];
      return Number.isFinite(value) ? value : ["n", String(value)];
    }
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof List || value instanceof Table) {
      const json = this.#encodeContents(value);
      return value.integrity === "open" ? json : ["f", value.integrity, json];
    }
    if (value instanceof Atom) return ["x", value.type, this.encode(value.data)];
    if (value instanceof Link) return ["l", value.id];
    if (value instanceof Named) return ["k", this.#numberOf(value)];
    const { type, id } = Handle.addressOf(value as Handle);
    return ["r", type, id];
  }

  encodeAll(items: readonly Item[]): Json[] {
    return items.map((item) => this.encode(item));
  }

  /** A checksum, then JSON. */
  toBytes(json: Json): Uint8Array {
    const whole = this.names.length > 0 ? ["K", this.names, json] : json;
    const bytes = Buffer.from(`0000${JSON.stringify(whole)}`);
    bytes.writeUInt32BE(crc32(bytes.subarray(4)));
    return bytes;
  }

  #encodeContents(value: List | Table): Json {
    if (value instanceof List) return ["a" as Json].concat(this.encodeAll(value.slice()));
    const json: Json[] = [tags[value.kind]];
    for (const entry of value) {
      json.push(this.encode(entry.key));
      if (value.kind !== "set") json.push(this.encode(entry.value));
    }
    return json;
  }

  #numberOf(named: Named): number {
    let number = this.#numbers.get(named);
    if (number === undefined) {
      const { space, name } = named;
      // Each delta that was read has brought objects of its own for the same few names.
      number = this.#spellings.get(`${space} ${name}`) ?? this.names.push([space, name]) - 1;
      this.#spellings.set(`${space} ${name}`, number);
      this.#numbers.set(named, number);
    }
    return number;
  }
}

/** Reads one checkpoint or delta. */
export class Decoder {
  readonly json: Json;
  readonly #names: readonly Named[] = [];

  constructor(
    /** The bytes, or the JSON in them. */
    data: Uint8Array | Json[],
    private readonly makeRef: RefMaker,
    /** Gives the names as this program spells them. */
    respell = (names: Named[]): Named[] => names,
  ) {
    this.json = Array.isArray(data) ? data : parse(bufferOf(data));
    if (!Array.isArray(this.json) || this.json[0] !== "K") return;
    const [, names, json] = this.json as [string, [Named["space"], string][], Json];
    this.#names = respell(names.map(([space, name]) => new Named(space, name)));
    this.json = json;
  }

  decode(json: Json | undefined, integrity?: Integrity): Item {
    if (!Array.isArray(json)) return json;
    const [tag, first, second] = json;
    if (tag === "h") return ABSENT;
    if (tag === "u") return undefined;
    if (tag === "i") return BigInt(first as string);
    if (tag === "n") return Number(first);
    if (tag === "r") return this.makeRef(first as string, second as string);
    if (tag === "l") return new Link(first as number);
    if (tag === "k") return this.#names[first as number] ?? malformed("it lacks a name");
    if (tag === "f") return this.decode(second, first as Integrity);
    if (tag === "x") return new Atom(first as string, this.decode(second) as Stored);
    if (tag === "a")
      return List.from(
        json.slice(1).map((item) => this.decode(item)),
        integrity,
      );

    const kind = kinds.get(tag as string) ?? malformed(`it has the unknown tag ${String(tag)}`);
    const entries: Entry[] = [];
    for (let at = 1; at < json.length;) {
      const key = this.decodeKey(json[at++]);
      entries.push({ key, value: kind === "set" || this.decode(json[at++]) });
    }
    return Table.from(kind, entries, integrity);
  }

  decodeKey(json: Json | undefined): Key {
    const key = this.decode(json) as Key;
    if (key instanceof Named) checkKey(key);
    return key;
  }
}

function parse(bytes: Buffer): Json {
  checkSum(bytes, crc32(bytes.subarray(4)));
  return JSON.parse(bytes.toString("utf8", 4));
}

export function checkSum(bytes: Buffer, sum: number): void {
  if (bytes.length <= 4 || bytes.readUInt32BE() !== sum) malformed("its checksum is wrong");
}

export function bufferOf(data: Uint8Array): Buffer {
  return Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}

export function malformed(reason: string): never {
  throw new ReknitError("STORE_FORMAT", reason);
}
