import { type Draft, draftOf } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import { homeOf } from "./callees.js";
import { Closure } from "./closure.js";
import { type Contents, contentsOf, isBytes, isSameContents, overlap } from "./contents.js";

/** What the journal may still spend, in bytes. It is overdrawn when `left` is negative. */
export interface Allowance {
  left: number;
}

export interface Known {
  has(object: object): boolean;
}

/** The contents, at one moment, of all the local data that some values lead to. */
export class Capture {
  readonly contents = new Map<object, Contents>();
  readonly opaques = new Set<object>();
  readonly closures: Closure[] = [];
  /** A draft's contents are not taken: the trace tells which of them matter. */
  readonly drafts: Set<Draft>;
  readonly #views: object[] = [];

  constructor(
    /** The objects to be left as opaque, whatever they look like. */
    private readonly tracked: Known | undefined,
    private readonly allowance: Allowance,
    /** An earlier capture in the same step. Unchanged objects share its lists. */
    private readonly earlier?: Capture,
  ) {
    this.drafts = earlier?.drafts ?? new Set();
  }

  /** Captures the same objects again, as they are now, and some answers with them. */
  again(answers: readonly unknown[]): Capture {
    const capture = new Capture(this.tracked, this.allowance, this);
    return capture.add([...this.contents.keys()]).add(answers, true);
  }

  /** The objects that are different from when `earlier` saw them. */
  changed(): object[] {
    const before = [...(this.earlier?.contents ?? [])];
    return before
      .filter(([object, old]) => this.contents.get(object) !== old)
      .map(([object]) => object);
  }

  /** Whether it has a new view of bytes that `earlier` had. A copy would not be one. */
  hasViewOf(earlier: Capture): boolean {
    if (this.#views.length === 0) return false;
    const made = this.#views.filter((view) => !earlier.contents.has(view));
    return made.some((view) => earlier.#views.some((given) => overlap(view, given)));
  }

  add(values: readonly unknown[], areAnswers = false): this {
    const queue = values.filter(isObject);
    for (let object; this.allowance.left >= 0 && (object = queue.pop());) {
      // A `Ref` or a base has no state of its own: what is done with it is part of the transaction.
      if (this.contents.has(object) || homeOf(object)) continue;
      const draft = draftOf(object);
      const contents = draft || this.tracked?.has(object) ? undefined : contentsOf(object);
      if (draft) this.drafts.add(draft);
      // An answer with functions of its own may keep its state in their closures.
      else if (!contents || (areAnswers && hasMethods(object, contents))) this.opaques.add(object);
      else {
        this.#keep(object, contents);
        for (const value of contents) if (isObject(value)) queue.push(value);
      }
    }
    return this;
  }

  #keep(object: object, contents: Contents): void {
    const old = this.earlier?.contents.get(object);
    this.contents.set(object, old && isSameContents(old, contents) ? old : contents);
    this.allowance.left -= 100 + costOf(contents);
    if (isBytes(object)) this.#views.push(object);
    const closure = Closure.of(object);
    if (closure) this.closures.push(closure);
  }
}

export function costOf(values: readonly unknown[]): number {
  let cost = 8 * values.length;
  for (const value of values) if (typeof value === "string") cost += value.length;
  return cost;
}

function hasMethods(object: object, contents: Contents): boolean {
  const prototype = Object.getPrototypeOf(object);
  return (
    (prototype === Object.prototype || prototype === null) &&
    contents.some((value) => typeof value === "function" && !Closure.of(value))
  );
}
