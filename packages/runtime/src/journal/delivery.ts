interface Parcel {
  readonly order: number;
  /** When it would arrive if it took as long as the first time. */
  readonly due: number;
  readonly arrive: () => void;
}

/**
 * Hands kept answers to a reconciliation as the outside world would: each only after all that the
 * one before set off has run, and in the order in which they first came.
 */
export class Delivery {
  /** Whether the run has called `Promise.race`, where a kept timer must not beat a real call. */
  hasRaced = false;
  /** The next to arrive is last. */
  readonly #parcels: Parcel[] = [];
  readonly #expected = new Set<object>();
  #isScheduled = false;
  #timer: NodeJS.Timeout | undefined;

  turnOf(order: number, due: number): Promise<void> {
    return new Promise((arrive) => {
      const parcels = this.#parcels;
      let at = 0;
      for (let end = parcels.length; at < end;) {
        const middle = (at + end) >>> 1;
        if ((parcels[middle] as Parcel).order > order) at = middle + 1;
        else end = middle;
      }
      parcels.splice(at, 0, { order, due, arrive });
      this.#schedule();
    });
  }

  /** Notes that something real is awaited, until the returned function is called. */
  expect(): () => void {
    const token = {};
    this.#expected.add(token);
    return () => {
      this.#expected.delete(token);
      this.#schedule();
    };
  }

  #schedule(): void {
    if (this.#isScheduled || this.#parcels.length === 0) return;
    this.#isScheduled = true;
    // A tick that is queued from a microtask runs once no microtask is left.
    void Promise.resolve().then(() => process.nextTick(() => this.#deliver()));
  }

  #deliver(): void {
    this.#isScheduled = false;
    clearTimeout(this.#timer);
    const mustPace = this.hasRaced && this.#expected.size > 0;
    const wait = mustPace ? (this.#parcels.at(-1)?.due ?? 0) - performance.now() : 0;
    if (wait > 0) this.#timer = setTimeout(() => this.#schedule(), wait);
    else {
      this.#parcels.pop()?.arrive();
      this.#schedule();
    }
  }
}
