import { isBrief, isClosed, procedureOf, twinOf } from "../classes/compiled.js";
import type { Schema } from "../classes/schema.js";
import { willCall } from "../drafts/direct.js";
import type { Callable } from "../journal/closure.js";
import type { Address } from "../values/handle.js";
import type { ActiveVersion } from "./active-version.js";
import type { Operation, Run } from "./run.js";
import { isThenable } from "./ticks.js";

const CALLS_AFTER_VAIN_GUESS = 100;

type Performance = (active: ActiveVersion, run: Run) => unknown;

const performances = new WeakMap<object, Performance>();

/** Gives a method of Reknit's own the active version, which may be of no object, in place of `this`. */
export function performAs(method: object, performance: Performance): void {
  performances.set(method, performance);
}

/** One method of one class, as the refs of an object base call it. */
export class Method {
  /** What the class last had under the name. A test or a tracer may replace that at any time. */
  #written: unknown;
  #code!: Callable;
  #procedure: Callable | undefined;
  #isClosed = false;
  #waitsOnlyForRefs = false;
  #callsWithoutGuess = 0;
  readonly #performance: Performance | undefined;
  /** `brief`: the compiler expects it to be over when it returns, and so it always has been. */
  #pace: "untried" | "brief" | "waits" = "waits";

  constructor(
    readonly schema: Schema,
    readonly name: string,
    /** Whether objects in memory may be of an earlier release, which takes a draft to mend. */
    private readonly mayUpgrade: boolean,
  ) {
    this.#performance = performances.get(schema.members.get(name)?.value);
  }

  /** Its code, if that can do without a draft. */
  get closed(): Callable | undefined {
    return this.#isClosed && this.#isCurrent ? this.#code : undefined;
  }

  /** Whether to try this call on a cached version of a database's or, in memory, as its procedure. */
  mayGuess(isDurable: boolean): boolean {
    const isLikely = isDurable ? this.#pace === "brief" : this.#waitsOnlyForRefs;
    return isLikely && this.#isCurrent && --this.#callsWithoutGuess < 0;
  }

  /** `wasEnclosed`: every method in the call had a procedure, and none called anything outside. */
  noteCommit(wasEnclosed: boolean): void {
    this.#waitsOnlyForRefs = wasEnclosed && this.#procedure !== undefined;
  }

  /** It made an outside call, or wrote nothing, and is likely to do so again. */
  noteVainGuess(): void {
    this.#callsWithoutGuess = CALLS_AFTER_VAIN_GUESS;
  }

  needsDraft(): void {
    this.#isClosed = false;
  }

  on(address: Address): Operation {
    const operation: Operation = (run, args) =>
      run.objects.withObject(address, (active) =>
        this.#call(run, active, args, run.transaction.operation === operation),
      );
    return operation;
  }

  #call(run: Run, active: ActiveVersion, args: unknown[], isOutermost: boolean): unknown {
    if (this.#performance) return this.#performance(active, run);
    const draft = active.open(this.schema, this.name);
    const written = draft.inherited(this.name, draft.facade);
    if (written !== this.#written) this.#learn(written as Callable);
    const { transaction } = run;
    const procedure = this.#procedure;
    run.methodCalls++;
    if (isOutermost && run.number === 1) {
      const { turns, isReserved } = active.slot;
      const isFree = !turns && !isReserved && !transaction.keeper.isDurable;
      run.isBrief = isFree && this.#pace === "brief";
      transaction.isExact = true;
    }

    const result = ((run.isProcedure && procedure) || this.#code).apply(willCall(draft), args);
    const waits = isThenable(result);
    if (waits && !procedure) transaction.isExact = false;
    if (isOutermost && this.#pace !== "waits")
      this.#pace = waits || run.hasJoins ? "waits" : "brief";
    return result;
  }

  /** Whether the class still has the method that was learned. */
  get #isCurrent(): boolean {
    return (this.schema.draftPrototype as Record<string, unknown>)[this.name] === this.#written;
  }

  #learn(written: Callable): void {
    this.#written = written;
    this.#code = twinOf(written) ?? written;
    this.#procedure = procedureOf(this.#code);
    this.#isClosed = isClosed(this.#code) && !this.mayUpgrade;
    this.#pace = isBrief(this.#code) ? "untried" : "waits";
  }
}
