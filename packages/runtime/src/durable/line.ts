// The commits that wait for the database, in the order in which they were validated. Each is the
// tip of its objects at once, so that the next can build on it.
import { changesIds, type Commit, type Slot, type Update } from "../transactions/keeper.js";
import { affects, type Listing } from "../transactions/range.js";
import type { Version } from "../transactions/version.js";
import { keyOf } from "../values/handle.js";
import { type Basis, Descent } from "./descent.js";
import { Footprint, setsChangedBy, UniqueKeys } from "./footprint.js";

export interface InLine {
  readonly commit: Commit;
  /** Set if it may hold up or fail its batch. It then shares one only with those that have the same. */
  readonly suspicion: object | undefined;
}

const BATCH_SIZE = 2000;
/** A batch takes no further commits once it has this many bytes. */
export const BATCH_BYTES = 4 * 2 ** 20;

export class Line<E extends InLine> {
  readonly #entries = new Set<E>();
  /** Those that are in a batch. */
  readonly #taken = new Set<E>();
  readonly #watchers = new Map<E, (() => void)[]>();
  #descents: WeakMap<Basis, Descent> | undefined;

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  get hasWaiting(): boolean {
    return this.#entries.size > this.#taken.size;
  }

  has(entry: E): boolean {
    return this.#entries.has(entry);
  }

  isTaken(entry: E): boolean {
    return this.#taken.has(entry);
  }

  add(entry: E): void {
    this.#entries.add(entry);
    setTips(entry.commit);
  }

  /**
   * The commits for a batch. One passes those ahead of it only if it has nothing to do with them.
   * Each starts from the versions that the ones before it left: a read can bring in a newer head
   * between two, and then each needs its own check.
   */
  take(areSuspects: boolean): E[] {
    const ahead = new Footprint();
    const keys = new UniqueKeys();
    const versions = new Map<Slot, Version>();
    const follows = ({ slot, before }: Update): boolean =>
      (versions.get(slot) ?? before) === before;
    const batch: E[] = [];
    let growth = 0;
    for (const entry of this.#entries) {
      const { commit, suspicion } = entry;
      const belongs = batch[0]
        ? suspicion === batch[0].suspicion && commit.edition === batch[0].commit.edition
        : !!suspicion === areSuspects;
      if (
        !belongs ||
        this.#taken.has(entry) ||
        ahead.meets(commit) ||
        keys.areListedBy(commit) ||
        !commit.updates.every(follows)
      ) {
        ahead.add(commit);
        continue;
      }
      for (const { slot, before, after } of commit.updates) {
        versions.set(slot, after);
        growth += Math.max((after.root?.weight ?? 0) - (before.root?.weight ?? 0), 0);
      }
      keys.add(commit);
      this.#taken.add(entry);
      if (batch.push(entry) === BATCH_SIZE || growth >= BATCH_BYTES) break;
    }
    return batch;
  }

  putBack(entries: readonly E[]): void {
    for (const entry of entries) this.#taken.delete(entry);
  }

  /** Removes commits that are written. */
  remove(entries: readonly E[]): void {
    for (const entry of entries) {
      for (const { slot, after } of entry.commit.updates)
        if (slot.tip === after) slot.tip = undefined;
      this.#delete(entry);
    }
  }

  /** Removes some waiting commits and all that built on them, and puts the tips back. */
  unwind(isDoomed: (entry: E) => boolean): E[] {
    const tainted = new Set<Slot>();
    const removed: E[] = [];
    for (const entry of this.#entries) {
      if (this.#taken.has(entry)) continue;
      const { updates } = entry.commit;
      if (!isDoomed(entry) && !updates.some(({ slot }) => tainted.has(slot))) continue;
      removed.push(entry);
      this.#delete(entry);
      for (const { slot, before, after } of updates) if (after !== before) tainted.add(slot);
    }
    for (const slot of tainted) slot.tip = undefined;
    for (const { commit } of this.#entries) setTips(commit);
    return removed;
  }

  /** Whether a commit in line may change a listing. Any creation or deletion may one of ids. */
  changes(listing: Listing): boolean {
    const { type, index } = listing.range;
    const changesIt = (update: Update): boolean =>
      index
        ? update.entries.some((entry) => affects(entry, listing))
        : update.slot.address.type === type && changesIds(update);
    for (const { commit } of this.#entries) if (commit.updates.some(changesIt)) return true;
    return false;
  }

  /** Whether the latest versions of some slots follow from heads that belong to one state. */
  leadsFrom(basis: Basis, slots: readonly Slot[]): boolean {
    if (!slots.every((slot) => basis.has(slot))) return false;
    if (!slots.some(({ tip }) => tip)) return true;
    const descents = (this.#descents ??= new WeakMap());
    if (!descents.has(basis)) descents.set(basis, new Descent(basis, this.#entries));
    return (descents.get(basis) as Descent).reaches(slots);
  }

  /** Resolves when every commit that is now in line for these slots has left it. */
  async drained(slots: readonly Slot[]): Promise<void> {
    const keys = new Set(
      slots.filter(({ tip, address }) => tip || !address.id).map(({ key }) => key),
    );
    const last = new Map<string, E>();
    for (const entry of keys.size > 0 ? this.#entries : []) {
      for (const update of entry.commit.updates) {
        const { key } = update.slot;
        if (update.after !== update.before && keys.has(key)) last.set(key, entry);
        // Creations do not wait for each other, so the last in line may not be the last to leave.
        if (setsChangedBy(update).some((set) => keys.has(keyOf(set, "")))) last.set(key, entry);
      }
    }
    await Promise.all([...new Set(last.values())].map((entry) => this.#leaving(entry)));
  }

  #leaving(entry: E): Promise<void> {
    return new Promise((wake) => {
      if (!this.#watchers.get(entry)?.push(wake)) this.#watchers.set(entry, [wake]);
    });
  }

  #delete(entry: E): void {
    this.#descents = undefined;
    this.#entries.delete(entry);
    this.#taken.delete(entry);
    for (const wake of this.#watchers.get(entry) ?? []) wake();
    this.#watchers.delete(entry);
  }
}

function setTips({ updates }: Commit): void {
  for (const { slot, before, after } of updates) if (after !== before) slot.tip = after;
}

/** The keys of all the names over which a store may refuse a commit. */
export function namesIn({ updates, listings }: Commit): string[] {
  const names = listings.map(({ range }) => keyOf(range.type, ""));
  for (const update of updates) {
    const { slot, before, after } = update;
    names.push(slot.key);
    if (before.life !== after.life) names.push(keyOf(slot.address.type, ""));
    for (const set of setsChangedBy(update)) names.push(keyOf(set, ""));
  }
  return names;
}
