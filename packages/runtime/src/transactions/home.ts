// What a transaction is given: the object base that it runs in, and its own terms.
import type { ActiveVersion } from "./active-version.js";
import type { Deadlines } from "./deadlines.js";
import type { Keeper } from "./keeper.js";
import type { Method } from "./method.js";
import type { Observer } from "./observer.js";

/** What the transactions of one object base share. */
export interface Home {
  readonly keeper: Keeper;
  readonly monitor: Observer;
  readonly reconciles: boolean;
  readonly deadlines: Deadlines;
  readonly refs: { formerReleaseOf(type: string): string | undefined };
  readonly indexer: IndexGate;
  ended(): void;
}

export interface IndexGate {
  /** What a write must wait for, because an index of its class is not there yet. */
  obstacle(active: ActiveVersion): Promise<unknown> | undefined;
}

export interface Terms {
  /** `"Show.book"`, for events and messages. */
  readonly method: string;
  readonly timeout: number;
  readonly readOnly?: boolean;
  readonly signal?: AbortSignal;
  /** A look-up, which is neither counted nor announced. */
  readonly isQuiet?: boolean;
  /** A part of work that has begun, which a base that is closing still takes. */
  readonly isBegun?: boolean;
  /** Reknit's own work, which may be what an index waits for. */
  readonly isChore?: boolean;
  /** Something to wait for before the first run. */
  readonly after?: Promise<unknown>;
  /** What is called, if it is a call on a ref. */
  readonly callee?: Method;
}
