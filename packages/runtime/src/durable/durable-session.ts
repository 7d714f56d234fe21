import type { Range } from "../transactions/range.js";
import { isSameList } from "../values/equality.js";
import type {
  Commit,
  Listing,
  Party,
  Peers,
  Session,
  Slot,
  View,
  Viewer,
} from "../transactions/keeper.js";
import type { DurableKeeper } from "./durable-keeper.js";
import { DurableView, GuessView, type SnapshotNeed, TipView } from "./durable-view.js";
import type { SharedLease } from "./leases.js";
import type { State } from "./loader.js";
import { NoticePeers } from "./peers.js";
import type { Entry } from "./pipeline.js";

/** After this many runs were moved under it, a transaction loads from a snapshot. */
const MOVES_BEFORE_SNAPSHOT = 3;
const MOVES_BEFORE_HOLDING = 8;
/** After this many leases it heeds only the reservations that it knows: new ones may never end. */
const MOST_LEASES = 5;
/** A transaction takes a lease after this many refusals, or milliseconds of reconciling in vain. */
const PATIENCE = { losses: 12, time: 300 };

const NOTHING: Commit = { updates: [], listings: [], edition: "" };

const TROUBLES = {
  catchUpWaits: "the database",
  leaseWaits: "another process, which had reserved its objects",
  lockWaits: "a row that another connection to the database kept locked",
};

/** One transaction's dealings with a database. It is its own entry in the line of commits. */
export class DurableSession implements Session, Entry {
  commit = NOTHING;
  suspicion: object | undefined;
  /** When it first took a lease. It keeps that place in line for as long as it lives. */
  ticket: number | undefined;
  #state: "running" | "in line" | "ended" | keyof typeof TROUBLES = "running";
  #lease: SharedLease | undefined;
  #phantoms: Set<Listing> | undefined;
  /** What the ranges of its last commit held when it caught up, by their starts. */
  #listed: Map<string, readonly string[] | undefined> | undefined;
  #hasListed = false;
  #peers: NoticePeers | undefined;
  #view: DurableView | TipView | undefined;
  /** All its objects, as read since its last run ended. */
  #caughtUp: State | undefined;
  #moves = 0;
  #leases = 0;
  /** Whether tips have proved too few for it. Each object that they lack would cost another run. */
  #hasOutgrownTips = false;
  #losses = 0;
  /** Milliseconds of reconciling after a wait: for the present commit, and for refused ones. */
  #timeSpent = 0;
  #timeLost = 0;
  #resumedAt: number | undefined;
  /** Whether it has been kept out of the line since it was last in it. That happens only once. */
  #hasWaited = false;
  #isAlone = false;
  #answer!: (isWritten: boolean) => void;
  #reject!: (error: unknown) => void;

  constructor(
    private readonly keeper: DurableKeeper,
    readonly party: Party,
  ) {}

  get deadline(): number {
    return this.party.deadline;
  }

