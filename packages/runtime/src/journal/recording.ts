// Makes a step for real, and sees to it that a later run has all it needs to do without making it.
import { isA, prototypeOf } from "../classes/realms.js";
import type { Change, Draft, Question } from "../drafts/draft.js";
import { isObject } from "../values/stored.js";
import { noteHolder } from "./callbacks.js";
import { type Cause, causes } from "./causes.js";
import { Closure } from "./closure.js";
import type { Contents } from "./data/contents.js";
import { costOf, Snapshot } from "./data/snapshot.js";
import type { Frame } from "./host.js";
import { exclusionFor, noteDependences, noteProducts } from "./outside/answers.js";
import { changedBy } from "./outside/products.js";
import { isService } from "./outside/services.js";
import { Uses } from "./outside/uses.js";
import { repeatsInside } from "./repeats.js";
import type { Replay } from "./replay.js";
import type { Request } from "./request.js";
import type { Site } from "./site.js";
import type { Message, Segment, Step } from "./step.js";
import { Transcript } from "./transcript.js";

export class Recording {
  /** Until it has answered. */
  isOpen = true;
  /** Until the call has returned, be it with a promise. */
  isCalling = true;
  /** The steps and the calls on refs that it started, and that have not answered. */
  unanswered = 0;
  readonly replay: Replay;
  readonly parent: Recording | undefined;
  readonly frame: Frame;
  #transcript: Transcript | undefined;
  #uses: Uses | undefined;
  #callsRefs = false;
  #isFollowing = false;
  #startedAt = 0;
  /** Ends the wait that a kept timer must not cut short. */
  #arrived: (() => void) | undefined;

