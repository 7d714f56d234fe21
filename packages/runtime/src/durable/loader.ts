import { ReknitError } from "../errors.js";
import type { Slot } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import type { Cache, CachedSlot, Moment } from "./cache.js";
import type { Counts } from "../transactions/store-stats.js";
import type { RefMaker } from "./encoding.js";
import { Lanes } from "./lanes.js";
import { bytesIn, catchUp, isAt, isBefore, revisionOf } from "./log.js";
import { Pace, PIECE, type Work } from "./pace.js";
import type { Found, Range, Reader } from "./store.js";
import type { Timeline, Witnesses } from "./timeline.js";

/** Objects and ranges as one state of the database had them. */
export interface State {
  /** On the cache's clock. The state is from this time or later. */
  readonly time: number;
  readonly versions: Map<Slot, Version>;
  readonly ranges: readonly (readonly string[])[];
}

/** What all of an object base's loaders share. */
export interface Surroundings {
  readonly cache: Cache;
  readonly timeline: Timeline;
  readonly counts: Counts;
  readonly makeRef: RefMaker;
}

/** What a snapshot's loader has to know of it. */
export interface Pinned {
  readonly takenAt: Moment;
  readonly witnesses: Witnesses;
  readonly versions: Map<Slot, Version>;
}

interface Order {
  readonly slots: readonly Slot[];
  readonly ranges: readonly Range[];
  readonly deadline: number;
  readonly resolve: (state: State) => void;
  readonly reject: (error: unknown) => void;
  /** The bytes that its query may bring. */
  budget: number;
  /** Whether it shares no query, because a shared one met damage that the store could not place. */
  isAlone: boolean;
}

/** What a query said of one object, and the version that this leads to once it is decoded. */
interface Answer {
  readonly known: Version | undefined;
  found: Found;
  version?: Version;
}

const MOST_QUERIES = 2;
/** A query takes no further orders once it has this many objects and ranges. */
const MOST_OBJECTS = 1000;
const BUDGET = 4 * 2 ** 20;

/** Reads for many transactions at once. Each is answered by a query that began after it asked. */
export class Loader {
  #waiting: Order[] = [];
  readonly #lanes = new Lanes(MOST_QUERIES, () => this.#dispatch());
  /** Large objects that have arrived. Asking for one now would bring all of it again. */
  readonly #decoding = new Map<Slot, Promise<unknown>>();

  constructor(
    private readonly reader: Reader,
    private readonly around: Surroundings,
    private readonly pinned?: Pinned,
  ) {}

  get isBusy(): boolean {
    return !this.#lanes.isIdle || this.#decoding.size > 0;
  }

  load(slots: readonly Slot[], ranges: readonly Range[], deadline: number): Promise<State> {
    return new Promise((resolve, reject) => {
      this.#enqueue({ slots, ranges, deadline, resolve, reject, budget: BUDGET, isAlone: false });
    });
  }

  #enqueue(order: Order): void {
    const decoding = this.#decoding;
    const busy = decoding.size > 0 && order.slots.find((slot) => decoding.has(slot));
    if (busy) return void decoding.get(busy)?.then(() => this.#enqueue(order));
    this.#waiting.push(order);
    this.#lanes.schedule();
  }

  #dispatch(): void {
    if (this.#waiting.length === 0 || !this.#lanes.hasRoom()) return;
    const [orders, slots] = this.#nextQuery();
    void this.#lanes.occupy(() =>
      this.#ask(orders, slots).catch((error) => this.#fail(orders, error)),
    );
    if (this.#waiting.length > 0) this.#lanes.schedule();
  }

  #nextQuery(): [Order[], Slot[]] {
    const slots = new Set<Slot>();
    let [count, ranges] = [0, 0];
    for (const order of this.#waiting) {
      if (count > 0 && (order.isAlone || slots.size + ranges >= MOST_OBJECTS)) break;
      for (const slot of order.slots) slots.add(slot);
      ranges += order.ranges.length;
      count++;
      if (order.isAlone) break;
    }
    return [this.#waiting.splice(0, count), [...slots]];
  }

