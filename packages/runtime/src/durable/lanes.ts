// When to send the next query or batch. Mostly one is in flight, and all that comes meanwhile shares
// the next. Only if that one is slow do others go beside it.
import { within } from "../transactions/frame.js";

/** Milliseconds after which one in flight no longer holds the next back. */
const STAGGER = 4;

export class Lanes {
  /** When each in flight began. */
  readonly #flights = new Map<object, number>();
  #isScheduled = false;
  #stagger: NodeJS.Timeout | undefined;

  constructor(
    private readonly count: number,
    /** Called when there may be something to send. */
    private readonly dispatch: () => void,
  ) {}

  get isIdle(): boolean {
    return this.#flights.size === 0 && !this.#isScheduled;
  }

  /** Whatever is ready in this turn of the event loop goes together. */
  schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    within(undefined, setImmediate, () => {
      this.#isScheduled = false;
      this.dispatch();
    });
  }

  /** If there is none, there will be another dispatch. */
  hasRoom(): boolean {
    const { size } = this.#flights;
    if (size === 0 || size >= this.count) return size === 0;
    const left = Math.max(...this.#flights.values()) + STAGGER - performance.now();
    if (left <= 0) return true;
    this.#stagger ??= setTimeout(() => this.#endStagger(), left);
    return false;
  }

  /** `flight` must not reject. */
  async occupy(flight: () => Promise<void>): Promise<void> {
    this.#flights.set(flight, performance.now());
    await flight();
    this.#flights.delete(flight);
    this.#endStagger();
  }

  #endStagger(): void {
    clearTimeout(this.#stagger);
    this.#stagger = undefined;
    this.schedule();
  }
}
