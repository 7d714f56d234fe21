import { List } from "./list.js";
import { type Absent, Atom, isSameKey, type Stored, StoredNode } from "./stored.js";
import { Table } from "./table.js";

/** Links are the same if their ids are. The nodes behind them are compared on their own. */
export function isSameStored(a: Stored | Absent, b: Stored | Absent): boolean {
  if (Object.is(a, b)) return true;
  if (!(a instanceof StoredNode)) return typeof a === "object" && isSameKey(a, b);
  if (a instanceof Atom)
    return b instanceof Atom && a.type === b.type && isSameStored(a.data, b.data);
  if (a instanceof List) {
    if (!(b instanceof List) || a.length !== b.length || a.integrity !== b.integrity) return false;
    return a.slice().every((item, index) => isSameStored(item, b.get(index)));
  }
  if (!(a instanceof Table && b instanceof Table) || a.kind !== b.kind) return false;
  return (
    a.integrity === b.integrity &&
    startAlike(a, b, Infinity) &&
    [...a].every(({ key, value }) => isSameStored(value, b.get(key)))
  );
}

/** Whether two tables' first `count` keys are the same, in the same order. */
export function startAlike(a: Table, b: Table, count: number): boolean {
  if (count === 0 || a.shape === b.shape) return true;
  if (Math.min(a.size, count) !== Math.min(b.size, count)) return false;
  const others = b[Symbol.iterator]();
  for (const { key } of a) {
    if (count-- === 0) break;
    if (!isSameKey(key, others.next().value?.key)) return false;
  }
  return true;
}

export function isSameList(a: readonly string[], b: readonly string[] | undefined): boolean {
  return a.length === b?.length && a.every((text, at) => text === b[at]);
}
