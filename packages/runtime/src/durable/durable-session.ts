import { isSameIds } from "../transactions/range.js";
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
import { DurableView, TipView } from "./durable-view.js";
import type { SharedLease } from "./leases.js";
import { NoticePeers } from "./peers.js";
import type { Entry } from "./pipeline.js";

/** After this many runs a transaction takes a snapshot, which cannot be moved under it. */
const RUNS_BEFORE_SNAPSHOT = 3;
/** After this many refusals it heeds only the reservations that it knows: new ones may never end. */
const MOST_REFUSALS = 5;

/** One transaction's dealings with a database. It is its own entry in the line of commits. */
export class DurableSession implements Session, Entry {
  commit!: Commit;
  /** When it was first refused. It keeps that place in line for as long as it lives. */
  ticket: number | undefined;
  #state: "running" | "in line" | "refused" | "ended" = "running";
  #lease: SharedLease | undefined;
  #phantoms: Set<Listing> | undefined;
  #peers: NoticePeers | undefined;
  #runs = 0;
  #refusals = 0;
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
    return this.#refusals > MOST_REFUSALS;
  }

  heeded(): string[] | undefined {
    if (this.#peers?.isInLine) return undefined;
    return this.party.slots.flatMap(({ foreign }) => foreign?.map(({ lease }) => lease) ?? []);
  }

  view(viewer: Viewer, hasTurn: boolean): View {
    const { keeper, party } = this;
    const { slots } = party;
    this.#runs++;
    // Over several objects it is tried once: each object that it lacks would cost another run.
    const canUseTips = (): boolean =>
      slots.length === 1
        ? !!slots[0]?.head
        : this.#runs === 2 && keeper.pipeline.areConsistent(slots);
    if (hasTurn && canUseTips()) return new TipView(slots, viewer);
    const needsSnapshot = party.readOnly || this.#runs > RUNS_BEFORE_SNAPSHOT;
    const ready = this.#runs > 1 ? keeper.pipeline.drained(slots) : undefined;
    return new DurableView(keeper, party, viewer, needsSnapshot, ready);
  }

  holds(listing: Listing): boolean {
    return !this.#phantoms?.has(listing) && !this.keeper.pipeline.changesIdsOf(listing.range.type);
  }

  install(commit: Commit): Promise<boolean> {
    const { leases, pipeline } = this.keeper;
    this.commit = commit;
    return new Promise((answer, reject) => {
      this.#answer = answer;
      this.#reject = reject;
      const waiting = this.#lease
        ? undefined
        : leases.waitingFor(commit.updates.map(({ slot }) => slot));
      if (waiting && commit.updates.length > 0) return this.join(waiting);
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

  /** Joins a lease, and has the commit validated again once the objects are up to date. */
  join(lease: SharedLease): void {
    this.#state = "refused";
    this.#lease = lease;
    this.ticket ??= lease.ticket;
    this.#refusals++;
    lease.members++;
    lease.ready
      .then(() => this.#checkListings())
      .then(
        () => this.unwound(),
        (error) => this.failed(error),
      );
  }

  written(): void {
    this.#settle(() => this.#answer(true));
  }

  unwound(): void {
    this.#settle(() => this.#answer(false));
  }

  failed(error: unknown): void {
    this.#settle(() => this.#reject(error));
  }

  withdraw(): boolean {
    return this.#state === "in line"
      ? this.keeper.pipeline.withdraw(this)
      : this.#state === "refused";
  }

  trouble(): string | undefined {
    if (this.#state === "refused") return "another process, which had reserved its objects";
    return this.#state === "in line" || this.keeper.loader.isBusy ? "the database" : undefined;
  }

  end(): void {
    this.#state = "ended";
    this.#leave(false);
  }

  #settle(answer: () => void): void {
    if (this.#state === "ended") return;
    this.#state = "running";
    answer();
  }

  async #checkListings(): Promise<void> {
    const { listings } = this.commit;
    if (listings.length === 0 || this.#state === "ended") return;
    const { ranges } = await this.keeper.loader.load(
      [],
      listings.map(({ range }) => range),
      this.deadline,
    );
    this.#phantoms = new Set(listings.filter(({ ids }, n) => !isSameIds(ids, ranges[n])));
  }

  #leave(isCommitting: boolean): void {
    if (this.#lease) this.keeper.leases.leave(this.#lease, isCommitting);
    this.#lease = undefined;
  }
}
