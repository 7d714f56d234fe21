import { CallerData } from "../journal/data/caller-data.js";
import { giveUp, Superseded } from "../journal/host.js";
import { describeSite } from "../journal/site.js";
import type { Address } from "../values/handle.js";
import { describeCall, sharedCall, showCaller, tooLate } from "./failures.js";
import { currentFrame, type Frame, never, within } from "./frame.js";
import { Provenance, type Verdict } from "./provenance.js";
import type { Operation, Run } from "./run.js";
import { afterTick, isThenable } from "./ticks.js";

type Callable = (...args: unknown[]) => unknown;

/** A call on a `Ref` or on the base. */
export interface Call {
  readonly operation: Operation;
  readonly args: unknown[];
  /** For messages. */
  readonly method: string;
  readonly address?: Address | undefined;
}

/** The calls that join one run, from the moment that each is made until it is answered. */
export class Joins {
  #open = 0;
  #whenIdle: (() => void) | undefined;
  #isVouched = false;
  #callerData: CallerData | undefined;
  /** Wakes the uncompiled callers of open calls, which would hang when the run is replaced. */
  #callers: Set<(error: unknown) => void> | undefined;

  constructor(private readonly run: Run) {}

  /** Whether any call is open. If so, `action` is called once none is. */
  defer(action: () => void): boolean {
    if (this.#open > 0) this.#whenIdle = action;
    return this.#open > 0;
  }

  /** Wraps a method that compiled code is about to call. Such a call is the run's in any frame. */
  vouch(method: Callable): Callable {
    if (currentFrame() === this.run.frame) return method;
    return (...args) => {
      this.#isVouched = true;
      try {
        return method(...args);
      } finally {
        this.#isVouched = false;
      }
    };
  }

  /** Takes a call that came in one of the run's frames. */
  admit(frame: Frame, call: Call): Promise<unknown> {
    if (this.run.isProcedure && this.run.state === "running") return this.#admitAtOnce(call);
    const isOwn = this.#isVouched || frame === this.run.frame;
    this.#isVouched = false;
    if (isOwn) return this.join(frame, call);
    const verdict = Provenance.of(frame).judge();
    if (verdict.kind === "refused") return Promise.reject(sharedCall(call, this.run.transaction));
    return verdict.kind === "held"
      ? this.#hold(frame, call, verdict)
      : this.join(frame, call, verdict);
  }

  /** Makes the call part of the run. It has a verdict if it came from uncompiled code. */
  join(frame: Frame, call: Call, verdict?: Verdict): Promise<unknown> {
    const { run } = this;
    if (run.isReplaced) return droppable(stop(run, frame));
    if (run.state !== "running")
      return Promise.reject(tooLate(describeCall(call), run.transaction.method));
    const isCompiled = frame === run.frame;
    const repay = isCompiled ? undefined : (this.#callerData ??= new CallerData()).lend(call.args);
    if (!isCompiled) run.replay?.watchArguments(call.args);
    const note = frame.recording?.noteCall(call.operation, call.args);
    const { writes } = run.access;
    let wake!: (error: unknown) => void;

    const settle = (failed: boolean, value: unknown): unknown => {
      this.#callers?.delete(wake);
      repay?.();
      if (run.isReplaced) {
        answer.catch(() => {});
        return stop(run, frame);
      }
      note?.(failed, value);
      this.#close();
      if (failed) showCaller(value, settle);
      if (verdict) frame.provenance?.willAnswer(answer, verdict, failed, value, writes);
      if (failed) throw value;
      return value;
    };
    this.#open++;
    const inner = frame.readOnly === run.frame.readOnly ? run.frame : run.scope(true);
    const answer: Promise<unknown> = new Promise((resolve, reject) => {
      if (!isCompiled) (this.#callers ??= new Set()).add((wake = reject));
      const result = within(inner, call.operation, run, call.args);
      if (isThenable(result)) Promise.resolve(result).then(resolve, reject);
      else resolve(result);
    }).then(
      (value) => settle(false, value),
      (error) => settle(true, error),
    );
    return answer;
  }

  /** Keeps the run from ending before this tick does. */
  linger(): void {
    this.#open++;
    afterTick(() => this.#close());
  }

  abandon(): void {
    this.#callerData?.undo();
    for (const wake of this.#callers ?? []) wake(new Superseded());
  }

  /** Compiled code gets the result itself. Any other would wait for it, and a procedure cannot. */
  #admitAtOnce({ operation, args }: Call): Promise<unknown> {
    const { run } = this;
    if (!run.isJoiningAtOnce) return giveUp(run);
    run.isJoiningAtOnce = false;
    return operation(run, args) as Promise<unknown>;
  }

  #hold(frame: Frame, call: Call, verdict: Verdict): Promise<unknown> {
    this.#open++;
    const answer = new Promise<void>(afterTick).then(() => {
      this.#close();
      if (!frame.recording || !frame.provenance?.isOver) return this.join(frame, call, verdict);
      const around = `${describeSite(frame.recording.site)} in ${this.run.transaction.method}`;
      throw tooLate(describeCall(call), around);
    });
    return droppable(answer);
  }

  #close(): void {
    // The caller may go on to make another call, so the run's end waits a moment longer.
    if (--this.#open === 0 && this.#whenIdle) setImmediate(this.#whenIdle);
  }
}

/**
 * What code that waits in a replaced run gets. Compiled code just never resumes, as the next run
 * keeps its outside calls. Other code may hold a lock, so it is thrown out through its `finally`.
 */
export function stop(run: Run, frame: Frame): Promise<never> {
  frame.recording?.invalidateAll();
  return frame === run.frame ? never() : Promise.reject(new Superseded());
}

/** Keeps a promise that `stop` may reject from counting as an unhandled rejection. */
export function droppable<T>(promise: Promise<T>): Promise<T> {
  const result: Promise<T> = promise.catch((error) => {
    if (error instanceof Superseded) result.catch(() => {});
    throw error;
  });
  return result;
}
