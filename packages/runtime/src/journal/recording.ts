// Makes a step for real, and writes down all that a later run needs to do without making it.
import type { Change, Draft, Question } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import { Capture, costOf } from "./capture.js";
import { Closure } from "./closure.js";
import type { Frame } from "./host.js";
import { Lineage } from "./opaques.js";
import type { Replay, Request } from "./replay.js";
import type { Site } from "./site.js";
import type { Call, Phase, Step } from "./step.js";
import { Trace } from "./trace.js";

/** Each call on a ref captures everything shared so far, so a long series must give up. */
const CALL_ALLOWANCE = 4 * 2 ** 20;

export class Recording {
  isOpen = true;
  /** Whether other code changed one of its inputs while it was pending. */
  raced = false;
  /** The steps and calls that it started and that have not answered. */
  unanswered = 0;
  readonly parent: Recording | undefined;
  readonly frame: Frame;
  #trace: Trace | undefined;
  /** The last capture of what it shares with the transaction. */
  #latest: Capture | undefined;
  #hasCalls = false;
  /** The part of its allowance that it was not to use, and so does not pay for. */
  #withheld = 0;

  constructor(
    private readonly replay: Replay,
    readonly step: Step,
    private readonly request: Request,
  ) {
    this.parent = request.frame.recording;
    this.frame = replay.run.frameFor(this, request.frame);
    this.#latest = request.capture;
    for (const closure of request.capture?.closures ?? []) closure.keepers.push(this);
  }

  get site(): Site {
    return this.step.site;
  }

  /** Whether its call has returned and, if that gave a promise, the promise has settled. */
  get hasAnswered(): boolean {
    return !this.isOpen;
  }

