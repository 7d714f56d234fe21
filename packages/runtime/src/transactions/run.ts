import type { Owner, Tracer } from "../drafts/draft.js";
import { ReknitError } from "../errors.js";
import { type Host, Superseded } from "../journal/host.js";
import { Loans } from "../journal/loans.js";
import { bystander, type Procedure } from "../journal/procedure.js";
import type { Recording } from "../journal/recording.js";
import { Replay } from "../journal/replay.js";
import { limitExceeded, limits } from "../limits.js";
import { detach } from "../drafts/detach.js";
import type { Address } from "../values/handle.js";
import { BaseSet } from "./base-set.js";
import { currentFrame, type Frame, never, within } from "./frame.js";
import type { Eventually, Slot, View, Viewer } from "./keeper.js";
import type { Transaction } from "./transaction.js";
import type { Version } from "./version.js";

/** Something that a transaction does: all of it, or a call that joins it. */
export type Operation = (run: Run, args: unknown[]) => unknown;

/** One execution of a transaction's code: the first, or a reconciliation. */
export class Run implements Owner, Viewer, Host {
  state: "running" | "finished" | "superseded" = "running";
  /** Once it has finished: the detached result or the error, and whether it wrote anything. */
  result: unknown = undefined;
  failed = false;
  wrote = false;

  readonly view: View;
  readonly objects: BaseSet;
  readonly frame: Frame;
  readonly afterCommit: (() => unknown)[] = [];
  tracer: Tracer | undefined = undefined;
  /** The number of methods that it has called on refs. */
  methodCalls = 0;
  hasReadOnlyScope = false;
  /** The object whose constructor is running. */
  constructing: { readonly address: Address; readonly prototype: object } | undefined = undefined;

  #replay: Replay | undefined;
  #loans: Loans | undefined;
  /** Wakes the uncompiled callers of joined calls, which hang when the run is replaced. */
  #callers: Set<(error: unknown) => void> | undefined;
  #touched = 0;
  #hasUpgraded = false;
  #joinedCalls = 0;
  #whenCallsEnd: (() => void) | undefined;
  #whenDone: (() => void) | undefined;

  constructor(
    readonly transaction: Transaction,
    readonly number: number,
    hasTurn: boolean,
  ) {
    this.view = transaction.session.view(this, hasTurn);
    this.objects = new BaseSet(this, this.view);
    this.frame = { run: this, recording: undefined, readOnly: transaction.readOnly };
  }

  /** Its side of the journal, if the transaction keeps one. */
  get replay(): Replay | undefined {
    const { journal } = this.transaction;
    return journal && (this.#replay ??= new Replay(this, journal));
  }

  /** Whether another run has taken over, so that this one's code must do no more. */
  get isReplaced(): boolean {
    return this.state === "superseded" && !this.transaction.hasEnded;
  }

  get hasEnded(): boolean {
    return this.transaction.hasEnded;
  }

  get home(): object {
    return this.transaction.home;
  }

  get procedure(): Procedure {
    return this.replay?.procedure ?? bystander;
  }

  start(operation: Operation, args: unknown[]): void {
    let result: unknown;
    try {
      result = within(this.frame, operation, this, args);
    } catch (error) {
      return this.#finish(true, error);
    }
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== "function") {
      return this.#finish(false, result);
    }
    this.#finishAfter(result);
  }

  currentFrame(): Frame | undefined {
    const frame = currentFrame();
    return frame?.run.transaction === this.transaction ? frame : undefined;
  }

  frameFor(recording: Recording, outer: Frame): Frame {
    return { run: this, recording, readOnly: outer.readOnly };
  }

  within<T>(frame: Frame | undefined, action: () => T): T {
    return within(frame, action);
  }

  trace(tracer: Tracer): void {
    if (this.state === "running") this.tracer = tracer;
  }

  rejoin(frame: Frame, operation: Operation, args: unknown[]): Promise<unknown> {
    return this.join({ ...frame }, operation, args);
  }

  addEffect(effect: () => unknown): void {
    this.afterCommit.push(effect);
  }

  willCall(): Promise<void> | undefined {
    return undefined;
  }

  repeated(): void {}

