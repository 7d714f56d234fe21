import type { Recording } from "./recording.js";
import type { Replay } from "./replay.js";
import type { Site } from "./site.js";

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
  /** What user code holds. */
  facade: Callable;
  /** The outside calls that were really given it. */
  holders: Recording[] | undefined = undefined;
  /** The closure that took its place when a later run kept one of those calls. */
  successor: Closure | undefined = undefined;
  /** How many messages are recorded for it, and how many of them its successor has had. */
  messages = 0;
  delivered = 0;
  /** Whether outside code ignores what it returns. */
  isListener: boolean;

  constructor(
    readonly replay: Replay,
    readonly site: Site,
    readonly code: Callable,
    readonly read: () => unknown[],
    /** Present if the code assigns a local. */
    readonly write: ((values: readonly unknown[]) => void) | undefined,
  ) {
    this.facade = code;
    this.isListener = site.listener ?? false;
  }

  static of(value: unknown): Closure | undefined {
    return typeof value === "function" ? Described.closureOf(value) : undefined;
  }

  /** Itself or its successor, whichever belongs to the run that counts now. */
  get current(): Closure | undefined {
    const { latest } = this.replay.journal;
    const closure = this.replay === latest ? this : this.successor;
    return closure?.replay === latest && !latest?.run.isReplaced ? closure : undefined;
  }

  /** Makes this the description of a function that has none. */
  describe(facade: Callable): Callable {
    new Described(facade, this);
    return (this.facade = facade);
  }
}
