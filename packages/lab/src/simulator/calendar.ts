import { Heap } from "../heap.js";

export type Action = () => void;

interface Event {
  time: number;
  /** Breaks ties in order of scheduling. */
  serial: number;
  action: Action;
}

/** The simulated clock, in milliseconds, and what is due to happen. */
export class Calendar {
  now = 0;
  scheduled = 0;
  readonly #events = new Heap<Event>((a, b) => (a.time - b.time || a.serial - b.serial) < 0);

  after(delay: number, action: Action): void {
    this.#events.push({ time: this.now + delay, serial: this.scheduled++, action });
  }

  step(): void {
    const { time, action } = this.#events.pop()!;
    this.now = time;
    action();
  }
}
