import { AsyncLocalStorage } from "node:async_hooks";
import type { Recording } from "../journal/recording.js";
import type { Run } from "./run.js";

/** Where running code stands. It follows the code through awaits, timers and callbacks. */
export interface Frame {
  readonly run: Run;
  /** The innermost step being recorded, up to the nearest call on a `Ref`. */
  readonly recording: Recording | undefined;
  readonly readOnly: boolean;
}

const frames = new AsyncLocalStorage<Frame | undefined>();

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
