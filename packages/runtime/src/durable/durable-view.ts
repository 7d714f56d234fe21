import { KeyedList } from "../values/keyed-list.js";
import { isSameList } from "../values/equality.js";
import { never, within } from "../transactions/frame.js";
import type { Eventually, Listing, Party, Slot, View, Viewer } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import type { Cache } from "./cache.js";
import type { DurableKeeper, Pin } from "./durable-keeper.js";
import type { State } from "./loader.js";
import type { Range } from "./store.js";

/** After this many loads, asking again about everything read so far costs more than a snapshot. */
const EXTENSIONS = 12;
/**
 * About the milliseconds that it takes to ask about a run's objects again. A writer keeps an unused
 * snapshot for no longer than that, and waits for one no longer than its next loads would take.
 */
const ASKING_TIME = { least: 1, forEachObject: 0.02, most: 200 };

export type SnapshotNeed = "none" | "while loading" | "throughout";

/**
 * One run's state of a shared database. Mostly it holds nothing there: each load also asks about
 * all that was loaded before, and moves the run forward if that has changed harmlessly. A run that
 * must not fail that way holds a snapshot of the database's own.
 */
export class DurableView implements View {
  readonly isTentative = false;
  /** The state that had moved too far from this one, if the run was given up for that. */
  movedTo: State | undefined;
  hasListed = false;
  readonly #versions = new Map<Slot, Version>();
  readonly #listings: Listing[] = [];
  /** The requests for the next load, which goes out once the one before has come back. */
  #next:
    | { slots: Set<Slot>; ranges: Range[]; done: Promise<readonly (readonly string[])[]> }
    | undefined;
  #last: Promise<unknown> | undefined;
  #loads = 0;
  #time = 0;
  #snapshot: Pin | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #isReleased = false;

  constructor(
    private readonly keeper: DurableKeeper,
    private readonly party: Party,
    private readonly viewer: Viewer,
    private readonly need: SnapshotNeed,
    /** A state to begin with, or what must happen before the first load. */
    start: State | Promise<void> | undefined,
  ) {
    if (start instanceof Promise) this.#last = start;
    else if (start) this.#moveTo(start);
  }