  perform(action: () => unknown): unknown {
    const { replay, step, request } = this;
    let result: unknown;
    try {
      result = replay.run.within(this.frame, () => this.#start(action));
    } catch (error) {
      this.#finish("threw", error);
      throw error;
    }
    if (request.isRegion || !isPlainPromise(result)) {
      this.#finish("returned", result);
      return result;
    }

    step.outcome = "pending";
    request.tape.isAsync = true;
    if (this.#latest || this.#trace) step.details().first = this.#endPhase(undefined);
    const startedAt = performance.now();
    const answered = replay.pending(this, this.#latest);
    const settle = (outcome: "fulfilled" | "rejected", value: unknown): unknown => {
      step.order = ++replay.journal.settled;
      step.duration = Math.ceil(performance.now() - startedAt);
      this.#finish(outcome, value);
      answered();
      step.detail?.wake?.();
      if (replay.run.isReplaced) return replay.run.stop(request.frame);
      if (outcome === "rejected") throw value;
      return value;
    };
    // Of two answers that arrive together, an onDiscard could not tell which is its own.
    const arrival = step.site.paced ? result.finally(() => replay.delivery.turnOf(step)) : result;
    const answer = arrival.then(
      (value) => settle("fulfilled", value),
      (error) => settle("rejected", error),
    );
    return replay.run.droppable(answer, request.frame);
  }

  /** Whether it was given a closure, and so accounts for what the closure does. */
  holds(closure: Closure): boolean {
    return this.isOpen && (this.step.detail?.before?.closures.includes(closure) ?? false);
  }

  /** Whether it uses an opaque object that an earlier step made or used, and so falls with it. */
  follows(other: Recording | undefined): boolean {
    if (!other || other.step === this.step || other.parent !== this.parent) return false;
    return this.request.lineages.some(({ steps }) => steps.includes(other.step));
  }

  /** This recording, then those around it. */
  *chain(): Generator<Recording> {
    yield this;
    if (this.parent) yield* this.parent.chain();
  }

  spoilAll(): void {
    for (const { step } of this.chain()) step.spoil();
  }

  noteRead(draft: Draft, question: Question, key: unknown, answer: unknown): void {
    this.parent?.noteRead(draft, question, key, answer);
    const trace = this.#traceOf(draft);
    if (trace && !trace.read(draft, question, key, answer)) return;
    if (trace) this.#spend(100);
    if (!isObject(answer)) return;
    // What it finds in a draft is one more input. Even a spoiled step must know its own drafts.
    const found = question === "keys" ? (answer as unknown[]) : [answer];
    this.#before().add(found);
    if (this.#latest !== this.#before()) this.#latest?.add(found);
  }

  noteWrite(draft: Draft, change: Change, key: unknown, value: unknown): void {
    this.parent?.noteWrite(draft, change, key, value);
    if (this.#traceOf(draft)?.write(draft, change, key, value)) this.#spend(100);
  }

  /** Code that is no part of it wrote to a draft. */
  disturb(draft: Draft, change: Change, key: unknown): void {
    (this.#trace ??= new Trace()).disturb(draft, change, key);
  }

  noteEffect(effect: () => unknown): void {
    this.parent?.noteEffect(effect);
    // The effect may hold on to this run's drafts or locals, which the next run replaces.
    const inputs = this.request.capture;
    if (inputs?.closures.length || inputs?.drafts.size) this.step.spoil();
    this.#traceOf(undefined)?.add({ kind: "effect", effect });
  }

  /** Returns what to call with the call's outcome. */
  noteCall(operation: unknown, args: unknown[]): (failed: boolean, value: unknown) => void {
    const outer = this.parent?.noteCall(operation, args);
    const { allowance, isRegion } = this.request;
    if (isRegion) this.step.spoil();
    this.#withheld += Math.max(0, allowance.left - CALL_ALLOWANCE);
    allowance.left = Math.min(allowance.left, CALL_ALLOWANCE);
    this.#hasCalls = true;
    this.replay.startTracing();

    const capture = this.#traceOf(undefined) && this.#recapture(args);
    // Changes of its own to what it shares, and functions of its own, cannot be repeated.
    if (capture && (capture.changed().length > 0 || capture.opaques.size > 0)) this.step.spoil();
    const call: Call | undefined = capture && { kind: "call", operation, args, capture };
    if (call) this.#trace?.add(call);
    this.unanswered++;
    return (failed, value) => {
      outer?.(failed, value);
      this.unanswered--;
      const trace = call && this.#traceOf(undefined);
      trace?.add({
        kind: "return",
        call: call as Call,
        failed,
        value,
        capture: this.#recapture([value]),
      });
    };
  }

  #start(action: () => unknown): unknown {
    try {
      return this.#asPromise(action());
    } finally {
      // A step inside it made the run start over. What came of that is not its answer.
      if (this.replay.run.isReplaced) this.step.spoil();
    }
  }

  /** A thenable that is about to be awaited starts its work here, inside the step. */
  #asPromise(result: unknown): unknown {
    const isLazy = this.step.site.awaited && isObject(result) && !isPlainPromise(result);
    const isThenable = isLazy && typeof (result as PromiseLike<unknown>).then === "function";
    return isThenable ? new Promise((resolve) => resolve(result)) : result;
  }

  /** The trace, if the step can still be kept after dealing with a draft or the transaction. */
  #traceOf(draft: Draft | undefined): Trace | undefined {
    if (!this.isOpen) this.step.spoil();
    if (draft && !this.#latest?.drafts.has(draft)) {
      // Some earlier step must have put the draft aside, so neither can be kept without the other.
      this.step.spoil();
      this.replay.spoilBorrowers();
    }
    return this.step.isSpoiled ? undefined : (this.#trace ??= new Trace());
  }

  #before(): Capture {
    const detail = this.step.details();
    detail.before ??= new Capture(this.replay.tracked, this.request.allowance);
    this.#latest ??= detail.before;
    return detail.before;
  }

  #recapture(values: readonly unknown[]): Capture {
    const before = this.#before();
    const capture = (this.#latest = (this.#latest ?? before).again(values));
    // A closure made inside the step would go on using this run's locals.
    if (capture.closures.some((closure) => !before.closures.includes(closure))) this.step.spoil();
    if (capture.hasViewOf(before)) this.step.spoil();
    this.#spend(200);
    return capture;
  }

  #spend(bytes: number): void {
    if ((this.request.allowance.left -= bytes) < 0) this.step.spoil();
  }

  #endPhase(value: unknown): Phase {
    const events = this.#trace?.take() ?? [];
    const written = events.flatMap((event) =>
      event.kind === "write" ? [event.key, event.value] : [],
    );
    const after = this.#recapture([value, ...written]);
    const changed = after.changed();
    if (this.#hasCalls && changed.length > 0) this.step.spoil();
    for (const object of changed) {
      const closure = Closure.of(object);
      const isShared =
        this.replay.changedBy(this, object) || (closure?.write && !closure.site.sole);
      if (isShared && this.step.order > 0) this.raced = true;
    }
    return { events, after, changed, raced: this.raced };
  }

  #finish(outcome: Step["outcome"], value: unknown): void {
    const { step, request, replay } = this;
    const isAsync = step.outcome === "pending";
    step.outcome = outcome;
    step.value = value;
    // Finding out too late that a region is stale would cost more than running it.
    if (request.isRegion && this.#trace?.hasLateReads) step.spoil();
    if (this.#latest || this.#trace || isObject(value)) {
      const phase = this.#endPhase(value);
      step.details()[isAsync ? "second" : "first"] = phase;
      if (phase.after) this.#noteOpaques(phase.after);
    }
    this.isOpen = false;
    if (this.unanswered > 0 && (!isAsync || this.#hasCalls)) step.spoil();
    if (step.isSpoiled) {
      for (const lineage of [...request.lineages, step.detail?.founded]) lineage?.break();
    }
    const takesFunction = request.inputs.slice(2).some((input) => typeof input === "function");
    replay.run.answered(this.frame, value, isAsync, takesFunction);
    replay.answered(step, request, value);
    request.tape.charge(
      160 + costOf(step.inputs) + costOf([value]),
      request.granted - this.#withheld - request.allowance.left,
    );
  }

  #noteOpaques({ opaques }: Capture): void {
    const { step, request, replay } = this;
    const detail = step.details();
    const made = [...opaques].filter((object) => !request.capture?.opaques.has(object));
    if (made.length === 0) return;
    const isInnerPromise = detail.children && made.some((object) => object instanceof Promise);
    if (request.isRegion || isInnerPromise) return step.spoil();

    for (const object of made)
      for (const lineage of replay.opaques.lineagesOf(object)) lineage.bearers.push(step);
    detail.products = made.filter((object) => !replay.opaques.has(object));
    if (detail.products.length > 0 && detail.uses.length === 0) detail.founded = new Lineage(step);
  }
}

/** Not a subclass, and without extras such as `.json()` or `.abort()`. */
function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (!(value instanceof Promise) || Object.getPrototypeOf(value) !== Promise.prototype)
    return false;
  for (const _ in value) return false;
  return true;
}
