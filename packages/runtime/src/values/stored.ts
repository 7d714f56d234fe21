// Committed state is a tree of immutable nodes. Versions share every node that they can. What
// stands in several places is kept once, among the object's shared nodes, and linked to.
import type { Handle } from "./handle.js";

/** No value at all: a missing key, or a hole in an array. */
export const ABSENT = Symbol("absent");
export type Absent = typeof ABSENT;

export type Scalar = undefined | null | boolean | number | bigint | string | Handle;
/** What a table can be keyed by. */
export type Key = Scalar | Link | Named;
export type Stored = Key | StoredNode;

export abstract class StoredNode {
  /** Roughly the bytes that it would take to write it out. */
  abstract readonly weight: number;
  /** At least the number of levels in it. */
  abstract readonly depth: number;
  /** `false` only if there is no `Link` anywhere in it. */
  abstract readonly hasLinks: boolean;
}

/** A value that is read and written whole, such as a `Date`, bytes or an error. */
export class Atom extends StoredNode {
  readonly weight: number;
  readonly depth: number;
  readonly hasLinks: boolean;

  constructor(
    readonly type: string,
    readonly data: Stored,
  ) {
    super();
    this.weight = weightOf(type) + weightOf(data);
    this.depth = depthOf(data);
    this.hasLinks = hasLinks(data);
  }
}

/** The id by which a versioned object's attributes lead back to it. */
export const ROOT = 0;

/** Stands for one of the object's shared nodes, or for the object itself. */
export class Link {
  constructor(readonly id: number) {}
}

/** Something of the program's, which is stored as its name. */
export class Named {
  constructor(
    readonly space: "class" | "constant" | "service" | "symbol",
    readonly name: string,
    /** What it stands for, if the name was given in this process. */
    readonly meaning?: unknown,
  ) {}
}

/** Equality as a `Map` sees it: `NaN` is itself, and `-0` is `0`. */
export function isSameValue(a: unknown, b: unknown): boolean {
  return a === b || (a !== a && b !== b);
}

export function isSameKey(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || a === b) return isSameValue(a, b);
  if (a instanceof Link) return b instanceof Link && a.id === b.id;
  return a instanceof Named && b instanceof Named && a.name === b.name && a.space === b.space;
}

export function weightOf(value: Stored | Absent): number {
  if (typeof value === "string") return 8 + value.length;
  return typeof value === "object" && value instanceof StoredNode ? value.weight : 8;
}

export function depthOf(value: Stored | Absent): number {
  return typeof value === "object" && value instanceof StoredNode ? value.depth : 0;
}

export function hasLinks(value: Stored | Absent): boolean {
  if (typeof value !== "object") return false;
  return value instanceof StoredNode ? value.hasLinks : value instanceof Link;
}

/** Whether code has a stored value just as it is stored. */
export function isPrimitive(stored: unknown): boolean {
  return stored === null || (typeof stored !== "object" && typeof stored !== "symbol");
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}
