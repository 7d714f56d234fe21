import {
  type Batch,
  DEFINITIONS,
  type IdRange,
  type Name,
  type Write,
} from "@reknit/runtime/store";

/** A range as UTF-8 bytes, whose order is code point order: `from` <= id < `to`. */
export function boundsOf({ prefix, after }: IdRange): { from: Buffer; to: Buffer } {
  const first = Buffer.from(prefix);
  const next = after === undefined ? first : Buffer.from(`${after}\0`);
  return {
    from: next.compare(first) > 0 ? next : first,
    to: Buffer.concat([first, Buffer.of(0xff)]), // no UTF-8 text holds this byte
  };
}

/** The types in which a batch creates or deletes an object, and the indexes that it changes. */
export function resizedTypes({
  writes,
  entries = [],
}: Pick<Batch, "writes" | "entries">): Set<string> {
  const resizing = writes.filter(({ expected, change }) => !expected || change.kind === "delete");
  return new Set([...resizing, ...entries].map(({ type }) => type));
}

/** The names on which another owner's lease holds these writes back. */
export function leasableNames(changes: Pick<Batch, "writes" | "entries">): Name[] {
  return [...changes.writes, ...[...resizedTypes(changes)].map((type) => ({ type, id: "" }))];
}

/** The write that changes which indexes there are, and so must stop every writer. */
export function redefinitionIn({ writes }: Batch): Write | undefined {
  return writes.find(({ type }) => type === DEFINITIONS.type);
}

/** The edition of the definitions that a batch is to be checked for, if it is a writer's first. */
export function editionToCheck({ mark }: Batch): string | undefined {
  return mark?.previous === 0 ? mark.edition : undefined;
}
