// Work on large objects is cut into slices, between which the event loop runs.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Eventually } from "../transactions/keeper.js";

/** Yields the number of bytes that it has dealt with since it last yielded. */
export type Work<T> = Generator<number, T, void>;

/** Bytes. A value that is smaller than this is encoded or decoded in one piece. */
export const PIECE = 32 * 1024;
/** A value that weighs more is not gone through at once, however little is done to each item. */
export const HEAVY = 32 * PIECE;
const SLICE = 4 * PIECE;

/** Does one work after another, and needs no promise until they add up to a slice. */
export class Pace {
  #done = 0;

  run<T>(work: Work<T>): Eventually<T> {
    const step = this.#slice(work);
    return step.done ? step.value : this.#finish(work);
  }

  async #finish<T>(work: Work<T>): Promise<T> {
    for (;;) {
      await nextTurn();
      const step = this.#slice(work);
      if (step.done) return step.value;
    }
  }

  #slice<T>(work: Work<T>): IteratorResult<number, T> {
    for (;;) {
      const step = work.next();
      if (step.done) return step;
      if ((this.#done += step.value) < SLICE) continue;
      this.#done = 0;
      return step;
    }
  }
}