  constructor(
    readonly step: Step,
    readonly request: Request,
    /** The frame that the call is in already, if it was made before there was a journal. */
    adopted?: Frame,
  ) {
    const { replay, frame, snapshot, uses, serviceData } = request;
    this.replay = replay;
    this.parent = frame.recording;
    this.frame = adopted ?? replay.run.frameFor(this, frame);
    if (!snapshot) return;
    Object.assign(step.details(), { before: snapshot, uses, serviceData });
    if (uses.length > 0) (this.#uses = new Uses(this)).begin(uses);
    if (step.kind === "onDiscard" || snapshot.drafts.size + snapshot.closures.size === 0) return;
    replay.watch.expose(step, this);
    if (step.kind !== "call" || snapshot.closures.size === 0) return;
    noteHolder(this, snapshot.closures);
    this.#startedAt = performance.now();
  }

  get site(): Site {
    return this.step.site;
  }

  /** Whether its call has returned and, if that gave a promise, the promise has settled. */
  get hasAnswered(): boolean {
    return !this.isOpen;
  }

  get transcript(): Transcript {
    return (this.#transcript ??= new Transcript(this));
  }

  /** The milliseconds since it began, if it has waited or was given a callback. */
  get elapsed(): number {
    return this.#startedAt && Math.ceil(performance.now() - this.#startedAt);
  }

  perform(action: () => unknown): unknown {
    let result: unknown;
    try {
      result = this.replay.run.within(this.frame, () => this.#start(action));
    } catch (error) {
      this.#finish("threw", error);
      throw error;
    }
    if (this.step.kind !== "region" && isPlainPromise(result)) return this.#await(result);
    this.#finish("returned", result);
    // With a callback, the answer that counts may be still to come.
    const isListening = this.step.cause && this.#startedAt > 0;
    if (isListening) this.#arrived = this.replay.delivery.expect();
    return result;
  }

  /** Its call returned a primitive, before there was a journal. */
  returned(value: unknown): void {
    this.isCalling = false;
    this.#finish("returned", value);
  }

  /** Its call has returned a promise. */
  pend(): void {
    const { step, replay, request, parent } = this;
    this.isCalling = false;
    step.outcome = "pending";
    request.log.isAwaited = true;
    this.#uses?.awaited();
    if (!this.#isBare) {
      this.transcript.cut({ kind: "promise" }, [], replay.isOpaque);
      this.#follow(this.transcript.objects());
    }
    this.#startedAt ||= performance.now();
    if (parent) parent.unanswered++;
  }

  settle(outcome: "fulfilled" | "rejected", value: unknown): void {
    const { step, replay, parent } = this;
    if (!replay.run.hasEnded) {
      step.order = ++replay.journal.arrivals;
      step.duration = this.elapsed;
      this.#finish(outcome, value);
    }
    this.isOpen = false;
    if (parent) parent.unanswered--;
  }

  /** This recording, then those around it. */
  *chain(): Generator<Recording> {
    yield this;
    if (this.parent) yield* this.parent.chain();
  }

  invalidateAll(cause: Cause = causes.interrupted): void {
    for (const { step } of this.chain()) step.invalidate(cause);
  }

  /** Makes a closure's variables inputs of the step, so that its code can run as a part of it. */
  open(closure: Closure): void {
    const detail = this.step.details();
    const before = this.transcript.addInputs([closure.facade]);
    if (!this.replay.journal.hasProducts) return;
    // What the closure does with a product is a step of its own, inside this one.
    const isNew = ({ object }: { object: object }): boolean =>
      detail.uses.every((use) => use.object !== object);
    const add = (values: readonly unknown[]): unknown => this.transcript.addInputs(values);
    detail.uses = [...detail.uses, ...this.replay.progress.usesIn(before, add).filter(isNew)];
  }

  noteRead(draft: Draft, question: Question, key: unknown, answer: unknown): void {
    this.parent?.noteRead(draft, question, key, answer);
    const { readers } = this.replay.watch;
    if (this.step.kind === "call" && !readers.has(draft)) readers.set(draft, this.step);
    this.transcript.read(draft, question, key, answer);
  }

  noteWrite(draft: Draft, change: Change, key: unknown, value: unknown): void {
    this.parent?.noteWrite(draft, change, key, value);
    this.transcript.write(draft, change, key, value);
  }

  noteEffect(effect: () => unknown): void {
    this.parent?.noteEffect(effect);
    // The effect may hold on to this run's drafts or locals, which the next run replaces.
    const isExact = this.step.kind === "atMostOnce" && Closure.of(effect);
    const held = isExact ? new Snapshot({ left: Infinity }).open([effect]) : this.request.snapshot;
    if (held?.drafts.size || (!isExact && held?.closures.size)) this.step.invalidate(causes.effect);
    this.transcript.effect(effect);
  }

  /** The step has changed an input. Returns whether a pending call was given that too. */
  noteChanged(object: object, before: Contents): boolean {
    const { step, replay } = this;
    replay.changes.didChange(object, before, step);
    return replay.watch.touched(object, this);
  }

  /** Uncompiled code has called a ref. Returns what to call with the outcome. */
  noteCall(operation: unknown, args: unknown[]): (failed: boolean, value: unknown) => void {
    const { step, replay, request } = this;
    const outer = this.parent?.noteCall(operation, args);
    if (step.kind === "region" || !this.isOpen) step.invalidate(causes.lateWrite);
    if (step.cause && !this.#callsRefs) {
      for (const repeat of repeatsInside(request.options?.uncompiled)) replay.run.repeated(repeat);
    }
    this.#callsRefs = true;
    replay.run.trace(replay.watch);

    const message: Message = { kind: "message", operation, args };
    const sent = this.send(message);
    // Changes of its own to what it shares, and functions of its own, cannot be repeated.
    const opaques = [...(sent?.after?.opaques ?? [])];
    if (sent?.changed.size || !opaques.every(isService)) step.invalidate(causes.ownState);
    this.unanswered++;
    return (failed, value) => {
      outer?.(failed, value);
      this.unanswered--;
      this.reply(message, failed, [value], true);
    };
  }

  /** Records a call into the transaction. */
  send(message: Message): Segment | undefined {
    const { step, replay, transcript } = this;
    this.#arrived?.();
    transcript.unreplied++;
    if (step.flaw) return undefined;
    const order = this.isCalling ? 0 : ++replay.journal.arrivals;
    const segment = transcript.cut(message, message.args, exclusionFor(this, false), order);
    if (message.closure) noteProducts(this, segment, message.closure);
    this.#follow(segment.after?.contents.keys());
    return segment;
  }

  reply(message: Message, failed: boolean, values: unknown[], isAsync: boolean): Segment | void {
    const { step, replay, transcript } = this;
    transcript.unreplied--;
    if (step.flaw) return;
    const order = isAsync ? ++replay.journal.arrivals : 0;
    const recipient = values.length > 0 && this.isOpen ? message.closure?.current : undefined;
    const handiwork = recipient?.replay.progress.handiworkOn(step) ?? [];
    const end = { kind: "reply", message, failed, values, handiwork, isAsync } as const;
    const segment = transcript.cut(end, [...values, ...handiwork], replay.isOpaque, order);
    if (segment.after?.drafts.size) replay.watch.expose(step, this);
    this.#follow(segment.after?.contents.keys());
    return segment;
  }

  #start(action: () => unknown): unknown {
    try {
      const result = action();
      // A thenable that is about to be awaited starts its work here, inside the step.
      const isLazy = this.step.site.awaited && isObject(result) && !isPlainPromise(result);
      const isThenable = isLazy && typeof (result as PromiseLike<unknown>).then === "function";
      return isThenable ? new Promise((resolve) => resolve(result)) : result;
    } finally {
      // A step inside it made the run start over. What came of that is not its answer.
      if (this.replay.run.isReplaced) this.step.invalidate(causes.interrupted);
      this.#uses?.returned();
      this.isCalling = false;
    }
  }

  #await(promise: Promise<unknown>): Promise<unknown> {
    const { step, replay, request } = this;
    const { run } = replay;
    this.pend();
    const arrived = run.number > 1 ? replay.delivery.expect() : undefined;

    const settle = (outcome: "fulfilled" | "rejected", value: unknown): unknown => {
      this.settle(outcome, value);
      arrived?.();
      step.detail?.wake?.();
      if (run.wasReplaced) return run.stop(request.frame);
      if (outcome === "rejected") throw value;
      return value;
    };
    const answer = (step.site.paced ? this.#pace(promise) : promise).then(
      (value) => settle("fulfilled", value),
      (error) => settle("rejected", error),
    );
    return run.droppable(answer, request.frame);
  }

  /** Of two answers that arrive together, an onDiscard could not tell which is its own. */
  #pace(promise: Promise<unknown>): Promise<unknown> {
    const { run, delivery } = this.replay;
    // A queue may start another caller's task at once, so the run must know without that delay.
    const tell = (value: unknown): void => run.answered(this.frame, value, true, false);
    promise.then(tell, tell);
    return promise.finally(() => delivery.turnOf(0, 0));
  }

