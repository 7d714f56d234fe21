// Group commit. All the commits that are in line go to the database as one batch. Nobody is
// answered until that batch is durable. If it takes long, those that have nothing to do with it
// go ahead in another.
import { ReknitError } from "../errors.js";
import { topicsOf } from "../transactions/feed.js";
import type { Keeper, Slot, Update } from "../transactions/keeper.js";
import { keyOf } from "../values/handle.js";
import { type Contents, contentsOf } from "./batch.js";
import type { CachedSlot } from "./cache.js";
import { Lanes } from "./lanes.js";
import type { Leases } from "./leases.js";
import { type InLine, Line, namesIn } from "./line.js";
import type { Surroundings } from "./loader.js";
import { LockedRows } from "./locked-rows.js";
import { Pace } from "./pace.js";
import { type Batch, type Connection, HEAD_START, type Refusal } from "./store.js";
import { tokenOf } from "./timeline.js";

/** A commit in line. It leaves the line by one of its last three methods, or as refused. */
export interface Entry extends InLine {
  readonly deadline: number;
  /** Its place in line among processes, if it ever took a lease. */
  readonly ticket: number | undefined;
  /** Whether it has been refused so often that no unknown reservation may stop it again. */
  readonly isOverdue: boolean;
  /** The reservations of other processes that it has passed, unless it needs to know of no more. */
  heeded(): string[] | undefined;
  written(): void;
  /** It was not written, and must be validated again. `isAlone`: and then share no batch. */
  unwound(isAlone?: boolean): void;
  failed(error: unknown): void;
}

/** The keys of the names that a batch was refused over, by reason. */
export type Refused = Readonly<Record<Refusal["reason"], ReadonlySet<string>>>;

/** Batches in flight, beside one of suspects. */
const MOST_BATCHES = 4;
/** Milliseconds to wait for a locked row: longer than another process's batch should hold it. */
const LOCK_WAIT = 200;
const SUSPECT_LOCK_WAIT = 10;
/** How long past its deadline a call waits to learn whether it committed. */
const SETTLING_TIME = 5000;