  version(slot: Slot): Eventually<Version> {
    const version = this.#versions.get(slot);
    if (version) return version;
    const { slots, done } = this.#request();
    slots.add(slot);
    return done.then(() => this.#versions.get(slot) as Version);
  }

  async list(range: Range): Promise<readonly string[]> {
    const { ranges, done } = this.#request();
    this.hasListed = true;
    const at = ranges.push(range) - 1;
    return (await done)[at] ?? [];
  }

  release(): void {
    this.#isReleased = true;
    this.#dropSnapshot();
  }

  #request() {
    if (this.#next) return this.#next;
    const slots = new Set<Slot>();
    const ranges: Range[] = [];
    const done = Promise.resolve(this.#last).then(() => this.#load(slots, ranges));
    this.#last = done;
    return (this.#next = { slots, ranges, done });
  }

  async #load(slots: Set<Slot>, ranges: Range[]): Promise<readonly (readonly string[])[]> {
    const { party, viewer } = this;
    this.#next = undefined;
    clearTimeout(this.#idleTimer);
    const mayHaveMoved = !this.#snapshot;
    if (mayHaveMoved && (this.need !== "none" || this.#loads++ >= EXTENSIONS))
      await this.#takeSnapshot();
    if (this.#isReleased) return never();

    const wanted = [...slots];
    // Whatever an earlier run used, this one is likely to use too.
    if (mayHaveMoved) for (const slot of party.storedSlots) slots.add(slot);
    const earlier = mayHaveMoved ? this.#listings : [];
    const loader = this.#snapshot?.loader ?? this.keeper.loader;
    const asked = [...ranges, ...earlier.map(({ range }) => range)];
    const state = await loader.load([...slots], asked, party.deadline);
    if (this.#isReleased) return never();

    const listingsHold = earlier.every(({ ids }, n) =>
      isSameList(ids, state.ranges[ranges.length + n]),
    );
    if (mayHaveMoved && !(listingsHold && viewer.advance(state.versions))) {
      const mayStay = !this.#snapshot && ranges.length === 0 && listingsHold;
      if (mayStay && this.#stayWith(wanted, state)) return [];
      this.movedTo = state;
      viewer.abandon();
      return never();
    }
    this.#moveTo(state);
    if (this.#snapshot && this.need !== "throughout") this.#dropSnapshotWhenIdle();
    ranges.forEach((range, n) => this.#listings.push({ range, ids: state.ranges[n] ?? [] }));
    return state.ranges;
  }

  #moveTo({ time, versions }: State): void {
    this.#time = time;
    for (const [slot, version] of versions) this.#versions.set(slot, version);
  }

  /**
   * An object that has not changed since before this view's state is a part of that state too,
   * unless a rollback has brought it back. No token would show one that undid a deletion.
   */
  #stayWith(slots: readonly Slot[], { versions }: State): boolean {
    const isOld = (version?: Version): boolean => !!version?.root && version.time < this.#time;
    if (!slots.every((slot) => isOld(versions.get(slot)))) return false;
    for (const [slot, { root }] of this.#versions)
      if (!root && versions.get(slot)?.root) return false;
    for (const slot of slots) this.#versions.set(slot, versions.get(slot) as Version);
    return true;
  }

  async #takeSnapshot(): Promise<void> {
    const opening = within(undefined, () => this.keeper.snapshot(this.party.deadline));
    const patience = EXTENSIONS * this.#askingTime();
    this.#snapshot = await (this.need === "throughout" ? opening : unlessLate(opening, patience));
    // A large run that has let its snapshot go takes the next at once.
    if (!this.#snapshot || this.party.slots.length < EXTENSIONS ** 2) this.#loads = 0;
    if (this.#isReleased) this.release();
  }

  #dropSnapshotWhenIdle(): void {
    this.#idleTimer = setTimeout(() => this.#next ?? this.#dropSnapshot(), this.#askingTime());
  }

  #askingTime(): number {
    const { least, forEachObject, most } = ASKING_TIME;
    return Math.min(least + forEachObject * this.party.slots.length, most);
  }

  #dropSnapshot(): void {
    clearTimeout(this.#idleTimer);
    void this.#snapshot?.held.release();
    this.#snapshot = undefined;
  }
}

/** Readers may hold every snapshot that there is room for. One that comes too late is given back. */
async function unlessLate(opening: Promise<Pin>, patience: number): Promise<Pin | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>(
    (resolve) => (timer = setTimeout(resolve, patience, undefined)),
  );
  const pin = await Promise.race([opening, late]).finally(() => clearTimeout(timer));
  if (!pin) opening.then(({ held }) => held.release()).catch(() => {});
  return pin;
}

/**
 * For reconciling on objects whose latest versions are consistent. It sees the commits that are
 * still in line for the next write, so that a whole queue of callers can share that write.
 */
export class TipView implements View {
  readonly isTentative = true;
  wasTooNarrow = false;
  readonly #versions = new KeyedList<{ readonly key: Slot; readonly version: Version }>();

  constructor(
    slots: readonly Slot[],
    private readonly viewer: Viewer,
  ) {
    for (const slot of slots) this.#versions.add({ key: slot, version: slot.latest });
  }

  version(slot: Slot): Eventually<Version> {
    return this.#versions.get(slot)?.version ?? this.list();
  }

  /** Nothing else is known to be consistent with these versions. The next run has a wider view. */
  list(): Promise<never> {
    this.wasTooNarrow = true;
    this.viewer.abandon();
    return never();
  }

  release(): void {}
}

/** For a guess: the latest version of one object, if no other process is likely to have a newer. */
export class GuessView implements View {
  readonly isTentative = true;
  #hasAnswered = false;

  constructor(
    private readonly cache: Cache,
    private readonly viewer: Viewer,
  ) {}

  version(slot: Slot): Eventually<Version> {
    const isFree = !slot.turns && !slot.isReserved && this.cache.isLikelyCurrent(slot);
    if (this.#hasAnswered || !isFree) return this.list();
    this.#hasAnswered = true;
    return slot.latest;
  }

  list(): Promise<never> {
    this.viewer.abandon();
    return never();
  }

  release(): void {}
}
