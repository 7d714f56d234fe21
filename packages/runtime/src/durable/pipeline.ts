// Group commit. A validated commit becomes the tip of its objects at once, so that the next can
// build on it, and all that are in line go to the database as one batch. Nobody is answered, and no
// first run sees them, until that batch is durable.
import { randomUUID } from "node:crypto";
import { ReknitError } from "../errors.js";
import { within } from "../transactions/frame.js";
import type { Commit, Slot, Update } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import { keyOf } from "../values/handle.js";
import type { Cache } from "./cache.js";
import type { Leases } from "./leases.js";
import { changeOf, isSameRevision, revisionOf } from "./log.js";
import {
  type Batch,
  type Check,
  type Connection,
  HEAD_START,
  type Name,
  type Write,
} from "./store.js";

/** A commit in line. It leaves the line by exactly one of its three methods. */
export interface Entry {
  readonly commit: Commit;
  readonly deadline: number;
  /** Its place in line among processes, if it was ever refused. */
  readonly ticket: number | undefined;
  /** Whether it has been refused so often that no unknown reservation may stop it again. */
  readonly isOverdue: boolean;
  /** The reservations of other processes that it has passed, unless it needs to know of no more. */
  heeded(): string[] | undefined;
  written(): void;
  /** It built on a commit that was not written, and must be validated again. */
  unwound(): void;
  failed(error: unknown): void;
}

const BATCH_SIZE = 2000;
/** How long past its deadline a call waits to learn whether it committed. */
const SETTLING_TIME = 5000;

