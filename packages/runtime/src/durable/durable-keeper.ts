import { ReknitError } from "../errors.js";
import { DEFINITIONS, Definitions } from "../indexes/definitions.js";
import type { Feed } from "../transactions/feed.js";
import type { Refs } from "../transactions/ref.js";
import type { Keeper, Party, Session, Sight, Slot } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import { type Address, addressOf } from "../values/handle.js";
import { Cache } from "./cache.js";
import { Counts, type StoreStats } from "../transactions/store-stats.js";
import { DurableSession } from "./durable-session.js";
import type { RefMaker } from "./encoding.js";
import { Leases } from "./leases.js";
import { Loader, type Surroundings } from "./loader.js";
import { Notices } from "./notices.js";
import { Pipeline } from "./pipeline.js";
import { Poller } from "./poller.js";
import { Recovery } from "./recovery.js";
import { Rivalry } from "./rivalry.js";
import type { Connection, Range, Reader, Snapshot } from "./store.js";
import { Timeline } from "./timeline.js";

const ROLLED_BACK =
  "The database has lost commits that it had acknowledged, as after a restore or a failover to a " +
  "standby that was behind. This object base has dropped its cache, and goes on from what the " +
  "database holds. Check the work done for those commits. Synchronous replication loses none.";

/** A snapshot, and what reads from it. */
export interface Pin {
  readonly loader: Loader;
  readonly held: Snapshot;
}

/**
 * Keeps objects in a database that other processes may share. Transactions reconcile here, against
 * the cache; the database only checks that each object is still at the revision they started from.
 */
export class DurableKeeper implements Keeper, Surroundings {
  readonly isDurable = true;
  /** Old versions are the database's to keep. Here, only a run's own active versions hold any. */
  readonly liveVersions = 0;
  readonly counts = new Counts();
  readonly cache: Cache;
  readonly timeline: Timeline;
  readonly makeRef: RefMaker;
  readonly loader: Loader;
  readonly leases: Leases;
  readonly notices: Notices;
  readonly rivalry: Rivalry;
  readonly recovery: Recovery;
  readonly pipeline: Pipeline<DurableSession>;
  readonly #snapshotLoaders = new WeakMap<Reader, Loader>();
  readonly feed: Feed;
  readonly #definitions: Slot;

  constructor(
    private readonly connection: Connection,
    home: { readonly refs: Refs },
    cacheSize: number,
    report: (error: ReknitError) => void,
  ) {
    this.cache = new Cache(cacheSize);
    this.timeline = new Timeline(() => {
      this.cache.clear();
      this.counts.rollbacks++;
      // A listener may make calls, and the answer that showed the loss is not yet taken in.
      queueMicrotask(() => report(new ReknitError("STORE_ROLLED_BACK", ROLLED_BACK)));
    });
    this.makeRef = (type, id) => home.refs.stored(type, id);
    this.#definitions = this.hold(addressOf(home, DEFINITIONS.type, DEFINITIONS.id));
    this.feed = new Poller(connection, this.timeline).feed;
    this.loader = new Loader(connection, this);
    this.leases = new Leases(connection);
    this.notices = new Notices(connection, this.loader, this.leases);
    this.rivalry = new Rivalry(connection, this, this.leases.owner);
    this.recovery = new Recovery(this);
    this.pipeline = new Pipeline(connection, this, this.leases, (sessions, names) =>
      this.recovery.begin(sessions, names),
    );
  }

  get definitions(): Definitions {
    return Definitions.in(this.#definitions.head);
  }

  async learnDefinitions(deadline: number): Promise<void> {
    await this.loader.load([this.#definitions], [], deadline);
  }

  now(): number {
    return this.timeline.now();
  }

  hold(address: Address): Slot {
    return this.cache.hold(address);
  }

  drop(slot: Slot): void {
    this.cache.drop(slot);
  }

  async look(
    objects: readonly Address[],
    ranges: readonly Range[],
    deadline: number,
  ): Promise<Sight> {
    const slots = objects.map((address) => this.hold(address));
    try {
      const state = await this.loader.load(slots, ranges, deadline);
      const versions = slots.map((slot) => state.versions.get(slot) as Version);
      return { versions, ranges: state.ranges };
    } finally {
      for (const slot of slots) this.drop(slot);
    }
  }

  session(party: Party): Session {
    return new DurableSession(this, party);
  }

  stats(): StoreStats {
    const { objects, bytes } = this.cache.size;
    return { ...this.counts, cachedObjects: objects, cachedBytes: bytes };
  }

  async snapshot(deadline: number): Promise<Pin> {
    const { cache, timeline } = this;
    const takenAt = { time: cache.now(), era: timeline.era };
    const pinned = { takenAt, witnesses: timeline.witnesses([]), versions: new Map() };
    const held = await this.connection.snapshot(deadline);
    // Those who hold one state share their queries, as do all the watchers that one commit wakes.
    const reader = held.shared ?? held;
    const loader = this.#snapshotLoaders.get(reader) ?? new Loader(reader, this, pinned);
    this.#snapshotLoaders.set(reader, loader);
    return { loader, held };
  }

  async close(): Promise<void> {
    await this.pipeline.idle();
    await this.leases.idle();
    await this.connection.close();
  }
}
