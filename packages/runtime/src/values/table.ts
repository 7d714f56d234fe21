import {
  ABSENT,
  type Absent,
  depthOf,
  type Scalar,
  type Stored,
  StoredNode,
  weightOf,
} from "./stored.js";
import { Vector } from "./vector.js";

/** `bare` is an object without a prototype. A set's values are all `true`. */
export type TableKind = "object" | "bare" | "map" | "set";

/** A deleted entry keeps its key and its position, with the value `ABSENT`. */
export interface Entry {
  readonly key: Scalar;
  readonly value: Stored | Absent;
}

/** Each key's positions, ascending, in any version that shares the index. */
type Index = Map<Scalar, number | number[]>;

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
  ) {
    super();
  }

  /** Takes the array over. Its keys must be distinct. */
  static from(kind: TableKind, entries: Entry[]): Table {
    const { length } = entries;
    const index: Index | undefined = length > SCAN_LIMIT ? new Map() : undefined;
    let weight = 8;
    let depth = 0;
    entries.forEach(({ key, value }, position) => {
      index?.set(key, position);
      weight += weightOf(key) + weightOf(value);
      depth = Math.max(depth, depthOf(value));
    });
    return new Table(kind, Vector.from(entries), length, 0, length, index, {}, weight, depth + 1);
  }

  get(key: unknown): Stored | Absent {
    const position = this.#find(key);
    return position < 0 ? ABSENT : this.entries.get(position).value;
  }

  *[Symbol.iterator](): Generator<{ readonly key: Scalar; readonly value: Stored }> {
    for (let position = this.first; position < this.extent; position++) {
      const entry = this.entries.get(position);
      if (entry.value !== ABSENT) yield entry as { key: Scalar; value: Stored };
    }
  }

  with(key: Scalar, value: Stored): Table {
    const { kind, entries, extent, first, size, index } = this;
    const position = this.#find(key);
    const old = position < 0 ? ABSENT : entries.get(position).value;
    const depth = Math.max(this.depth, depthOf(value) + 1);
    if (old !== ABSENT) {
      const replaced = entries.with(position, { key, value });
      const weight = this.weight - weightOf(old) + weightOf(value);
      return new Table(kind, replaced, extent, first, size, index, this.shape, weight, depth);
    }
    // Versions that were never committed leave their keys in the index.
    const needsIndex = index ? index.size > 2 * extent + 32 : extent >= SCAN_LIMIT;
    if (needsIndex) return Table.from(kind, [...this, { key, value }]);
    if (index) addPosition(index, key, extent);
    const grown = entries.with(extent, { key, value });
    const weight = this.weight + weightOf(key) + weightOf(value);
    return new Table(kind, grown, extent + 1, first, size + 1, index, {}, weight, depth);
  }

  without(key: Scalar): Table {
    const { kind, extent, size, index, depth } = this;
    const old = this.get(key);
    if (old === ABSENT) return this;
    const entries = this.entries.with(this.#find(key), { key, value: ABSENT });
    let { first } = this;
    while (first < extent && entries.get(first).value === ABSENT) first++;
    const weight = this.weight - weightOf(key) - weightOf(old);
    const table = new Table(kind, entries, extent, first, size - 1, index, {}, weight, depth);
    return extent > 2 * size + SCAN_LIMIT ? Table.from(kind, [...table]) : table;
  }

  /** The last position that holds the key, live or deleted, or -1. */
  #find(key: unknown): number {
    if (!this.index) {
      let position = this.extent - 1;
      while (position >= 0 && !this.#holds(position, key)) position--;
      return position;
    }
    const hint = this.index.get(key as Scalar) ?? [];
    if (typeof hint === "number") return this.#holds(hint, key) ? hint : -1;
    return hint.findLast((position) => this.#holds(position, key)) ?? -1;
  }

  #holds(position: number, key: unknown): boolean {
    return position < this.extent && isSameKey(this.entries.get(position).key, key);
  }
}

/** Equality as a `Map` sees it: `NaN` is itself, and `-0` is `0`. */
export function isSameKey(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

function addPosition(index: Index, key: Scalar, position: number): void {
  const known = index.get(key) ?? position;
  if (known === position) return void index.set(key, position);
  const positions = typeof known === "number" ? [known] : known;
  const before = positions.findLastIndex((other) => other <= position);
  if (positions[before] !== position) positions.splice(before + 1, 0, position);
  index.set(key, positions);
}