export class Pipeline<E extends Entry> {
  #line: E[] = [];
  /** How many at the front of the line are being written. */
  #inFlight = 0;
  #flushing: Promise<void> | undefined;
  #whenMoved: (() => void)[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly cache: Cache,
    private readonly leases: Leases,
    /** Takes over commits that the database refused, or that built on one that it did. */
    private readonly refused: (entries: E[], names: ReadonlySet<string>) => void,
  ) {}

  add(entry: E): void {
    for (const { slot, before, after } of entry.commit.updates)
      if (after !== before) slot.tip = after;
    this.#line.push(entry);
    this.#flushing ??= within(undefined, () => this.#flush());
  }

  /** Takes a commit out of the line, unless it is being written. */
  withdraw(entry: E): boolean {
    if (this.#line.indexOf(entry) < this.#inFlight) return false;
    for (const other of this.#unwind((each) => each === entry))
      if (other !== entry) other.unwound();
    return true;
  }

  /** Whether a commit in line creates or deletes an object of a type. */
  changesIdsOf(type: string): boolean {
    const changesIds = ({ slot, before, after }: Update): boolean =>
      slot.address.type === type && !before.root !== !after.root;
    return this.#line.some(({ commit }) => commit.updates.some(changesIds));
  }

  /** Whether the latest versions of these slots, tips included, belong to one serial state. */
  areConsistent(slots: readonly Slot[]): boolean {
    const { cache } = this;
    const versions = new Map<Slot, Version>();
    const follows = ({ slot, before, after }: Update): boolean => {
      const last = versions.get(slot) ?? (cache.isConfirmed(slot) ? slot.head : undefined);
      versions.set(slot, after);
      return last !== undefined && isSameRevision(last, before);
    };
    return (
      slots.every((slot) => cache.isConfirmed(slot)) &&
      this.#line.every(({ commit }) => !dependsOnAbsence(commit) && commit.updates.every(follows))
    );
  }

  /** Resolves when every commit that is now in line for these slots has left it. */
  async drained(slots: readonly Slot[]): Promise<void> {
    const isBusy = (slot: Slot): boolean =>
      slot.address.id ? !!slot.tip : this.changesIdsOf(slot.address.type);
    const ahead = new Set(slots.some(isBusy) ? this.#line : []);
    while (ahead.has(this.#line[0] as E))
      await new Promise<void>((wake) => this.#whenMoved.push(wake));
  }

  async idle(): Promise<void> {
    await this.#flushing;
  }

  async #flush(): Promise<void> {
    do {
      // Whatever is ready in this turn of the event loop joins the batch.
      await new Promise(setImmediate);
      const entries = nextBatch(this.#line);
      this.#inFlight = entries.length;
      if (entries.length > 0) await this.#write(entries);
      this.#inFlight = 0;
    } while (this.#line.length > 0);
    this.leases.release(this.leases.takeSpent());
    this.#flushing = undefined;
  }

  async #write(entries: E[]): Promise<void> {
    const updates = netUpdates(entries);
    const releases = entries.length === this.#line.length ? this.leases.takeSpent() : [];
    let refusals: Name[];
    try {
      refusals = await this.connection.write(this.#batch(entries, updates, releases));
    } catch (error) {
      this.leases.release(releases);
      return this.#fail(new Set(entries), error);
    }
    if (refusals.length > 0) {
      this.leases.release(releases);
      const names = new Set(refusals.map(({ type, id }) => keyOf(type, id)));
      return this.refused(
        this.#unwind(({ commit }) => touchesAny(commit, names)),
        names,
      );
    }

    this.leases.forget(releases);
    if (entries.some(({ commit }) => dependsOnAbsence(commit))) this.cache.noteNews();
    for (const { slot, before, after } of updates) {
      if (after !== before) this.cache.wrote(slot, after);
      if (slot.tip === after) slot.tip = undefined;
    }
    this.#move(this.#line.slice(entries.length));
    for (const entry of entries) entry.written();
  }

  #batch(entries: E[], updates: Update[], releases: string[]): Batch {
    const token = randomUUID();
    const checks: Check[] = [];
    const writes: Write[] = [];
    for (const { slot, before, after } of updates) {
      const { type, id } = slot.address;
      const check = { type, id, expected: revisionOf(before) };
      if (after === before || (!before.root && !after.root)) checks.push(check);
      else {
        after.token = token;
        writes.push({ ...check, change: changeOf(type, before, after) });
      }
    }
    const tickets = [
      ...entries.flatMap(({ ticket }) => ticket ?? []),
      ...this.leases.ticketsFor(updates.map(({ slot }) => slot)),
    ];
    const deadlines = entries.map(({ deadline }) => deadline);
    return {
      checks,
      ranges: entries.flatMap(({ commit }) =>
        commit.listings.map(({ range, ids }) => ({ ...range, ids })),
      ),
      writes,
      owner: this.leases.owner,
      ticket: tickets.length > 0 ? Math.min(...tickets) : undefined,
      heeded: heededBy(entries),
      releases,
      deadline: Math.min(...deadlines),
      settleBy: Math.max(...deadlines) + SETTLING_TIME,
    };
  }

  /**
   * If the batch only ran into its earliest deadline, the commits with time left try again. If its
   * outcome is unknown, those that wrote nothing do.
   */
  #fail(batch: Set<E>, error: unknown): void {
    const now = Date.now() + 2 * HEAD_START;
    const code = error instanceof ReknitError && error.code;
    const ranOut = [...batch].some(({ deadline }) => deadline <= now);
    const triesAgain = ({ commit, deadline }: E): boolean =>
      code === "COMMIT_UNKNOWN"
        ? commit.updates.every(({ before, after }) => after === before)
        : code === "STORE_UNAVAILABLE" && ranOut && deadline > now;
    for (const entry of this.#unwind((each) => batch.has(each))) {
      if (!batch.has(entry) || triesAgain(entry)) entry.unwound();
      else entry.failed(error);
    }
  }

  /** Removes some commits and all that built on them, and puts the tips back. */
  #unwind(isDoomed: (entry: E) => boolean): E[] {
    const tainted = new Set<Slot>();
    const removed: E[] = [];
    const kept: E[] = [];
    for (const entry of this.#line) {
      const { updates } = entry.commit;
      const goes = isDoomed(entry) || updates.some(({ slot }) => tainted.has(slot));
      (goes ? removed : kept).push(entry);
      if (goes)
        for (const { slot, before, after } of updates) if (after !== before) tainted.add(slot);
    }
    for (const slot of tainted) slot.tip = undefined;
    for (const { slot, before, after } of netUpdates(kept)) if (after !== before) slot.tip = after;
    this.#move(kept);
    return removed;
  }

  #move(line: E[]): void {
    this.#line = line;
    for (const wake of this.#whenMoved.splice(0)) wake();
  }
}

/**
 * The front of the line, as far as each commit starts from the versions that the ones before it
 * left. A read can bring in a newer head between two, and then each needs its own check.
 */
function nextBatch<E extends Entry>(line: readonly E[]): E[] {
  const versions = new Map<Slot, Version>();
  const follows = ({ slot, before }: Update): boolean => (versions.get(slot) ?? before) === before;
  const entries: E[] = [];
  for (const entry of line) {
    if (entries.length === BATCH_SIZE || !entry.commit.updates.every(follows)) break;
    for (const { slot, after } of entry.commit.updates) versions.set(slot, after);
    entries.push(entry);
  }
  return entries;
}

function heededBy(entries: readonly Entry[]): string[] | undefined {
  const lists = entries.map((entry) => entry.heeded()).filter((list) => list !== undefined);
  if (lists.length === 0 || entries.some(({ isOverdue }) => isOverdue)) return undefined;
  return [...new Set(lists.flat())];
}

/** One update for each object, from before the first commit to after the last. */
function netUpdates(entries: readonly Entry[]): Update[] {
  const net = new Map<Slot, Update>();
  for (const update of entries.flatMap(({ commit }) => commit.updates)) {
    const first = net.get(update.slot);
    net.set(update.slot, first ? { ...update, before: first.before } : update);
  }
  return [...net.values()];
}

function dependsOnAbsence({ updates, listings }: Commit): boolean {
  return listings.length > 0 || updates.some(({ before }) => !before.root);
}

function touchesAny({ updates, listings }: Commit, names: ReadonlySet<string>): boolean {
  const hasIds = (type: string): boolean => names.has(keyOf(type, ""));
  return (
    listings.some(({ range }) => hasIds(range.type)) ||
    updates.some(
      ({ slot: { address }, before, after }) =>
        names.has(address.key) ||
        ((before.life !== after.life || !before.root !== !after.root) && hasIds(address.type)),
    )
  );
}
