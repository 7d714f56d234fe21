import type { Name, Range, Write } from "@reknit/runtime/store";

/** A range as UTF-8 bytes, whose order is code point order: `from` <= id < `to`. */
export function boundsOf({ prefix, after }: Range): { from: Buffer; to: Buffer } {
  const first = Buffer.from(prefix);
  const next = after === undefined ? first : Buffer.from(`${after}\0`);
  return {
    from: next.compare(first) > 0 ? next : first,
    to: Buffer.concat([first, Buffer.of(0xff)]), // no UTF-8 text holds this byte
  };
}

/** The types in which these writes create or delete an object. */
export function resizedTypes(writes: readonly Write[]): Set<string> {
  const resizing = writes.filter(({ expected, change }) => !expected || change.kind === "delete");
  return new Set(resizing.map((write) => write.type));
}

/** The names on which another owner's lease holds these writes back. */
export function leasableNames(writes: readonly Write[]): Name[] {
  return [...writes, ...[...resizedTypes(writes)].map((type) => ({ type, id: "" }))];
}
