// A generated program, before it is printed.
import type { Sort } from "./grammar/notation.js";

/** A form with its holes filled. Shrinking edits `parts` in place. */
export interface Code {
  readonly sort: Sort;
  parts: (string | Code)[];
}

/**
 * The methods with generated bodies. Each may call only those before it, so all of them end. The
 * first belongs to a nested class, and the second to the base class.
 */
export const routines = [
  ...(["delegated", "inherited", "helper", "#hidden", "recur", "arrow"] as const),
  ...(["first", "second"] as const),
];
export type Routine = (typeof routines)[number];
export type Entry = "first" | "second";

export const isEntry = (routine: Routine): boolean => routine === "first" || routine === "second";
export const isAsync = (routine: Routine): boolean =>
  !["helper", "#hidden", "recur"].includes(routine);

export interface Invocation {
  readonly id: string;
  readonly method: Entry;
  readonly x: number;
  readonly y: number;
  readonly other: string;
}

/** A method call, a function given to `transaction`, or an outsider's task in the shared queue. */
export interface Call extends Invocation {
  readonly kind: "method" | "sequence" | "forgiving" | "census" | "snapshot" | "outsider";
  /** Its name, for outside state that is its own. */
  readonly me: string;
  /** Whether the calls after it wait for its end. */
  readonly isAlone: boolean;
}

export interface Program {
  readonly seed: number;
  readonly bodies: Record<Routine, Code>;
  calls: readonly Call[];
  /** Whether the base class and the nested class lie in a file with no decorator. */
  isSpread: boolean;
  /** Whether the constructor is private, and the first objects come from a factory. */
  hasFactory: boolean;
}

/** Consecutive seeds share their files, and with them this setting. */
export const BATCH = 20;
export const definesFields = (seed: number): boolean => Math.floor(seed / BATCH) % 2 === 0;

export function print(code: Code | string): string {
  return typeof code === "string" ? code : code.parts.map(print).join("");
}
