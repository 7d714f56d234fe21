import { appended, empty } from "../values/appended.js";
import { detach } from "../drafts/detach.js";
import { forgetDrafts } from "../drafts/direct.js";
import type { Tracer } from "../drafts/draft.js";
import { giveUp, type OutsideCall, type Repeat, Superseded } from "../journal/host.js";
import { bystander, type Dispatcher } from "../journal/dispatcher.js";
import type { Recording } from "../journal/recording.js";
import { Replay } from "../journal/replay.js";
import { type Saver, Shortcut } from "../journal/shortcut.js";
import { SavedCalls } from "../journal/saved-calls.js";
import type { Site } from "../journal/site.js";
import type { Address } from "../values/handle.js";
import { Access } from "./access.js";
import { BaseSet } from "./base-set.js";
import { staleInput, tooLate } from "./failures.js";
import { currentFrame, Frame, Frames, never, within } from "./frame.js";
import { droppable, Joins, stop } from "./joins.js";
import type { Eventually, Slot, View, Viewer } from "./keeper.js";
import { Provenance } from "./provenance.js";
import { keepApart, separately } from "./separately.js";
import { isThenable } from "./ticks.js";
import type { Transaction } from "./transaction.js";
import type { Version } from "./version.js";

/** Something that a transaction does: all of it, or a call that joins it. */
export type Operation = (run: Run, args: unknown[]) => unknown;

const WAITS = Symbol("waits");

/** One execution of a transaction's code: the first, or a reconciliation. */
export class Run implements Viewer, Saver {
  state: "running" | "finished" | "superseded" = "running";
  /** Once it has finished: the detached result or the error, and whether it wrote anything. */
  result: unknown = undefined;
  failed = false;
  wrote = false;
  /** Whether `wrote` and the states to commit are still to be worked out. */
  isUnsealed = false;

  readonly view: View;
  readonly objects: BaseSet;
  readonly frame: Frame;
  afterCommit: (() => unknown)[] = empty;
  readonly access: Access = new Access(this);
  args: readonly unknown[] | undefined = undefined;
  /** The number of methods that it has called on refs. */
  methodCalls = 0;
  /** The object whose constructor is running. */
  constructing: { readonly address: Address; readonly prototype: object } | undefined = undefined;

  /** Whether it is expected to be over before any rival can commit, and so records nothing. */
  isBrief = false;
  /** Whether its data may be old, so that it must give up before it calls anything outside. */
  readonly isGuess: boolean;
  /** Set while compiled code in a procedure is calling a `Ref`. */
  isJoiningAtOnce = false;

  #replay: Replay | undefined;
  #shortcut: Shortcut | undefined;
  #joins: Joins | undefined;
  #frames: Frames | undefined;

  constructor(
    readonly transaction: Transaction,
    readonly number: number,
    hasTurn: boolean,
    readonly isProcedure: boolean,
  ) {
    this.isGuess = transaction.isGuessing;
    this.view = transaction.session.view(this, hasTurn);
    this.objects = new BaseSet(this, this.view);
    this.frame = new Frame(this, undefined, transaction.readOnly);
    const replaced = transaction.run as Run | undefined;
    this.#frames = replaced?.frames;
    this.#frames?.add(this.frame);
    if (replaced?.number === 1) this.#frames?.add(replaced.frame);
  }

