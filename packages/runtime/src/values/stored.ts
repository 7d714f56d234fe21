// Committed state is a tree of immutable nodes. Versions share every node that they can.
import type { Handle } from "./handle.js";

/** No value at all: a missing key, or a hole in an array. */
export const ABSENT = Symbol("absent");
export type Absent = typeof ABSENT;

export type Scalar = undefined | null | boolean | number | bigint | string | Handle;
export type Stored = Scalar | StoredNode;

export abstract class StoredNode {
  /** Roughly the bytes that it would take to write it out. */
  abstract readonly weight: number;
  /** At least the number of levels in it. */
  abstract readonly depth: number;
}

/** A value that is read and written whole: a `Date`, bytes, or a registered class's instance. */
export class Atom extends StoredNode {
  readonly weight: number;
  readonly depth: number;

  constructor(
    readonly type: string,
    readonly data: Stored,
  ) {
    super();
    this.weight = weightOf(type) + weightOf(data);
    this.depth = depthOf(data);
  }
}

export function weightOf(value: Stored | Absent): number {
  if (typeof value === "string") return 8 + value.length;
  return value instanceof StoredNode ? value.weight : 8;
}

export function depthOf(value: Stored | Absent): number {
  return value instanceof StoredNode ? value.depth : 0;
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}
