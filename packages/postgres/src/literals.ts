// A whole transaction travels as one message, which cannot carry parameters. So every value is
// written as hexadecimal digits or an integer, and no user's text can be taken for SQL. The one
// exception is the schema's name, a quoted identifier.

import type { Name } from "@reknit/runtime/store";

export function hex(value: string | Uint8Array): string {
  if (typeof value === "string") return Buffer.from(value).toString("hex");
  return Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString("hex");
}

export function fromHex(digits: string): Buffer {
  return Buffer.from(digits, "hex");
}

export function textOf(digits: string): string {
  return fromHex(digits).toString();
}

export function bytes(value: string | Uint8Array): string {
  return `decode('${hex(value)}', 'hex')`;
}

export function ascii(value: string): string {
  return `convert_from(${bytes(value)}, 'UTF8')`;
}

/** The database's clock, in Unix milliseconds. */
export const NOW = "(extract(epoch FROM clock_timestamp()) * 1000)::bigint";

export function integer(value: number | undefined): string {
  if (value === undefined) return "NULL::bigint";
  return `${BigInt(Math.min(Math.ceil(value), Number.MAX_SAFE_INTEGER))}::bigint`;
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A VALUES list that has each item's type and id, and then any further columns. */
export function rows<T extends Name>(
  items: readonly T[],
  more: (item: T, index: number) => string[] = () => [],
): string {
  const row = (item: T, index: number) => [bytes(item.type), bytes(item.id), ...more(item, index)];
  return `VALUES ${items.map((item, index) => `(${row(item, index).join(", ")})`).join(", ")}`;
}
