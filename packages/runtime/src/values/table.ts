import type { Integrity } from "./integrity.js";
import {
  ABSENT,
  type Absent,
  depthOf,
  hasLinks,
  isSameKey,
  type Key,
  Link,
  Named,
  type Stored,
  StoredNode,
  weightOf,
} from "./stored.js";
import { Vector } from "./vector.js";

/** `bare` is an object without a prototype. A set's values are all `true`. */
export type TableKind = "object" | "bare" | "instance" | "map" | "set";

/** No property's key is a number, so an object keeps what else it has under these. */
export const Reserved = {
  /** An instance's class. */
  class: 0,
  /** The list of the keys that are not enumerable. */
  concealed: 1,
  /** The contents of a built-in object, such as the entries of a subclass of `Map`. */
  contents: 2,
  /** A versioned object's shared nodes. */
  shared: 3,
} as const;

/** A deleted entry keeps its key and its position, with the value `ABSENT`. */
export interface Entry {
  readonly key: Key;
  readonly value: Stored | Absent;
}

/** Each key's positions, ascending, in any version that shares the index. */
type Index = Map<unknown, number | number[]>;

const SCAN_LIMIT = 8;

/**
 * An immutable map that keeps insertion order. Entries sit in a vector, and one native Map of
 * positions is shared by all versions. It only ever grows and is only a hint: a position counts
 * for a version if that version's own entry there has the key.
 */
export class Table extends StoredNode {
  private constructor(
    readonly kind: TableKind,
    readonly entries: Vector<Entry>,
    /** The number of positions used, deleted entries included. */
    readonly extent: number,
    /** No live entry lies before this position. */
    private readonly first: number,
    readonly size: number,
    readonly index: Index | undefined,
    /** The same object for tables that are known to have the same keys in the same order. */
    readonly shape: object,
    readonly weight: number,
    readonly depth: number,
    readonly hasLinks: boolean,
    readonly integrity: Integrity,
  ) {
    super();
  }

  /** Takes the array over. Its keys must be distinct. */
  static from(kind: TableKind, entries: Entry[], integrity: Integrity = "open"): Table {
    const { length } = entries;
    const index: Index | undefined = length > SCAN_LIMIT ? new Map() : undefined;
    let weight = 8;
    let depth = 0;
    let links = false;
    entries.forEach(({ key, value }, position) => {
      if (index) addPosition(index, key, position);
      links ||= hasLinks(key) || hasLinks(value);
      weight += weightOf(key) + weightOf(value);
      depth = Math.max(depth, depthOf(value));
    });
    const vector = Vector.from(entries);
    return new Table(
      kind,
      vector,
      length,
      0,
      length,
      index,
      {},
      weight,
      depth + 1,
      links,
      integrity,
    );
  }

  get(key: unknown): Stored | Absent {
    const position = this.#find(key);
    return position < 0 ? ABSENT : this.entries.get(position).value;
  }

  *[Symbol.iterator](): Generator<{ readonly key: Key; readonly value: Stored }> {
    for (let position = this.first; position < this.extent; position++) {
      const entry = this.entries.get(position);
      if (entry.value !== ABSENT) yield entry as { key: Key; value: Stored };
    }
  }

  with(key: Key, value: Stored): Table {
    const { kind, entries, extent, first, size, index, integrity } = this;
    const position = this.#find(key);
    const old = position < 0 ? ABSENT : entries.get(position).value;
    const depth = Math.max(this.depth, depthOf(value) + 1);
    const links = this.hasLinks || hasLinks(key) || hasLinks(value);
    if (old !== ABSENT) {
      const replaced = entries.with(position, { key, value });
      const weight = this.weight - weightOf(old) + weightOf(value);
      return new Table(
        kind,
        replaced,
        extent,
        first,
        size,
        index,
        this.shape,
        weight,
        depth,
        links,
        integrity,
      );
    }
    // Versions that were never committed leave their keys in the index.
    const needsIndex = index ? index.size > 2 * extent + 32 : extent >= SCAN_LIMIT;
    if (needsIndex) return Table.from(kind, [...this, { key, value }], integrity);
    if (index) addPosition(index, key, extent);
    const grown = entries.with(extent, { key, value });
    const weight = this.weight + weightOf(key) + weightOf(value);
    return new Table(
      kind,
      grown,
      extent + 1,
      first,
      size + 1,
      index,
      {},
      weight,
      depth,
      links,
      integrity,
    );
  }

  without(key: Key): Table {
    const { kind, extent, size, index, depth, hasLinks: links, integrity } = this;
    const old = this.get(key);
    if (old === ABSENT) return this;
    const entries = this.entries.with(this.#find(key), { key, value: ABSENT });
    let { first } = this;
    while (first < extent && entries.get(first).value === ABSENT) first++;
    const weight = this.weight - weightOf(key) - weightOf(old);
    const table = new Table(
      kind,
      entries,
      extent,
      first,
      size - 1,
      index,
      {},
      weight,
      depth,
      links,
      integrity,
    );
    return extent > 2 * size + SCAN_LIMIT ? Table.from(kind, [...table], integrity) : table;
  }

  withIntegrity(integrity: Integrity): Table {
    return integrity === this.integrity ? this : Table.from(this.kind, [...this], integrity);
  }

  /** The last position that holds the key, live or deleted, or -1. */
  #find(key: unknown): number {
    if (!this.index) {
      const { entries } = this;
      let position = this.extent - 1;
      if (typeof key === "string") {
        while (position >= 0 && entries.get(position).key !== key) position--;
        return position;
      }
      while (position >= 0 && !this.#holds(position, key)) position--;
      return position;
    }
    const hint = this.index.get(labelOf(key)) ?? [];
    if (typeof hint === "number") return this.#holds(hint, key) ? hint : -1;
    return hint.findLast((position) => this.#holds(position, key)) ?? -1;
  }

  #holds(position: number, key: unknown): boolean {
    return position < this.extent && isSameKey(this.entries.get(position).key, key);
  }
}

/** What the index has a key under. Two keys may share a label, as it is only a hint. */
function labelOf(key: unknown): unknown {
  if (typeof key !== "object") return key;
  return key instanceof Link ? key.id : key instanceof Named ? key.name : key;
}

function addPosition(index: Index, key: Key, position: number): void {
  const label = labelOf(key);
  const known = index.get(label) ?? position;
  if (known === position) return void index.set(label, position);
  const positions = typeof known === "number" ? [known] : known;
  const before = positions.findLastIndex((other) => other <= position);
  if (positions[before] !== position) positions.splice(before + 1, 0, position);
  index.set(label, positions);
}
