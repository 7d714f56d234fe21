import type { Recording } from "./recording.js";
import type { Site } from "./site.js";
import type { Step } from "./step.js";

export type Callable = (...args: unknown[]) => unknown;

/** Makes `this`, in a subclass's constructor, an object that already exists. */
class Existing {
  constructor(object: object) {
    return object;
  }
}

/**
 * Ties a description to a function by a private field. A WeakMap would do the same, but V8 frees
 * its values only in a full collection, and each of these leads to a whole run.
 */
class Described extends Existing {
  #closure: Closure;

  constructor(code: object, closure: Closure) {
    super(code);
    this.#closure = closure;
  }

  static closureOf(code: object): Closure | undefined {
    return #closure in code ? code.#closure : undefined;
  }
}

/** Compiled code together with the locals that it uses, which makes it comparable across runs. */
export class Closure {
  /** The steps that were given it. */
  holders: Step[] | undefined = undefined;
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
    return typeof value === "function" ? Described.closureOf(value) : undefined;
  }

  /** Makes this the description of a function that has none. */
  describe<T extends object>(value: T): T {
    new Described(value, this);
    return value;
  }
}