  /** Resolves when it is no longer running. */
  done(): Promise<void> {
    return new Promise((resolve) => (this.#whenDone = resolve));
  }

  /** Makes a call on a `Ref` or on the base part of this run. */
  join(frame: Frame, operation: Operation, args: unknown[]): Promise<unknown> {
    if (this.isReplaced) return this.droppable(this.stop(frame), frame);
    if (this.state !== "running") return Promise.reject(this.#ended("A call"));
    const repay = frame === this.frame ? undefined : (this.#loans ??= new Loans()).lend(args);
    const note = frame.recording?.noteCall(operation, args);
    const settle = (failed: boolean, value: unknown): unknown => {
      repay?.();
      if (this.isReplaced) return this.stop(frame);
      note?.(failed, value);
      // The caller may go on to make another call, so the run's end waits a moment longer.
      if (--this.#joinedCalls === 0 && this.#whenCallsEnd) setImmediate(this.#whenCallsEnd);
      if (failed) throw value;
      return value;
    };
    this.#joinedCalls++;
    const inner = frame.readOnly ? { ...frame, recording: undefined } : this.frame;
    const answer = new Promise((resolve, reject) => {
      if (frame !== this.frame) (this.#callers ??= new Set()).add(reject);
      const settled = Promise.resolve(within(inner, operation, this, args)).then(resolve, reject);
      if (frame !== this.frame) void settled.then(() => this.#callers?.delete(reject));
    }).then(
      (value) => settle(false, value),
      (error) => settle(true, error),
    );
    return this.droppable(answer, frame);
  }

  /**
   * What code that waits in a replaced run gets. Compiled code just never resumes, as the next run
   * keeps its outside calls. Other code may hold a lock, so it is thrown out through its `finally`.
   */
  stop(frame: Frame): Promise<never> {
    frame.recording?.spoilAll();
    return frame === this.frame ? never() : Promise.reject(new Superseded());
  }

  /** Keeps a promise that `stop` may reject from counting as an unhandled rejection. */
  droppable<T>(promise: Promise<T>, frame: Frame): Promise<T> {
    if (frame === this.frame) return promise;
    const result: Promise<T> = promise.catch((error) => {
      if (error instanceof Superseded) result.catch(() => {});
      throw error;
    });
    return result;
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
    this.#replay?.supersede();
    this.#loans?.undo();
    this.#become("superseded");
    for (const reject of this.#callers ?? []) reject(new Superseded());
  }

  /** Stops the run because its transaction is over. */
  halt(): void {
    if (this.state === "running") this.#become("finished");
    this.tracer = undefined;
  }

  advance(versions: ReadonlyMap<Slot, Version>): boolean {
    const conflicts = this.objects.merge((slot) => versions.get(slot));
    if (conflicts) this.transaction.noteConflicts(conflicts);
    return !conflicts;
  }

  willTouch(): void {
    if (++this.#touched <= limits.transactionElements || this.state !== "running") return;
    const { method } = this.transaction;
    const what = `${method} touches more than ${limits.transactionElements} elements`;
    throw limitExceeded(what, "Split it into several transactions");
  }

  assertRunning(what: string): void {
    if (this.state === "running") return;
    throw this.isReplaced ? new Superseded() : this.#ended(what);
  }

  willWrite(): void {
    this.assertRunning("A write");
    const isReadOnly = this.frame.readOnly || (this.hasReadOnlyScope && currentFrame()?.readOnly);
    if (isReadOnly) throw this.#readOnly();
  }

  noteUpgrade(): void {
    this.#hasUpgraded = true;
  }

  fail(error: unknown): void {
    this.transaction.fail(error);
  }

  #finishAfter(result: unknown): void {
    within(this.frame, () => Promise.resolve(result)).then(
      (value) => this.#finish(false, value),
      (error) => this.#finish(true, error),
    );
  }

  #finish(failed: boolean, value: unknown): void {
    if (this.state !== "running") return;
    // A call that joined in time is part of the transaction, awaited or not.
    if (!failed && this.#joinedCalls > 0) {
      this.#whenCallsEnd = this.#finish.bind(this, false, value);
      return;
    }
    this.tracer = undefined;
    this.failed = failed;
    try {
      // Both read drafts, so they come before validation.
      this.result = failed ? value : detach(value);
      this.wrote = !failed && this.objects.seal();
      // A change to a Date or to bytes shows only now.
      if (this.wrote && this.frame.readOnly && !this.#hasUpgraded) throw this.#readOnly();
      this.wrote &&= !this.frame.readOnly;
    } catch (error) {
      [this.failed, this.wrote, this.result] = [true, false, error];
    }
    this.#become("finished");
  }

  #become(state: "finished" | "superseded"): void {
    if (this.state === "running") this.view.release();
    this.state = state;
    this.#whenDone?.();
  }

  #readOnly(): ReknitError {
    const { method } = this.transaction;
    const message = `${method} is read-only and tried to write. Drop readOnly, or the write.`;
    return new ReknitError("READ_ONLY", message);
  }

  #ended(what: string): ReknitError {
    return new ReknitError(
      "TRANSACTION_ENDED",
      `${what} came after its transaction, ${this.transaction.method}, had ended. ` +
        "Await it inside the transaction, or start it from afterCommit.",
    );
  }
}