  get #isBare(): boolean {
    return !this.request.snapshot && (this.#transcript?.isEmpty ?? true);
  }

  #follow(objects: Iterable<object> = []): void {
    const { transcript, isOpen } = this;
    this.#isFollowing = true;
    this.replay.watch.follow(
      this,
      objects,
      isOpen && (transcript.runsCode || transcript.hasDrafts),
    );
  }

  #finish(outcome: Step["outcome"], value: unknown): void {
    const { step, request, replay } = this;
    step.outcome = outcome;
    step.value = value;
    // Finding out too late that a region is stale would cost more than running it.
    if (step.kind === "region" && this.#transcript?.hasLateReads)
      step.invalidate(causes.uncopyable);
    const isLending = step.detail?.history !== undefined;
    if (!this.#isBare || isObject(value)) {
      const end = { kind: "answer" } as const;
      const segment = this.transcript.cut(end, [value], exclusionFor(this, true), step.order);
      if (this.#callsRefs && segment.changed.size > 0) step.invalidate(causes.ownState);
      if (this.#isFollowing) replay.watch.release(this, this.transcript.objects());
      noteProducts(this, segment);
      noteDependences(this, segment);
    }
    this.#uses?.answered();
    if (isLending) step.detail?.history?.endLoan();
    this.isOpen = false;
    if (this.unanswered > 0 && (!step.isAsync || this.#callsRefs)) {
      step.invalidate(causes.lateWrite);
    }
    if (step.flaw && step.detail) {
      for (const history of [...changedBy(step.detail.uses), step.detail.history]) {
        history?.retire(step.flaw);
      }
    }
    const takesFunction = step.inputs.some((input, at) => at > 1 && typeof input === "function");
    replay.run.answered(this.frame, value, step.isAsync, takesFunction);
    replay.answered(step, request, value, true);
    const copies = request.granted - request.allowance.left;
    request.log.charge(160 + costOf(step.inputs) + costOf([value]), copies);
  }
}

/** Not a subclass, and without extras such as `.json()` or `.abort()`. */
export function isPlainPromise(value: unknown): value is Promise<unknown> {
  if (!isA(value, Promise) || prototypeOf(value) !== Promise.prototype) return false;
  for (const _ in value) return false;
  return true;
}
