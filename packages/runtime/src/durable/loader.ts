import { within } from "../transactions/frame.js";
import type { Slot } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import type { Cache } from "./cache.js";
import type { RefMaker } from "./encoding.js";
import { catchUp, revisionOf } from "./log.js";
import type { Found, Range, Reader } from "./store.js";

/** Objects and ranges as one state of the database had them. */
export interface State {
  /** On the cache's clock. The state is from this time or later. */
  readonly time: number;
  readonly versions: Map<Slot, Version>;
  readonly ranges: readonly (readonly string[])[];
}

interface Order {
  readonly slots: readonly Slot[];
  readonly ranges: readonly Range[];
  readonly deadline: number;
  readonly resolve: (state: State) => void;
  readonly reject: (error: unknown) => void;
}

/** So that one slow read does not hold up all others, while most still share a query. */
const CONCURRENCY = 2;

/** Reads for many transactions at once. Each is answered by a query that began after it asked. */
export class Loader {
  #waiting: Order[] = [];
  #running = 0;
  #isScheduled = false;

  constructor(
    private readonly reader: Reader,
    private readonly cache: Cache,
    private readonly makeRef: RefMaker,
    /** For a snapshot: when it was taken. */
    private readonly takenAt?: number,
  ) {}

  get isBusy(): boolean {
    return this.#running > 0;
  }

  load(slots: readonly Slot[], ranges: readonly Range[], deadline: number): Promise<State> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ slots, ranges, deadline, resolve, reject });
      this.#schedule();
    });
  }

  #schedule(): void {
    if (this.#isScheduled || this.#running >= CONCURRENCY || this.#waiting.length === 0) return;
    this.#isScheduled = true;
    within(undefined, async () => {
      await undefined;
      this.#isScheduled = false;
      const orders = this.#waiting;
      this.#waiting = [];
      this.#running++;
      await this.#serve(orders).catch((error) => orders.forEach(({ reject }) => reject(error)));
      this.#running--;
      this.#schedule();
    });
  }

  async #serve(orders: readonly Order[]): Promise<void> {
    const { cache } = this;
    const slots = [...new Set(orders.flatMap((order) => order.slots))];
    const heads = slots.map(({ head }) => head);
    const objects = slots.map(({ address: { type, id } }, n) => ({
      type,
      id,
      known: revisionOf(heads[n]),
    }));
    const ranges = orders.flatMap((order) => order.ranges);
    const deadline = orders.reduce((latest, order) => Math.max(latest, order.deadline), 0);
    const time = this.takenAt ?? cache.now();
    const reading = await this.reader.read({ objects, ranges }, deadline);

    // A damaged object fails only those who asked for it.
    const versions = new Map<Slot, Version>();
    const errors = new Map<Slot, unknown>();
    slots.forEach((slot, n) => {
      try {
        const found = reading.objects[n] as Exclude<Found, "deferred">;
        if (found instanceof Error) throw found;
        const version = catchUp(slot.address, heads[n], found, this.makeRef);
        versions.set(slot, cache.learn(slot, version, time));
      } catch (error) {
        errors.set(slot, error);
      }
    });
    let next = 0;
    for (const order of orders) {
      const answers = reading.ranges.slice(next, (next += order.ranges.length));
      const damaged = errors.size > 0 ? order.slots.find((slot) => errors.has(slot)) : undefined;
      if (damaged) order.reject(errors.get(damaged));
      else {
        const own = order.slots.map((slot): [Slot, Version] => [
          slot,
          versions.get(slot) as Version,
        ]);
        order.resolve({ time, versions: new Map(own), ranges: answers });
      }
    }
  }
}
