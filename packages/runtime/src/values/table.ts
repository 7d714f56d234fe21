import type { Integrity } from "./integrity.js";
import { SCAN_LIMIT, Shape, type TableKind } from "./shape.js";
import {
  ABSENT,
  type Absent,
  depthOf,
  hasLinks,
  type Key,
  type Stored,
  StoredNode,
  weightOf,
} from "./stored.js";
import { type Node, Vector } from "./vector.js";

export type { TableKind };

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

/** An immutable map that keeps insertion order: a shape, and a value for each of its positions. */
export class Table extends StoredNode {
  private constructor(
    /** The same object for tables that are known to have the same keys in the same order. */
    readonly shape: Shape,
    /** The root of a trie as deep as that of the keys. In a record, that is the values themselves. */
    readonly slots: Readonly<Node>,
    readonly weight: number,
    readonly depth: number,
    readonly hasLinks: boolean,
  ) {
    super();
  }

  /** The keys must be distinct. */
  static from(kind: TableKind, entries: readonly Entry[], integrity: Integrity = "open"): Table {
    let weight = 8;
    let depth = 0;
    let links = false;
    for (const { key, value } of entries) {
      links ||= hasLinks(key) || hasLinks(value);
      weight += weightOf(key) + weightOf(value);
      depth = Math.max(depth, depthOf(value));
    }
    const keys = entries.map(({ key }) => key);
    const values = Vector.from(entries.map(({ value }) => value));
    return new Table(Shape.of(kind, keys, integrity), values.root, weight, depth + 1, links);
  }

  get kind(): TableKind {
    return this.shape.kind;
  }

  get size(): number {
    return this.shape.size;
  }

  get extent(): number {
    return this.shape.extent;
  }

  get integrity(): Integrity {
    return this.shape.integrity;
  }

  /** Takes primitives from a copy of `slots`, at the positions in a set of bits. */
  withSlots(copy: Readonly<Node>, positions: number): Table {
    let { slots, weight } = this;
    for (let at = 0; positions >>> at > 0; at++) {
      if (((positions >>> at) & 1) === 0 || Object.is(copy[at], slots[at])) continue;
      weight += weightOf(copy[at] as Stored) - weightOf(slots[at] as Stored);
      if (slots === this.slots) slots = slots.slice();
      (slots as Node)[at] = copy[at];
    }
    return slots === this.slots
      ? this
      : new Table(this.shape, slots, weight, this.depth, this.hasLinks);
  }

  get(key: unknown): Stored | Absent {
    return this.valueAt(this.shape.find(key));
  }

  valueAt(position: number): Stored | Absent {
    if (position < 0) return ABSENT;
    return this.shape.keys.shift === 0
      ? (this.slots[position] as Stored)
      : this.values.get(position);
  }

  entryAt(position: number): Entry {
    return { key: this.shape.keys.get(position), value: this.valueAt(position) };
  }

  /** The positions below `count` at which two tables differ, in order. This costs what changed. */
  differences(other: Table, count: number): number[] {
    const values = this.values.differences(other.values, count);
    const keys = this.shape.keys.differences(other.shape.keys, count);
    return keys.length === 0 ? values : [...new Set([...keys, ...values])].sort((a, b) => a - b);
  }

  *[Symbol.iterator](): Generator<{ readonly key: Key; readonly value: Stored }> {
    for (let position = this.shape.first; position < this.extent; position++) {
      const entry = this.entryAt(position);
      if (entry.value !== ABSENT) yield entry as { key: Key; value: Stored };
    }
  }

  with(key: Key, value: Stored): Table {
    const { shape, values } = this;
    const position = shape.find(key);
    const old = this.valueAt(position);
    const depth = Math.max(this.depth, depthOf(value) + 1);
    const links = this.hasLinks || hasLinks(key) || hasLinks(value);
    if (old !== ABSENT) {
      const weight = this.weight - weightOf(old) + weightOf(value);
      return new Table(shape, values.with(position, value).root, weight, depth, links);
    }
    if (shape.isCrowded) return Table.from(shape.kind, [...this, { key, value }], shape.integrity);
    const weight = this.weight + weightOf(key) + weightOf(value);
    return new Table(shape.with(key), values.with(shape.extent, value).root, weight, depth, links);
  }

  without(key: Key): Table {
    const { shape, extent, size } = this;
    const old = this.get(key);
    if (old === ABSENT) return this;
    const values = this.values.with(shape.find(key), ABSENT);
    let { first } = shape;
    while (first < extent && values.get(first) === ABSENT) first++;
    const weight = this.weight - weightOf(key) - weightOf(old);
    const table = new Table(
      shape.withOneDeleted(first),
      values.root,
      weight,
      this.depth,
      this.hasLinks,
    );
    const isSparse = extent > 2 * size + SCAN_LIMIT;
    return isSparse ? Table.from(shape.kind, [...table], shape.integrity) : table;
  }

  withIntegrity(integrity: Integrity): Table {
    return integrity === this.integrity ? this : Table.from(this.kind, [...this], integrity);
  }

  private get values(): Vector<Stored | Absent> {
    return new Vector(this.slots as Node, this.shape.keys.shift);
  }
}