export class Pipeline<E extends Entry> {
  readonly line = new Line<E>();
  readonly locks = new LockedRows();
  readonly #lanes = new Lanes(MOST_BATCHES, () => this.#dispatch());
  readonly #suspectLane = new Lanes(1, () => this.#dispatch());
  #mayHaveSuspects = false;
  #whenIdle: (() => void) | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly around: Surroundings & Pick<Keeper, "feed">,
    private readonly leases: Leases,
    /** Takes over commits that are out of date, or that built on one that is. */
    private readonly refused: (entries: E[], names: Refused) => void,
  ) {}

  add(entry: E): void {
    this.line.add(entry);
    this.#mayHaveSuspects ||= entry.suspicion !== undefined;
    this.#lanes.schedule();
  }

  /** Takes a commit out of the line, unless it is being written. */
  withdraw(entry: E): boolean {
    if (this.line.isTaken(entry) || !this.line.has(entry)) return false;
    for (const other of this.line.unwind((each) => each === entry))
      if (other !== entry) other.unwound();
    this.#lanes.schedule();
    return true;
  }

  /** Has a lease released with these commits, or at once if they do not get in line. */
  releaseWith(entries: readonly E[], lease: string): void {
    this.leases.spend(lease, entries);
    this.#lanes.schedule();
  }

  /** Whether the latest versions of these slots, tips included, belong to one serial state. */
  areConsistent(slots: readonly Slot[]): boolean {
    const { cache } = this.around;
    const leadsFrom = (state?: number) => this.line.leadsFrom(cache.basis(state), slots);
    const state = slots[0] && cache.stateOf(slots[0]);
    return leadsFrom() || (!!state && leadsFrom(state));
  }

  async idle(): Promise<void> {
    if (this.line.isEmpty) return;
    await new Promise<void>((resolve) => (this.#whenIdle = resolve));
  }

  #dispatch(): void {
    const { line, leases } = this;
    if (line.hasWaiting && this.#lanes.hasRoom()) this.#launch(line.take(false), this.#lanes);
    if (this.#mayHaveSuspects && this.#suspectLane.hasRoom())
      this.#launch(line.take(true), this.#suspectLane);
    leases.release(leases.takeSpent((entry) => line.has(entry as E)));
    if (!line.isEmpty) return;
    this.#mayHaveSuspects = false;
    this.#whenIdle?.();
  }

  #launch(entries: E[], lanes: Lanes): void {
    if (entries.length === 0) return;
    void lanes.occupy(() => this.#write(entries).catch((error) => this.#fail(entries, error)));
    if (this.line.hasWaiting) this.#lanes.schedule();
  }

  /** Leaves in `entries` those that fit. */
  async #write(entries: E[]): Promise<void> {
    const { line, leases } = this;
    const { cache, timeline, counts, feed } = this.around;
    const { era } = timeline;
    const writer = timeline.nextWriter((entries[0] as E).commit.edition);
    const { mark } = writer;
    const encoding = new Pace().run(contentsOf(entries, tokenOf(mark)));
    const contents = encoding instanceof Promise ? await encoding : encoding;
    const { updates, writes } = contents;
    if (contents.count < entries.length) this.#lanes.schedule();
    line.putBack(entries.splice(contents.count));

    const releases = leases.takeSpent(
      (entry) => line.has(entry as E) && !entries.includes(entry as E),
    );
    const topics = topicsOf(updates);
    const posted = { ...mark, bulletin: writer.bulletin.post(topics, mark.number, mark.previous) };
    const batch = this.#batch(entries, contents, releases, writes.length > 0 ? posted : undefined);
    const refusals = await this.#send(batch, updates);

    const names = byReason(refusals);
    if (names.rollback.size > 0) timeline.noteLoss(era);
    if (names.redefined.size === 0)
      timeline.settle(writer, refusals.length === 0 && writes.length > 0, era);
    this.locks.update(entries, names.locked);
    if (refusals.length > 0) return this.#refuse(entries, names);
    counts.batches++;
    counts.commits += entries.length;
    cache.wrote({ updates, listings: entries.flatMap(({ commit }) => commit.listings) }, era);
    if (feed.isHeard) feed.announce(topics);
    line.remove(entries);
    for (const entry of entries) entry.written();
  }

  async #send(batch: Batch, updates: readonly Update[]): Promise<Refusal[]> {
    const writes = updates.filter(({ before, after }) => after !== before);
    for (const { slot, after } of writes) (slot as CachedSlot).sent = after;
    let isWritten = false;
    try {
      const refusals = await this.connection.write(batch);
      isWritten = refusals.length === 0;
      return refusals;
    } finally {
      for (const { slot } of writes) (slot as CachedSlot).sent = undefined;
      if (isWritten) this.leases.forget(batch.releases);
      else this.leases.release(batch.releases);
    }
  }

  #batch(entries: E[], contents: Contents, releases: string[], mark: Batch["mark"]): Batch {
    const { checks, ranges, writes, updates } = contents;
    const tickets = [
      ...entries.flatMap(({ ticket }) => ticket ?? []),
      ...this.leases.ticketsFor(updates),
    ];
    const deadlines = entries.map(({ deadline }) => deadline);
    return {
      checks,
      ranges,
      writes,
      entries: contents.entries,
      owner: this.leases.owner,
      ticket: tickets.length > 0 ? Math.min(...tickets) : undefined,
      heeded: heededBy(entries),
      releases,
      mark,
      lockWait: entries[0]?.suspicion ? SUSPECT_LOCK_WAIT : LOCK_WAIT,
      deadline: Math.min(...deadlines),
      settleBy: Math.max(...deadlines) + SETTLING_TIME,
    };
  }

  /** The batch's commits that use none of the names stay in line. */
  #refuse(entries: E[], names: Refused): void {
    const { line } = this;
    const using =
      (...sets: ReadonlySet<string>[]) =>
      ({ commit }: E): boolean =>
        namesIn(commit).some((key) => sets.some((set) => set.has(key)));
    this.around.counts.refusals++;
    line.putBack(entries);
    if (names.locked.size > 0)
      for (const entry of line.unwind(using(names.locked))) entry.unwound();
    const spoilsAll = names.rollback.size + names.redefined.size > 0;
    const isOutdated = spoilsAll ? () => true : using(names.changed, names.leased);
    this.refused(line.unwind(isOutdated), names);
  }

  /**
   * If the batch only ran into its earliest deadline, the commits with time left try again. If its
   * outcome is unknown, those that wrote nothing do. If one of them may be to blame, each does alone.
   */
  #fail(entries: E[], error: unknown): void {
    const batch = new Set(entries);
    const now = Date.now() + 2 * HEAD_START;
    const code = error instanceof ReknitError && error.code;
    const ranOut = entries.some(({ deadline }) => deadline <= now);
    const splits = entries.length > 1 && code === "STORE_FORMAT";
    const triesAgain = ({ commit, deadline }: E): boolean =>
      code === "COMMIT_UNKNOWN"
        ? commit.updates.every(({ before, after }) => after === before)
        : code === "STORE_UNAVAILABLE" && ranOut && deadline > now;
    this.line.putBack(entries);
    for (const entry of this.line.unwind((each) => batch.has(each))) {
      if (!batch.has(entry) || triesAgain(entry)) entry.unwound();
      else if (splits) entry.unwound(true);
      else entry.failed(error);
    }
  }
}

function heededBy(entries: readonly Entry[]): string[] | undefined {
  const lists = entries.map((entry) => entry.heeded()).filter((list) => list !== undefined);
  if (lists.length === 0 || entries.some(({ isOverdue }) => isOverdue)) return undefined;
  return [...new Set(lists.flat())];
}

function byReason(refusals: readonly Refusal[]): Refused {
  const none = () => new Set<string>();
  const names = {
    changed: none(),
    leased: none(),
    locked: none(),
    rollback: none(),
    redefined: none(),
  };
  for (const { type, id, reason } of refusals) names[reason].add(keyOf(type, id));
  return names;
}
