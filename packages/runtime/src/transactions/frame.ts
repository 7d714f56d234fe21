import { AsyncLocalStorage } from "node:async_hooks";
import { appended, empty } from "../values/appended.js";
import type { Recording } from "../journal/recording.js";
import type { Observer } from "./observer.js";
import type { Provenance } from "./provenance.js";
import type { Run } from "./run.js";

/** All that is left of a transaction for the code that outlives it. */
export interface Ending {
  readonly home: { readonly monitor: Observer };
  readonly method: string;
  readonly hasCommitted: boolean;
}

/**
 * Where running code stands. It follows the code through awaits, timers and callbacks, and a timer
 * or a socket may hold it for hours. So it is emptied when its transaction ends.
 */
export class Frame {
  ending: Ending | undefined = undefined;
  /** Whether the present code was started by the run, and has not yet returned or awaited. */
  isEntered = false;
  provenance: Provenance | undefined = undefined;
  /** Whether it is the frame of a saved call, which is not yet a step of the journal. */
  isProvisional = false;

  constructor(
    public run: Run | undefined,
    private innermost: Recording | undefined,
    readonly readOnly: boolean,
    /** Inside `separately`, calls do not join. What the code reads is still its step's input. */
    readonly isApart = false,
  ) {}

  /** The innermost step being recorded, up to the nearest call on a `Ref`. */
  get recording(): Recording | undefined {
    // Code that asks is about to deal with the transaction, and only the journal can record that.
    if (this.isProvisional) void this.run?.replay;
    return this.innermost;
  }

  set recording(recording: Recording | undefined) {
    this.isProvisional = false;
    this.innermost = recording;
  }

  /** The object base on which a call from here would join. */
  get home(): object | undefined {
    return this.isApart ? undefined : (this.run ?? this.ending)?.home;
  }

  empty(ending: Ending): void {
    this.provenance?.forget();
    this.ending = ending;
    this.run = this.innermost = this.provenance = undefined;
  }
}

/** A loop may make a million frames that nothing needs again, and a `WeakRef` is slow to make. */
const HELD_STRONGLY = 1000;

/** The frames of all of a transaction's runs. */
export class Frames {
  #all: (Frame | WeakRef<Frame>)[] = empty;

  add(frame: Frame): Frame {
    this.#all = appended(this.#all, this.#all.length < HELD_STRONGLY ? frame : new WeakRef(frame));
    return frame;
  }

  empty(ending: Ending): void {
    for (const each of this.#all) (each instanceof Frame ? each : each.deref())?.empty(ending);
    this.#all = empty;
  }
}

const frames = new AsyncLocalStorage<Frame | undefined>();

/** The transactions of every object base that have begun and not ended. */
const transactions = { count: 0 };

export function countRunning(change: 1 | -1): void {
  transactions.count += change;
}

/** If not, code is in no transaction, and need not pay for a look at its async context. */
export function isAnyRunning(): boolean {
  return transactions.count > 0;
}

export function currentFrame(): Frame | undefined {
  return frames.getStore();
}

export function within<T, Args extends unknown[]>(
  frame: Frame | undefined,
  action: (...args: Args) => T,
  ...args: Args
): T {
  return frames.run(frame, action, ...args);
}

/** What a superseded run is given to await, so that it stops without a sound. */
export function never(): Promise<never> {
  return new Promise(() => {});
}
