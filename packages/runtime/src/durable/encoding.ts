// Stored values as bytes. docs/storage-format.md describes the format; it must never change.
import { crc32 } from "node:zlib";
import { ReknitError } from "../errors.js";
import { Handle } from "../values/handle.js";
import { type Item, List } from "../values/list.js";
import { ABSENT, Atom, type Scalar, type Stored } from "../values/stored.js";
import { type Entry, Table, type TableKind } from "../values/table.js";

export type Json = null | boolean | number | string | Json[];
export type RefMaker = (type: string, id: string) => Handle;

const tags: Record<TableKind, string> = { object: "o", bare: "b", map: "m", set: "s" };
const kinds = new Map(Object.entries(tags).map(([kind, tag]) => [tag, kind as TableKind]));

/** A checksum, then JSON. */
export function toBytes(json: Json): Uint8Array {
  const bytes = Buffer.from(`0000${JSON.stringify(json)}`);
  bytes.writeUInt32BE(crc32(bytes.subarray(4)));
  return bytes;
}

export function fromBytes(data: Uint8Array): Json {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const isWhole = bytes.length > 4 && bytes.readUInt32BE() === crc32(bytes.subarray(4));
  return isWhole ? JSON.parse(bytes.toString("utf8", 4)) : malformed("its checksum is wrong");
}

export function encode(value: Item): Json {
  if (value === ABSENT) return ["h"];
  if (value === undefined) return ["u"];
  if (typeof value === "bigint") return ["i", String(value)];
  if (typeof value === "number") {
    if (Object.is(value, -0)) return ["n", "-0"];
    return Number.isFinite(value) ? value : ["n", String(value)];
  }
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof List) return ["a" as Json].concat(value.slice().map(encode));
  if (value instanceof Atom) return ["x", value.type, encode(value.data)];
  if (value instanceof Table) {
    const json: Json[] = [tags[value.kind]];
    for (const entry of value) {
      json.push(encode(entry.key));
      if (value.kind !== "set") json.push(encode(entry.value));
    }
    return json;
  }
  const { type, id } = Handle.addressOf(value as Handle);
  return ["r", type, id];
}

export function decode(json: Json | undefined, makeRef: RefMaker): Item {
  if (!Array.isArray(json)) return json;
  const [tag, first, second] = json;
  if (tag === "h") return ABSENT;
  if (tag === "u") return undefined;
  if (tag === "i") return BigInt(first as string);
  if (tag === "n") return Number(first);
  if (tag === "r") return makeRef(first as string, second as string);
  if (tag === "x") return new Atom(first as string, decode(second, makeRef) as Stored);
  if (tag === "a") return List.from(json.slice(1).map((item) => decode(item, makeRef)));

  const kind = kinds.get(tag as string) ?? malformed(`it has the unknown tag ${String(tag)}`);
  const entries: Entry[] = [];
  for (let at = 1; at < json.length;) {
    const key = decode(json[at++], makeRef) as Scalar;
    entries.push({ key, value: kind === "set" || decode(json[at++], makeRef) });
  }
  return Table.from(kind, entries);
}

export function malformed(reason: string): never {
  throw new ReknitError("STORE_FORMAT", reason);
}
