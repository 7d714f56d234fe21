import type { Action, Calendar } from "./calendar.js";

interface Task {
  time: number;
  done: Action;
}

/** One disk, first come first served. Urgent requests go before the others that are waiting. */
export class Disk {
  readonly #urgent: Task[] = [];
  readonly #normal: Task[] = [];
  #busy = false;

  constructor(private readonly calendar: Calendar) {}

  use(time: number, urgent: boolean, done: Action): void {
    (urgent ? this.#urgent : this.#normal).push({ time, done });
    if (!this.#busy) this.#serve();
  }

  #serve(): void {
    const task = this.#urgent.shift() ?? this.#normal.shift();
    this.#busy = task !== undefined;
    if (!task) return;
    this.calendar.after(task.time, () => {
      this.#serve();
      task.done();
    });
  }
}

/**
 * One CPU. Urgent requests preempt the others and run one at a time. The others share it equally,
 * which is round robin with a vanishing quantum.
 */
export class Cpu {
  readonly #urgent: Task[] = [];
  /** Shortest remaining time first, an order that equal shares preserve. */
  readonly #normal: Task[] = [];
  #since = 0;
  #plans = 0;

  constructor(private readonly calendar: Calendar) {}

  use(time: number, urgent: boolean, done: Action): void {
    this.#catchUp();
    const before = this.#normal.findLastIndex((task) => task.time <= time);
    if (urgent) this.#urgent.push({ time, done });
    else this.#normal.splice(before + 1, 0, { time, done });
    this.#plan();
  }

  #running(): Task[] {
    return this.#urgent.length > 0 ? this.#urgent.slice(0, 1) : this.#normal;
  }

  #catchUp(): void {
    const running = this.#running();
    for (const task of running) task.time -= (this.calendar.now - this.#since) / running.length;
    this.#since = this.calendar.now;
  }

  /** Schedules the next completion, which voids the one scheduled before. */
  #plan(): void {
    const plan = ++this.#plans;
    const running = this.#running();
    if (!running[0]) return;
    this.calendar.after(Math.max(0, running[0].time * running.length), () => {
      if (plan !== this.#plans) return;
      this.#catchUp();
      const task = this.#urgent.shift() ?? this.#normal.shift()!;
      this.#plan();
      task.done();
    });
  }
}