  get peers(): Peers {
    return (this.#peers ??= new NoticePeers(this.keeper, () => {
      if (this.#state === "running") this.#leave(false);
    }));
  }

  get isOverdue(): boolean {
    return this.#leases > MOST_LEASES;
  }

  get isStarving(): boolean {
    return this.#losses >= PATIENCE.losses || this.#timeLost >= PATIENCE.time;
  }

  heeded(): string[] | undefined {
    if (this.#peers?.isInLine) return undefined;
    return this.party.slots.flatMap(({ foreign }) => foreign?.map(({ lease }) => lease) ?? []);
  }

  view(viewer: Viewer, hasTurn: boolean): View {
    const { keeper, party } = this;
    if (party.isGuessing) return new GuessView(keeper.cache, viewer);
    const slots = party.storedSlots;
    const last = this.#view;
    this.#hasListed ||= last instanceof DurableView && last.hasListed;
    const moved = last instanceof DurableView ? last.movedTo : undefined;
    const state = this.#caughtUp ?? moved;
    this.#caughtUp = undefined;
    if (moved) this.#moves++;
    this.#hasOutgrownTips ||= last instanceof TipView && last.wasTooNarrow;
    const canUseTips = (): boolean =>
      slots.length === 1
        ? !!slots[0]?.head
        : !this.#hasOutgrownTips && keeper.pipeline.areConsistent(slots);
    if (hasTurn && !this.#hasListed && canUseTips())
      return (this.#view = new TipView(slots, viewer));

    const need = this.#snapshotNeed();
    // A listing is read anew, once the commits that may change it are written.
    const isUsable =
      state && need === "none" && !this.#hasListed && canStartFrom(state, slots, hasTurn);
    const awaited = this.#hasListed ? party.slots : slots;
    const start = isUsable ? state : last && keeper.pipeline.line.drained(awaited);
    return (this.#view = new DurableView(keeper, party, viewer, need, start));
  }

  holds(listing: Listing): boolean {
    const { line } = this.keeper.pipeline;
    return !this.#phantoms?.has(listing) && !line.changes(listing);
  }

  listed({ type, after }: Range): readonly string[] | undefined {
    return this.#listed?.get(type + after);
  }

  catchUp(): Promise<boolean> | undefined {
    if (!this.#shouldCatchUp()) return undefined;
    return this.#outcomeOf(() => this.keeper.recovery.catchUp(this));
  }

  install(commit: Commit): Promise<boolean> {
    const { leases, pipeline, recovery } = this.keeper;
    this.commit = commit;
    this.#caughtUp = undefined;
    if (this.#resumedAt !== undefined) this.#timeSpent += performance.now() - this.#resumedAt;
    this.#resumedAt = undefined;
    return this.#outcomeOf(() => {
      const waiting = this.#lease
        ? undefined
        : leases.waitingFor(this.party.slots.filter(({ address }) => address.id));
      if (waiting && !this.#hasWaited) {
        return this.join(waiting, new Set());
      }
      const lock = pipeline.locks.of(commit);
      if (!lock && this.#shouldCatchUp()) return recovery.catchUp(this);
      if (lock && !this.#hasWaited) {
        // Its lease would keep other processes from objects that are not locked.
        this.#leave(false);
        return void this.#setAside("lockWaits", lock.retry);
      }
      this.#hasWaited = false;
      this.suspicion = this.#isAlone ? this : lock;
      this.#state = "in line";
      pipeline.add(this);
      this.#leave(true);
    });
  }

  /**
   * Its objects, and a type's set of ids only if it listed them or was refused over them. Merely
   * creating an object, such as a key, must not hold up everyone else who creates one.
   */
  slotsToLease(refused: ReadonlySet<string>): Slot[] {
    const listed = new Set(this.commit.listings.map(({ range }) => range.type));
    return this.party.slots.filter(
      ({ address }) => address.id || listed.has(address.type) || refused.has(address.key),
    );
  }

  noteLoss(): void {
    this.#losses++;
    this.#timeLost += this.#timeSpent;
    this.#timeSpent = 0;
  }

  awaitRound(caughtUp: Promise<void>): void {
    void this.#setAside("catchUpWaits", caughtUp);
  }

  /** Catches up once the lease is granted. */
  join(lease: SharedLease, refused: ReadonlySet<string>): void {
    if (this.isStarving) this.ticket ??= lease.since;
    lease.admit(this.slotsToLease(refused), this.ticket, this.deadline);
    this.#lease = lease;
    this.#leases++;
    void this.#setAside(
      "leaseWaits",
      lease.ready.then(() => this.reload()),
    );
  }

  async reload(): Promise<void> {
    if (this.#state === "ended") return;
    const { listings } = this.commit;
    const ranges = listings.map(({ range }) => range);
    const state = await this.keeper.loader.load(this.party.storedSlots, ranges, this.deadline);
    this.#caughtUp = state;
    if (listings.length === 0) return;
    this.#listed = new Map(ranges.map(({ type, after }, n) => [type + after, state.ranges[n]]));
    this.#phantoms = new Set(listings.filter(({ ids }, n) => !isSameList(ids, state.ranges[n])));
  }

  written(): void {
    this.#settle(() => this.#answer(true));
  }

  unwound(isAlone = false): void {
    this.#isAlone ||= isAlone;
    this.#settle(() => this.#answer(false));
  }

  failed(error: unknown): void {
    this.#settle(() => this.#reject(error));
  }

  withdraw(): boolean {
    return this.#state === "in line"
      ? this.keeper.pipeline.withdraw(this)
      : this.#state in TROUBLES;
  }

  trouble(): string | undefined {
    const state = this.#state;
    if (state === "in line")
      return this.suspicion && !this.#isAlone ? TROUBLES.lockWaits : "the database";
    if (state !== "running" && state !== "ended") return TROUBLES[state];
    return this.keeper.loader.isBusy ? "the database" : undefined;
  }

  end(): void {
    this.#state = "ended";
    this.#leave(false);
  }

  /** Reconciliations do not wait for the answers that they keep, so few ever need the last resort. */
  #snapshotNeed(): SnapshotNeed {
    if (this.party.readOnly || this.#moves >= MOVES_BEFORE_HOLDING) return "throughout";
    return this.#moves >= MOVES_BEFORE_SNAPSHOT ? "while loading" : "none";
  }

  /** A lease or a reservation keeps rivals off, and those behind it expect its commit to be in line. */
  #shouldCatchUp(): boolean {
    if (this.#hasWaited || this.#lease || this.#peers) return false;
    return this.keeper.recovery.shouldWait(this.party.slots);
  }

  #outcomeOf(start: () => void): Promise<boolean> {
    return new Promise((answer, reject) => {
      this.#answer = answer;
      this.#reject = reject;
      start();
    });
  }

  #settle(answer: () => void): void {
    if (this.#state === "ended") return;
    this.#state = "running";
    answer();
  }

  async #setAside(reason: keyof typeof TROUBLES, wait: Promise<void>): Promise<void> {
    const { counts } = this.keeper;
    const since = performance.now();
    this.#state = reason;
    this.#hasWaited = true;
    counts[reason]++;
    try {
      await wait;
      this.unwound();
    } catch (error) {
      this.failed(error);
    }
    this.#resumedAt = performance.now();
    counts.waitTime += this.#resumedAt - since;
  }

  #leave(isCommitting: boolean): void {
    if (this.#lease) this.keeper.leases.leave(this.#lease, isCommitting ? this : undefined);
    this.#lease = undefined;
  }
}

/** A run that has the turn must see every commit that came before it. */
function canStartFrom({ versions }: State, slots: readonly Slot[], hasTurn: boolean): boolean {
  return !hasTurn || slots.every((slot) => slot.latest === versions.get(slot));
}
