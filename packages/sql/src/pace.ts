import { setImmediate as nextTurn } from "node:timers/promises";

/** In milliseconds. */
const STRETCH = 10;

/** Breaks long work into stretches, between which the event loop turns. */
export class Pace {
  #due = performance.now() + STRETCH;

  isDue(): boolean {
    return performance.now() >= this.#due;
  }

  async rest(): Promise<void> {
    await nextTurn();
    this.#due = performance.now() + STRETCH;
  }
}
