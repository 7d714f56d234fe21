import { empty } from "./appended.js";
import type { Integrity } from "./integrity.js";
import { isSameKey, type Key, Link, Named } from "./stored.js";
import { Vector } from "./vector.js";

/** `bare` is an object without a prototype. A set's values are all `true`. */
export type TableKind = "object" | "bare" | "instance" | "map" | "set";

/** Each key's positions, ascending, in any shape that shares the index. */
type Index = Map<unknown, number | number[]>;

export const SCAN_LIMIT = 8;
/** A bit for each fits V8's small integers on every platform. */
const MOST_SLOTS = 30;

/** Records of one kind have the same keys, and share a shape. These bound what is kept for that. */
const SHARED = { keys: 32, lastKeys: 1000, shapesForEach: 4 };
const recent = new Map<unknown, Shape[]>();

/**
 * The keys of a table, in their order. A deleted key keeps its position. One native Map of positions
 * is shared by a shape and all that come from it. It only ever grows and is only a hint: a position
 * counts for a shape if that has the key there.
 */
export class Shape {
  private constructor(
    readonly kind: TableKind,
    readonly keys: Vector<Key>,
    /** The number of positions used, those of deleted keys included. */
    readonly extent: number,
    /** No live key lies before this position. */
    readonly first: number,
    readonly size: number,
    readonly index: Index | undefined,
    readonly integrity: Integrity,
  ) {}

  /** Takes the array over. The keys must be distinct. */
  static of(kind: TableKind, keys: Key[], integrity: Integrity): Shape {
    const isRecord = kind !== "map" && kind !== "set" && keys.length <= SHARED.keys;
    if (!isRecord || keys.some((key) => typeof key === "object")) {
      return Shape.#make(kind, keys, integrity);
    }
    const candidates = recent.get(keys.at(-1)) ?? [];
    const known = candidates.find((shape) => shape.#is(kind, keys, integrity));
    if (known) return known;
    const shape = Shape.#make(kind, keys, integrity);
    if (recent.size >= SHARED.lastKeys) recent.clear();
    recent.set(keys.at(-1), [shape, ...candidates].slice(0, SHARED.shapesForEach));
    return shape;
  }

  /** Whether another key is better added to a new shape. Versions that were never committed leave their keys in the index. */
  get isCrowded(): boolean {
    return this.index ? this.index.size > 2 * this.extent + 32 : this.extent >= SCAN_LIMIT;
  }

  /** The last position that holds the key, live or deleted, or -1. */
  find(key: unknown): number {
    if (this.index) return this.#lookUp(this.index, key);
    const keys = this.keys.root;
    let position = this.extent - 1;
    // As in `KeyedList.named`, names have a comparison to themselves.
    const isName = typeof key === "string" && this.kind !== "map" && this.kind !== "set";
    if (isName) while (position >= 0 && keys[position] !== key) position--;
    else while (position >= 0 && !isSameKey(keys[position], key)) position--;
    return position;
  }

  /** The keys if the values lie in one short array, where `slotOf` finds them, and otherwise none. */
  get slotKeys(): readonly unknown[] {
    return this.extent <= MOST_SLOTS ? this.keys.root : empty;
  }

  /** The key takes the position `extent`. */
  with(key: Key): Shape {
    const { kind, keys, extent, first, size, index, integrity } = this;
    if (index) addPosition(index, key, extent);
    return new Shape(kind, keys.with(extent, key), extent + 1, first, size + 1, index, integrity);
  }

  withOneDeleted(first: number): Shape {
    const { kind, keys, extent, size, index, integrity } = this;
    return new Shape(kind, keys, extent, first, size - 1, index, integrity);
  }

  static #make(kind: TableKind, keys: Key[], integrity: Integrity): Shape {
    const { length } = keys;
    const index: Index | undefined = length > SCAN_LIMIT ? new Map() : undefined;
    if (index) keys.forEach((key, position) => addPosition(index, key, position));
    return new Shape(kind, Vector.from(keys), length, 0, length, index, integrity);
  }

  #is(kind: TableKind, keys: readonly Key[], integrity: Integrity): boolean {
    const isAlike = this.kind === kind && this.integrity === integrity;
    return isAlike && this.extent === keys.length && keys.every((k, at) => this.keys.get(at) === k);
  }

  #lookUp(index: Index, key: unknown): number {
    const hint = index.get(labelOf(key));
    if (hint === undefined) return -1;
    if (typeof hint === "number") return this.#holds(hint, key) ? hint : -1;
    return hint.findLast((position) => this.#holds(position, key)) ?? -1;
  }

  #holds(position: number, key: unknown): boolean {
    return position < this.extent && isSameKey(this.keys.get(position), key);
  }
}

/** A property's position among a shape's `slotKeys`, or -1. */
export function slotOf(keys: readonly unknown[], name: string): number {
  let position = keys.length - 1;
  while (position >= 0 && keys[position] !== name) position--;
  return position;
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
