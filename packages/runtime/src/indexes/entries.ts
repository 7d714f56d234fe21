// An index is a sorted set of entries: for each object, the keys of some attributes, and its id.
// Entries follow from stored attributes alone, so a process needs no class to keep them.
import { type DeclaredIndex, spell } from "../classes/indexes.js";
import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import { empty } from "../values/appended.js";
import { nameOf } from "../values/handle.js";
import { sharedNodesOf } from "../values/shared-nodes.js";
import { ABSENT, type Absent, Atom, Link, ROOT, type Stored } from "../values/stored.js";
import { Table } from "../values/table.js";
import { hasMissingKey, keyOf, SEPARATOR } from "./keys.js";

export interface Index extends DeclaredIndex {
  /** Random for each time that it is added. Its entries are listed, and leased, under this. */
  readonly name: string;
  /** The stored name of its class. */
  readonly type: string;
  /** The attributes, split at their dots. */
  readonly paths: readonly (readonly string[])[];
}

export interface Entry {
  readonly index: Index;
  readonly text: string;
  /** The first attribute's key. Writers lock, and watchers hear of, one such part of an index. */
  readonly part: string;
  /** Whether no other object may have the same keys. */
  readonly isUnique: boolean;
}

export interface EntryChange extends Entry {
  readonly isAdded: boolean;
}

/** What a write does to its class's indexes. Throws if it sets a value that one cannot hold. */
export function entryChanges(
  indexes: readonly Index[],
  id: string,
  before: Table | undefined,
  after: Table | undefined,
): readonly EntryChange[] {
  let changes: EntryChange[] = empty;
  for (const index of indexes) {
    const isSame = (path: readonly string[]): boolean =>
      Object.is(storedAt(before as Table, path), storedAt(after as Table, path));
    if (before && after && index.paths.every(isSame)) continue;
    const old = before && storedEntry(index, id, before);
    const next = after && orThrow(storedEntry(index, id, after));
    // An object that is older than the index may hold a value that never had an entry.
    const removed = old instanceof Error ? undefined : old;
    if (removed?.text === next?.text) continue;
    if (removed) changes = [...changes, { ...removed, isAdded: false }];
    if (next) changes = [...changes, { ...next, isAdded: true }];
  }
  return changes;
}

export function storedEntry(index: Index, id: string, root: Table): Entry | ReknitError {
  const values = index.paths.map((path) => storedAt(root, path));
  const isDate = (value: unknown): value is Atom => value instanceof Atom && value.type === "date";
  return entryFor(
    index,
    id,
    values.map((value) => (isDate(value) ? new Date(value.data as number) : value)),
  );
}

/** The same for an object as running code sees it. */
export function liveEntry(index: Index, id: string, object: object): Entry | ReknitError {
  const step = (holder: unknown, key: string): unknown =>
    isHolder(holder) && Object.hasOwn(holder, key) ? Reflect.get(holder, key) : undefined;
  const values = index.paths.map((path) => path.reduce(step, object));
  return entryFor(index, id, values);
}

export function orThrow(entry: Entry | ReknitError): Entry {
  if (entry instanceof Error) throw entry;
  return entry;
}

export function idIn(text: string): string {
  return text.slice(text.indexOf(SEPARATOR) + 1);
}

export function keysIn(text: string): string {
  return text.slice(0, text.indexOf(SEPARATOR));
}

export function describeIndex({ type, attributes }: Pick<Index, "type" | "attributes">): string {
  return `the index ${spell(attributes)} of ${type}`;
}

function entryFor(index: Index, id: string, values: readonly unknown[]): Entry | ReknitError {
  const keys = values.map(keyOf);
  const subject = (): string => nameOf({ type: index.type, id });
  if (!keys.every((key) => key !== undefined)) {
    return new ReknitError(
      "UNSTORABLE_VALUE",
      `${index.attributes[keys.indexOf(undefined)]} of ${subject()} cannot be in ` +
        `${describeIndex(index)}. Give it a string, a number, a bigint, a boolean, a Date, a Ref, ` +
        "null or undefined. A dotted path may lead only through objects that are stored with it.",
    );
  }
  const joined = keys.join("");
  if (joined.length * 3 > limits.keyBytes && Buffer.byteLength(joined) > limits.keyBytes) {
    const what = `${subject()} has more than ${limits.keyBytes} bytes for ${describeIndex(index)}`;
    return limitExceeded(what, "Index a hash of the text, or its start");
  }
  const isUnique = index.isUnique && !hasMissingKey(joined);
  return { index, text: joined + SEPARATOR + id, part: keys[0] as string, isUnique };
}

/** Past a primitive lies `undefined`. Past an array or the like lies the root, which has no key. */
function storedAt(root: Table, path: readonly string[]): Stored {
  let value: Stored | Absent = root;
  for (const key of path) {
    if (!(value instanceof Table)) return isHolder(value) ? root : undefined;
    if (value.kind === "map" || value.kind === "set") return root;
    value = value.get(key);
    if (value instanceof Link) value = value.id === ROOT ? root : sharedNodesOf(root).get(value.id);
  }
  return value === ABSENT ? undefined : value;
}

function isHolder(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}
