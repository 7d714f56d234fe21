import { appended, empty } from "../values/appended.js";
import { KeyedList } from "../values/keyed-list.js";
import type { Definitions } from "../indexes/definitions.js";
import { idIn } from "../indexes/entries.js";
import { giveUp } from "../journal/host.js";
import { limitExceeded, limits } from "../limits.js";
import { type Address, addressOf } from "../values/handle.js";
import { ActiveVersion } from "./active-version.js";
import type { Commit, Eventually, Listing, Slot, Update, View } from "./keeper.js";
import { ownWritesTo } from "./own-writes.js";
import { orderOf, type Range } from "./range.js";
import type { Run } from "./run.js";
import { withUniqueKeys } from "./uniqueness.js";
import { Version } from "./version.js";

/** A stale object, with its stale paths. */
export interface Conflict {
  readonly address: Address;
  paths: string[];
}

/** The objects and the ranges that one run uses. It is found as the run goes. */
export class BaseSet {
  listings: Listing[] = empty;
  /** Whether it has been moved onto another transaction's commit. */
  wasMerged = false;
  /** Whether it writes an object whose class has indexes, as of the last `seal`. */
  isIndexed = false;
  /** The definitions by which it was last sealed. */
  #definitions: Definitions | undefined;
  readonly #actives = new KeyedList<ActiveVersion>();
  /** The last use that had to wait for the store. Later ones queue behind it, in call order. */
  #waiting: Promise<unknown> | undefined;

  constructor(
    private readonly run: Run,
    private readonly view: View,
  ) {}

  get actives(): readonly ActiveVersion[] {
    return this.#actives.items;
  }

  /** Whether the run is waiting for the store. */
  get isLoading(): boolean {
    return this.#waiting !== undefined;
  }