  /** Its side of the journal, if the transaction keeps one. */
  get replay(): Replay | undefined {
    if (this.#replay || this.isBrief || !this.transaction.keepsJournal) return this.#replay;
    const { saved } = this.transaction;
    if (this.isGuess || (this.isProcedure && !this.transaction.hasJournal)) {
      return this.state === "finished" ? undefined : giveUp(this);
    }
    // A replaced run joins the journal only to hand over its calls.
    if (this.wasReplaced && saved?.run !== this) return undefined;
    if (saved && saved.run !== this) void saved.run.replay;
    const replay = (this.#replay = new Replay(this, this.transaction.journal));
    if (this.#shortcut) this.#shortcut.replay = replay;
    if (saved?.run === this) within(this.frame, () => saved.handOver(replay));
    return replay;
  }

  get savedCalls(): SavedCalls {
    const saved = this.transaction.saved ?? new SavedCalls(this);
    return this.number === 1 ? (this.transaction.saved = saved) : saved;
  }

  get isOptimistic(): boolean {
    return !this.isGuess && this.transaction.isOptimistic;
  }

  get hasLiteralArguments(): boolean {
    return this.transaction.args.isTree;
  }

  /** Whether another run has taken over, so that this one's code must do no more. */
  get isReplaced(): boolean {
    return this.wasReplaced && !this.transaction.hasEnded;
  }

  get wasReplaced(): boolean {
    return this.state === "superseded";
  }

  get hasEnded(): boolean {
    return this.transaction.hasEnded;
  }

  get home(): object {
    return this.transaction.home;
  }

  /** Whether the present code is inside `separately`, or is an effect. */
  get isApart(): boolean {
    return currentFrame()?.isApart ?? this.hasEnded;
  }

  get separately(): typeof separately {
    return separately;
  }

  get frames(): Frames {
    return (this.#frames ??= new Frames());
  }

  get hasJoins(): boolean {
    return this.#joins !== undefined;
  }

  get joins(): Joins {
    return (this.#joins ??= new Joins(this));
  }

  /** The `$` of compiled code that starts in a frame. */
  dispatcherIn(frame: Frame): Dispatcher {
    const replay = frame === this.frame ? this.#replay : this.replay;
    if (replay) return replay.dispatcher;
    if (this.isBrief || !this.transaction.keepsJournal) return bystander;
    return (this.#shortcut ??= new Shortcut(this));
  }

  /** Compiled code that can wait is starting. */
  willWait(hasProcedure: boolean): void {
    if (!hasProcedure) this.transaction.isExact = false;
    if ((this.isProcedure || this.isGuess) && this.state === "running") giveUp(this);
  }

  start(operation: Operation, args: unknown[]): void {
    this.args = args;
    // Making the replay takes back what earlier runs did to the arguments.
    if (this.number > 1 && (!this.isProcedure || this.transaction.hasJournal)) void this.replay;
    let result: unknown;
    try {
      result = within(this.frame, Run.#perform, this, operation, args);
    } catch (error) {
      return this.#finish(true, error);
    }
    if (result !== WAITS) this.#finish(false, result);
    else if (this.isProcedure) this.abandon();
  }

  /** Works out the states to commit. What cannot be stored is the run's error. */
  seal(): void {
    this.isUnsealed = false;
    try {
      this.wrote = this.objects.seal() && this.access.mayCommit();
    } catch (error) {
      [this.failed, this.result] = [true, error];
    }
  }

  currentFrame(): Frame | undefined {
    const frame = currentFrame();
    return frame?.run?.transaction === this.transaction ? frame : undefined;
  }

  frameFor(recording: Recording | undefined, outer: Frame): Frame {
    return this.frames.add(new Frame(this, recording, outer.readOnly));
  }

  within<T>(frame: Frame | undefined, action: () => T): T {
    if (!frame || frame.isEntered) return within(frame, action);
    frame.isEntered = true;
    try {
      return within(frame, action);
    } finally {
      frame.isEntered = false;
    }
  }

  provisionalFrame(): Frame {
    const frame = this.frameFor(undefined, this.frame);
    frame.isProvisional = true;
    return frame;
  }

  /** A frame for a stretch of the run that no step records. */
  scope(readOnly: boolean): Frame {
    this.access.hasReadOnlyScope ||= readOnly;
    return this.frames.add(new Frame(this, undefined, readOnly));
  }

  answered(frame: Frame, answer: unknown, isPromised: boolean, takesFunction: boolean): void {
    if (frame.run) Provenance.of(frame).answered(answer, isPromised, takesFunction);
  }

  vouch(method: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
    return this.joins.vouch(method);
  }

  joinAtOnce(method: object, ref: unknown, args: unknown[]): unknown {
    this.assertRunning("A call");
    this.isJoiningAtOnce = true;
    return Reflect.apply(method as () => unknown, ref, args);
  }

  keepApart<T extends (...args: unknown[]) => unknown>(code: T): T {
    return keepApart(code);
  }

  trace(tracer: Tracer): void {
    if (this.state === "running") this.access.tracer = tracer;
  }

  rejoin(frame: Frame, operation: Operation, args: unknown[]): Promise<unknown> {
    const caller = frame === this.frame ? this.scope(false) : frame;
    return this.joins.join(caller, { operation, args, method: "A call" });
  }

  addEffect(effect: () => unknown): void {
    this.afterCommit = appended(this.afterCommit, effect);
  }

  willCall(call: OutsideCall): Promise<void> | undefined {
    return this.transaction.willCall(this, call);
  }

  repeated(repeat: Repeat): void {
    this.transaction.home.monitor.repeated(this.transaction, repeat);
  }

  refuse(site: Site, cause: string): Error {
    const error = staleInput(this.transaction, site, cause);
    this.transaction.fail(error);
    return error;
  }

  stop(frame: Frame): Promise<never> {
    return stop(this, frame);
  }

  droppable<T>(promise: Promise<T>, frame: Frame): Promise<T> {
    return frame === this.frame ? promise : droppable(promise);
  }

  /** Waits for the store. Its failure is the transaction's, and no `catch` may hide it. */
  async load<T>(load: Eventually<T>): Promise<T> {
    const done = this.#replay?.delivery.expect();
    try {
      const loaded = await load;
      if (this.state === "running") return loaded;
    } catch (error) {
      if (this.state === "running") this.transaction.fail(error);
    } finally {
      done?.();
    }
    return never();
  }

  /** Stops the run for good. If it was still running, the transaction starts another. */
  abandon(): void {
    if (this.state === "superseded") return;
    // The next run must find the calls that this one has under way.
    const hasCalls = !this.isGuess && this.transaction.saved?.run === this;
    if (this.state === "running" && hasCalls) void this.replay;
    if (this.state === "running" && this.isProcedure) this.transaction.isExact = false;
    this.#replay?.supersede(this.access.tracer !== undefined);
    this.#become("superseded");
    this.#joins?.abandon();
  }

  /** Stops the run because its transaction is over. */
  halt(): void {
    if (this.state === "running") this.#become("finished");
    const { home, method, hasCommitted } = this.transaction;
    const ending = { home, method, hasCommitted };
    this.#frames?.empty(ending);
    this.frame.empty(ending);
    this.access.tracer = this.#replay = this.#joins = undefined;
    forgetDrafts();
  }

  advance(versions: ReadonlyMap<Slot, Version>): boolean {
    const conflicts = this.objects.merge(versions);
    if (conflicts) this.transaction.noteConflicts(conflicts);
    return !conflicts;
  }

  assertRunning(what: string): void {
    if (this.state === "running") return;
    if (!this.isReplaced) throw tooLate(what, this.transaction.method);
    // A pending call that is refused will not give the answer that it would have given.
    if (currentFrame() !== this.frame) this.#replay?.supersede(false);
    throw new Superseded();
  }

  static #perform(run: Run, operation: Operation, args: unknown[]): unknown {
    const result = operation(run, args);
    if (!isThenable(result)) return result;
    Promise.resolve(result).then(
      (value) => run.#finish(false, value),
      (error) => run.#finish(true, error),
    );
    return WAITS;
  }

  #finish(failed: boolean, value: unknown): void {
    if (this.state !== "running") return;
    // A call that joined in time is part of the transaction, awaited or not.
    if (!failed && this.#joins?.defer(this.#finish.bind(this, false, value))) return;
    this.#replay?.conclude(value);
    if (this.isReplaced) return;
    this.access.tracer = undefined;
    this.failed = failed;
    try {
      // It reads drafts, so it comes before validation.
      this.result = failed ? value : detach(value);
    } catch (error) {
      [this.failed, this.result] = [true, error];
    }
    if (!this.failed && this.transaction.isOvertaken(this)) this.isUnsealed = true;
    else if (!this.failed) this.seal();
    this.#become("finished");
  }

  #become(state: "finished" | "superseded"): void {
    const wasRunning = this.state === "running";
    this.state = state;
    if (!wasRunning) return;
    this.view.release();
    this.transaction.runEnded(this);
  }
}
