// All that the journal knows of transactions. A test can be a host in a few lines.
import type { Tracer } from "../drafts/draft.js";
import type { Recording } from "./recording.js";
import type { Site } from "./site.js";

/** Where running code stands. The host makes frames, and may empty them once it `hasEnded`. */
export interface Frame {
  readonly run: object | undefined;
  /** The innermost step being recorded, up to the nearest call on a `Ref`. */
  recording: Recording | undefined;
}

/** One run of a transaction. */
export interface Host {
  /** 1 for the first run. There may be any number of later ones. */
  readonly number: number;
  /** Whether it is a reconciliation procedure, which cannot wait. It gives up where it would. */
  readonly isProcedure: boolean;
  /** Whether another run has taken over. */
  readonly isReplaced: boolean;
  /** Whether one had, even if the transaction has ended since. */
  readonly wasReplaced: boolean;
  /** Whether the whole transaction is over. */
  readonly hasEnded: boolean;
  /** The object base whose refs join this run. */
  readonly home: object;
  /** What the transaction was called with. The instances among them outlive the run. */
  readonly args: readonly unknown[] | undefined;
  /** The frame of the compiled code that no step encloses. */
  readonly frame: Frame;

  /** The running code's frame, if it belongs to some run of this transaction. */
  currentFrame(): Frame | undefined;
  frameFor(recording: Recording | undefined, outer: Frame): Frame;
  within<T>(frame: Frame | undefined, action: () => T): T;

  /** A step that was really made has returned something else than a promise, or has settled. */
  answered(frame: Frame, answer: unknown, isPromised: boolean, takesFunction: boolean): void;
  /** Wraps a method of a `Ref` or of the base that compiled code is about to call. */
  vouch(method: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown;

  /** In a procedure: calls a method of a `Ref`, and gives its result in place of a promise. */
  joinAtOnce(method: object, ref: unknown, args: unknown[]): unknown;

  readonly separately: (action: () => unknown) => unknown;
  /** Whether the running code is inside `separately`, where nothing is journaled or stopped. */
  readonly isApart: boolean;
  /** Keeps a function that is made inside `separately` out of the run, whoever calls it. */
  keepApart<T extends (...args: unknown[]) => unknown>(code: T): T;

  /** Has every use of a draft reported from now on. */
  trace(tracer: Tracer): void;
  /** Makes a recorded call on a ref again, for the uncompiled code that made it. */
  rejoin(frame: Frame, operation: unknown, args: unknown[]): Promise<unknown>;
  addEffect(afterCommit: () => unknown): void;

  /**
   * An awaited outside call is about to be made, and not answered from the journal. If `canWait`,
   * a promise holds it back. The host may abandon the run meanwhile: then the call is not made.
   */
  willCall(call: OutsideCall): Promise<void> | undefined;
  /** An awaited outside call has been made again. */
  repeated(repeat: Repeat): void;

  /** Fails the transaction, as the function of an `atMostOnce` would have to start again. */
  refuse(site: Site, cause: string): Error;

  /** Gives this run up, so that the transaction starts another. */
  abandon(): void;
  /** What code that waits in a replaced run gets. */
  stop(frame: Frame): Promise<never>;
  /** Keeps a promise that `stop` may reject from counting as an unhandled rejection. */
  droppable<T>(promise: Promise<T>, frame: Frame): Promise<T>;
}

export interface OutsideCall {
  readonly site: Site;
  /** Why no earlier answer will do, if an earlier run made the call. */
  readonly repeat: Repeat | undefined;
  /** Whether it is the function of an `atMostOnce`, which fails where another would be repeated. */
  readonly isAtMostOnce: boolean;
  /** False where the code needs the call's result at once, as with `const reply = fetch(url)`. */
  readonly canWait: boolean;
  /** Whether it may read attributes for itself: through a draft, a closure or a `Ref`. */
  readonly canRead: boolean;
}

export interface Repeat {
  /** The callee as the source has it. */
  readonly call: string;
  readonly file: string;
  readonly line: number;
  /** A clause, such as "its arguments changed". */
  readonly cause: string;
  /** Whether the call was given the same data as before, so that its author expects no repeat. */
  readonly isUnchanged: boolean;
}

/** Stops a run, so that the transaction starts another. After a procedure, that takes the journal. */
export function giveUp(run: Pick<Host, "abandon">): never {
  run.abandon();
  throw new Superseded();
}

/** Thrown to stop a run that another replaces. A `catch` cannot undo that: the run stays marked. */
export class Superseded extends Error {
  constructor() {
    super("This run of the transaction was replaced by a reconciliation.");
  }
}