  withObject<T>(address: Address, use: (active: ActiveVersion) => T): Eventually<T> {
    const slot = this.run.transaction.held.at(address);
    const known = this.#actives.get(slot);
    if (known && !this.#waiting) return use(known);
    const version = known?.base ?? this.#versionOf(slot);
    if (!(version instanceof Promise) && !this.#waiting) return use(this.#derive(slot, version));
    if (this.run.isProcedure) {
      Promise.resolve(version).catch(() => {});
      return giveUp(this.run);
    }
    return this.#useLater(slot, version, use);
  }

  /** The ids or the entries in a range, with the run's own writes. */
  list(range: Range): Eventually<string[]> {
    if (this.#waiting) return this.#inOrder(undefined, () => this.#list(range));
    return this.#list(range);
  }

  /** Every slot that a reconciliation should have the turn of. */
  slots(): Slot[] {
    return this.#actives.items.map(({ slot }) => slot).concat(this.catalogs());
  }

  /** The slots of the types and indexes that it listed. */
  catalogs(): Slot[] {
    return this.listings.map(({ range }) => this.#catalog(range.type));
  }

  /** An update's object, and the sets of ids or entries that it may change too. */
  affectedBy({ slot }: Update): Slot[] {
    return [slot, ...this.#catalogsOf(this.#actives.get(slot) as ActiveVersion)];
  }

  /** Whether a commit would write something on which there is a reservation. */
  get meetsReservation(): boolean {
    for (const active of this.#actives.items) {
      if (!active.isChanged) continue;
      if (active.slot.isReserved) return true;
      for (const catalog of this.#catalogsOf(active)) if (catalog.isReserved) return true;
    }
    return false;
  }

  get isContested(): boolean {
    for (const { slot, isReplaced } of this.#actives.items)
      if (slot.turns || isReplaced) return true;
    return this.isIndexed;
  }

  /** The slots that a commit would write and that have a commit turn on them. */
  contested(): Slot[] {
    const slots: Slot[] = [];
    for (const active of this.#actives.items) {
      if (!active.isChanged) continue;
      if (active.slot.turns) slots.push(active.slot);
      for (const catalog of this.#catalogsOf(active)) if (catalog.turns) slots.push(catalog);
    }
    return slots;
  }

  /** What its writes must wait for, because an index of their classes is not there yet. */
  indexObstacle(): Promise<unknown> | undefined {
    if (!this.isIndexed) return undefined;
    const { home, terms } = this.run.transaction;
    for (const active of terms.isChore ? empty : this.#actives.items) {
      const obstacle = active.isChanged && home.indexer.obstacle(active);
      if (obstacle) return obstacle;
    }
    return undefined;
  }

  /** Works out the states to commit, and tells whether any is new. */
  seal(): boolean {
    let growth = 0;
    let isChanged = false;
    const definitions = (this.#definitions = this.run.transaction.keeper.definitions);
    for (const active of this.#actives.items) {
      active.seal(definitions.of(active.slot.address.type));
      this.isIndexed ||= active.entries.length > 0;
      this.isIndexed ||= active.isChanged && !!active.schema?.indexes.length;
      growth += Math.max(0, active.growth);
      isChanged ||= active.isChanged;
    }
    if (growth <= limits.transactionSize) return isChanged;
    const { method } = this.run.transaction;
    const what = `${method} adds more than ${limits.transactionSize / 2 ** 20} MiB`;
    throw limitExceeded(what, "Split it into several transactions");
  }

  /** Whether every object is still at its base version, and the indexes are the same. */
  get isCurrent(): boolean {
    for (const { slot, base } of this.#actives.items) if (slot.latest !== base) return false;
    return !this.#definitions || this.#definitions === this.run.transaction.keeper.definitions;
  }

  /**
   * Moves every active version onto a newer base, by default the latest, unless something that was
   * read has changed. Returns the conflict set.
   */
  merge(newer?: ReadonlyMap<Slot, Version>): Conflict[] | undefined {
    let conflicts: Conflict[] = empty;
    for (const active of this.#actives.items) {
      const paths = active.findStale(nextBase(active, newer));
      if (paths.length > 0)
        conflicts = appended(conflicts, { address: active.slot.address, paths });
    }
    if (conflicts.length > 0) return conflicts;
    for (const active of this.#actives.items) {
      const version = nextBase(active, newer);
      this.wasMerged ||= version.number !== active.base.number || version.life !== active.base.life;
      active.rebase(version);
    }
    return undefined;
  }

  /** Without `writes`, a commit only has what was read confirmed. */
  commit(writes: boolean): Commit {
    const updates = this.#actives.items.map((active) => active.update(writes));
    const commit = { updates, listings: this.listings, edition: this.#definitions?.edition ?? "" };
    if (!writes || !this.isIndexed) return commit;
    const { terms, session } = this.run.transaction;
    // A build may migrate one key onto another that it has yet to migrate. It checks them at its end.
    return terms.isChore ? commit : withUniqueKeys(commit, session);
  }

  #useLater<T>(
    slot: Slot,
    load: Eventually<Version>,
    use: (active: ActiveVersion) => T,
  ): Promise<T> {
    // The view may have moved on by the time that this use's turn comes.
    return this.#inOrder(load, () =>
      use(this.#actives.get(slot) ?? this.#derive(slot, this.#versionOf(slot) as Version)),
    );
  }

  #versionOf(slot: Slot): Eventually<Version> {
    return this.run.transaction.held.isUnborn(slot) ? Version.unborn : this.view.version(slot);
  }

  #derive(slot: Slot, version: Version): ActiveVersion {
    return this.#actives.add(new ActiveVersion(this.run, slot, version));
  }

  #list(range: Range): Eventually<string[]> {
    this.#catalog(range.type);
    const { replaced, added } = ownWritesTo(range, this.run.frame.readOnly ? empty : this.actives);
    const limit = range.limit === undefined ? undefined : range.limit + replaced.size;
    const wider = { ...range, limit };
    const adjust = (ids: readonly string[]): string[] => {
      this.listings = appended(this.listings, { range: wider, ids });
      const others = ids.filter((id) => !replaced.has(range.index ? idIn(id) : id));
      return others.concat(added).sort(orderOf(range)).slice(0, range.limit);
    };
    const ids = this.view.list(wider);
    return ids instanceof Promise ? this.#inOrder(ids, adjust) : adjust(ids);
  }

  #catalogsOf({ slot, isReplaced, entries }: ActiveVersion): readonly Slot[] {
    if (!isReplaced && entries.length === 0) return empty;
    const types = entries.map(({ index }) => index.name);
    return (isReplaced ? [slot.address.type, ...types] : types).map((type) => this.#catalog(type));
  }

  #catalog(type: string): Slot {
    const { transaction } = this.run;
    return transaction.held.at(addressOf(transaction.home, type, ""));
  }

  #inOrder<V, T>(load: Eventually<V>, use: (loaded: V) => Eventually<T>): Promise<T> {
    const ready = Promise.all([this.run.load(load), this.#waiting]);
    this.#waiting = ready;
    return ready.then(([loaded]) => {
      if (this.#waiting === ready) this.#waiting = undefined;
      return use(loaded);
    });
  }
}

function nextBase({ slot, base }: ActiveVersion, newer?: ReadonlyMap<Slot, Version>): Version {
  return newer ? (newer.get(slot) ?? base) : slot.latest;
}
