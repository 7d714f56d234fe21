import type { Recording } from "./recording.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";

export type Callable = (...args: unknown[]) => unknown;

const closures = new WeakMap<object, Closure>();

/** Compiled code together with the locals that it uses, which makes it comparable across runs. */
export class Closure {
  /** The steps that were given it. */
  holders: Step[] | undefined;
  /** The recordings of those that were made, and not kept. */
  readonly keepers: Recording[] = [];

  constructor(
    readonly site: Site,
    readonly code: Callable,
    readonly read: () => unknown[],
    /** Present if the code assigns a local. */
    readonly write: ((values: readonly unknown[]) => void) | undefined,
  ) {}

  static of(value: unknown): Closure | undefined {
    return typeof value === "function" ? closures.get(value) : undefined;
  }

  /** Makes this the description of a function. */
  describe<T extends object>(value: T): T {
    closures.set(value, this);
    return value;
  }
}