  #fail(orders: readonly Order[], error: unknown): void {
    const isDamage = error instanceof ReknitError && error.code === "STORE_FORMAT";
    for (const order of orders) {
      if (isDamage && orders.length > 1) this.#enqueue({ ...order, isAlone: true });
      else order.reject(error);
    }
  }

  async #ask(orders: readonly Order[], slots: readonly Slot[]): Promise<void> {
    const { around, pinned } = this;
    const { cache, timeline } = around;
    let moment = pinned?.takenAt ?? { time: cache.now(), era: timeline.era };
    const known = slots.map((slot) => pinned?.versions.get(slot) ?? slot.head);
    const earlier = slots.map((slot) => cache.knownAt(slot, moment));
    const tokens = new Set(earlier.map((version) => version?.token ?? ""));
    const witnesses = timeline.witnesses(tokens, pinned?.witnesses);
    const query = {
      objects: slots.map(({ address: { type, id } }, n) => ({
        type,
        id,
        known: revisionOf(known[n]),
      })),
      ranges: orders.flatMap((order) => order.ranges),
      writers: [...witnesses.keys()],
      budget: slots.length > 1 ? highest(orders, "budget") : undefined,
    };
    around.counts.reads++;
    const askedAt = performance.now();
    const { objects, ranges, marks, now } = await this.reader.read(
      query,
      highest(orders, "deadline"),
    );

    timeline.setClock(now, askedAt);
    const hasLost =
      [...witnesses.values()].some((number, n) => (marks[n] ?? 0) < number) ||
      earlier.some((version, n) => isBefore(objects[n], version));
    if (hasLost) moment = { time: moment.time, era: timeline.noteLoss(moment.era) };

    const answers = new Map<Slot, Answer>();
    slots.forEach((slot, n) => answers.set(slot, { known: known[n], found: objects[n] }));
    let next = 0;
    const listed = (order: Order) => ranges.slice(next, (next += order.ranges.length));
    const work = this.#serve(
      new Map(orders.map((order) => [order, listed(order)])),
      answers,
      moment,
    );
    const served = new Pace().run(work);
    if (served)
      this.#outwait(
        served.catch((error) => this.#fail(orders, error)),
        answers,
      );
  }

  #outwait(served: Promise<void>, answers: ReadonlyMap<Slot, Answer>): void {
    const slots = [...answers].filter(([, { found }]) => isLarge(found)).map(([slot]) => slot);
    const done = served.then(() => slots.forEach((slot) => this.#decoding.delete(slot)));
    for (const slot of slots) this.#decoding.set(slot, done);
  }

  /** Those who want nothing large are served first. Damage fails only those who asked for it. */
  *#serve(
    orders: ReadonlyMap<Order, State["ranges"]>,
    answers: ReadonlyMap<Slot, Answer>,
    moment: Moment,
  ): Work<void> {
    const answerFor = (slot: Slot): Answer => answers.get(slot) as Answer;
    const isSlow = ([{ slots }]: [Order, unknown]): number =>
      Number(slots.some((slot) => isLarge(answerFor(slot).found)));
    for (const [order, ranges] of [...orders].sort((a, b) => isSlow(a) - isSlow(b))) {
      const versions = new Map<Slot, Version>();
      const deferred: Slot[] = [];
      let damage: Error | undefined;
      for (const slot of order.slots) {
        const answer = answerFor(slot);
        if (!answer.version) yield* this.#decode(slot, answer, moment);
        if (answer.version) versions.set(slot, answer.version);
        else if (answer.found instanceof Error) damage ??= answer.found;
        else deferred.push(slot);
      }
      if (damage) order.reject(damage);
      else if (deferred.length > 0) this.#askAgain(order, deferred);
      else order.resolve({ time: moment.time, versions, ranges });
    }
  }

  *#decode(slot: Slot, answer: Answer, moment: Moment): Work<void> {
    const { cache, timeline, counts, makeRef } = this.around;
    const { known, found } = answer;
    if (found === "deferred" || found instanceof Error) return;
    try {
      const version =
        [slot.head, (slot as CachedSlot).sent].find((own) => isAt(found, own)) ??
        (yield* catchUp(slot.address, known, found, makeRef));
      if (found) counts[known?.root || !found.checkpoint ? "cacheHits" : "cacheMisses"]++;
      if (found) timeline.hear(version.token, moment.era);
      answer.version = cache.learn(slot, version, moment);
      this.pinned?.versions.set(slot, answer.version);
    } catch (error) {
      answer.found = error as ReknitError;
    }
  }

  /**
   * An order's objects must come from one state. So those that did not fit are first brought into
   * the cache, and then only their changes are left to ask for. Those may be large too.
   */
  #askAgain(order: Order, deferred: readonly Slot[]): void {
    if (order.slots.length === 1) return this.#enqueue(order);
    order.budget *= 2;
    const loads = deferred.map((slot) => this.load([slot], [], order.deadline));
    Promise.all(loads).then(() => this.#enqueue(order), order.reject);
  }
}

function highest(orders: readonly Order[], key: "budget" | "deadline"): number {
  return orders.reduce((most, order) => Math.max(most, order[key]), 0);
}

function isLarge(found: Found): boolean {
  return bytesIn(found) > PIECE;
}
