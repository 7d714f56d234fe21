// Virtual time. One event runs at a time, on one host, with every microtask that it sets off. So
// running code belongs to the host of the latest event, and sees that host's clocks.
import { AsyncResource } from "node:async_hooks";
import { Heap } from "../../../packages/lab/src/heap.js";
import { Dice } from "./dice.js";

const { setImmediate } = globalThis;

/** Milliseconds, and events, after which a run is taken to be stuck. */
const LONGEST_RUN = 3_600_000;
const MOST_EVENTS = 200_000;

/** These depend on what the process has run before. */
const JOB_ID = /[\w-]{12}0[0-9a-z]{11}/g;

/** A process, with its own clock. */
export class Host {
  /** How far its wall clock is ahead. */
  skew = 0;
  /** Until then nothing runs on it, as in a long garbage collection. */
  pausedUntil = 0;

  constructor(readonly name: string) {}
}

export interface Event {
  time: number;
  number: number;
  readonly host: Host;
  /** Cleared to cancel it. */
  action: (() => void) | undefined;
}

export class Stuck extends Error {}

export class World {
  /** The world whose events are running. Without one, time is real. */
  static current: World | undefined;

  readonly dice: Dice;
  /** Milliseconds since the start. */
  now = 0;
  host = new Host("simulation");
  readonly trace: string[] = [];
  readonly #events = new Heap<Event>((a, b) => (a.time - b.time || a.number - b.number) < 0);
  #count = 0;
  #realWork: Promise<unknown> | undefined;

  constructor(seed: number) {
    this.dice = new Dice(seed, 0);
  }

  /** A number that is higher each time: a clock on which no two things happen at once. */
  tick(): number {
    return ++this.#count;
  }

  log(line: string): void {
    const text = line.replaceAll(JOB_ID, "job");
    this.trace.push(`${this.now.toFixed(2).padStart(10)}  ${this.host.name}: ${text}`);
  }

  /** The action keeps its async context, as a real timer's does. */
  schedule(delay: number, action: () => void, host = this.host): Event {
    const context = new AsyncResource("Simulated");
    return this.#add(delay, () => context.runInAsyncScope(action), host);
  }

  /** Whoever awaits this goes on at `host`. */
  sleep(delay: number, host = this.host): Promise<void> {
    return new Promise((wake) => this.#add(delay, wake, host));
  }

  /** Stops time for work that really waits, such as an `import()`. */
  stopFor<T>(work: Promise<T>): Promise<T> {
    this.#realWork = work.catch(() => {});
    return work;
  }

  async run(main: () => Promise<void>): Promise<void> {
    let isOver = false;
    World.current = this;
    try {
      const result = main();
      const end = () => (isOver = true);
      result.then(end, end);
      for (;;) {
        await new Promise(setImmediate);
        if (isOver) return await result;
        const work = this.#realWork;
        this.#realWork = undefined;
        if (work) await work;
        else this.#next()();
      }
    } finally {
      World.current = undefined;
    }
  }

  #add(delay: number, action: () => void, host: Host): Event {
    const event = { time: this.now + Math.max(delay, 0), number: this.tick(), host, action };
    this.#events.push(event);
    return event;
  }

  #next(): () => void {
    for (;;) {
      const event = this.#events.pop();
      if (!event) throw new Stuck("calls are waiting, and nothing is left to happen");
      const { action, host, time } = event;
      if (!action) continue;
      if (time > LONGEST_RUN || this.#count > MOST_EVENTS)
        throw new Stuck("it never comes to rest");
      this.now = time;
      this.host = host;
      if (host.pausedUntil <= time) return action;
      this.#events.push(Object.assign(event, { time: host.pausedUntil, number: this.tick() }));
    }
  }
}
