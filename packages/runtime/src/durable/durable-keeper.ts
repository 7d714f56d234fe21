import type { Refs } from "../transactions/ref.js";
import type { Keeper, Party, Session, Slot } from "../transactions/keeper.js";
import type { Address } from "../values/handle.js";
import { Cache } from "./cache.js";
import { DurableSession } from "./durable-session.js";
import type { RefMaker } from "./encoding.js";
import { Leases, SharedLease } from "./leases.js";
import { Loader } from "./loader.js";
import { Notices } from "./notices.js";
import { Pipeline } from "./pipeline.js";
import type { Connection, Snapshot } from "./store.js";

interface Group {
  readonly sessions: readonly DurableSession[];
  readonly slots: ReadonlySet<Slot>;
}

/**
 * Keeps objects in a database that other processes may share. Transactions reconcile here, against
 * the cache; the database only checks that each object is still at the revision they started from.
 */
export class DurableKeeper implements Keeper {
  readonly isDurable = true;
  /** Old versions are the database's to keep. Here, only a run's own active versions hold any. */
  readonly liveVersions = 0;
  readonly loader: Loader;
  readonly leases: Leases;
  readonly notices: Notices;
  readonly pipeline: Pipeline<DurableSession>;
  readonly #cache: Cache;
  readonly #makeRef: RefMaker;

  constructor(
    private readonly connection: Connection,
    refs: Refs,
    cacheSize: number,
  ) {
    this.#cache = new Cache(cacheSize);
    this.#makeRef = (type, id) => refs.stored(type, id);
    this.loader = new Loader(connection, this.#cache, this.#makeRef);
    this.leases = new Leases(connection);
    this.notices = new Notices(connection, this.loader, this.leases);
    this.pipeline = new Pipeline(connection, this.#cache, this.leases, (refused, names) => {
      const claims = new Map(refused.map((session) => [session, session.slotsToLease(names)]));
      for (const group of groupsOf(claims)) this.#recover(group);
    });
  }

  hold(address: Address): Slot {
    return this.#cache.hold(address);
  }

  drop(slot: Slot): void {
    this.#cache.drop(slot);
  }

  session(party: Party): Session {
    return new DurableSession(this, party);
  }

  async snapshot(deadline: number): Promise<{ loader: Loader; held: Snapshot }> {
    const takenAt = this.#cache.now();
    const held = await this.connection.snapshot(deadline);
    return { loader: new Loader(held, this.#cache, this.#makeRef, takenAt), held };
  }

  async close(): Promise<void> {
    await this.pipeline.idle();
    await this.leases.idle();
    await this.connection.close();
  }

  /** Gets in line for what some refused commits use, and then catches up with other processes. */
  #recover({ sessions, slots }: Group): void {
    const ticket = sessions.reduce(
      (first, each) => Math.min(first, each.ticket ?? first),
      Date.now(),
    );
    const deadline = sessions.reduce((last, each) => Math.max(last, each.deadline), 0);
    // Most refusals are for a newer version. A second may be for a reservation not yet seen.
    const mayBeReserved =
      sessions.some((each) => each.ticket !== undefined) || [...slots].some((s) => s.isReserved);
    const lease = new SharedLease(slots, ticket);
    lease.ready = (async () => {
      await this.leases.acquire(lease, deadline);
      const objects = [...slots].filter(({ address }) => address.id);
      if (lease.members === 0) return;
      const loaded = this.loader.load(objects, [], deadline);
      await Promise.all([loaded, mayBeReserved && this.notices.refresh([...slots])]);
    })();
    for (const session of sessions) session.join(lease);
  }
}

/** Splits sessions into groups that share no object, so that none waits for another's objects. */
function groupsOf(claims: ReadonlyMap<DurableSession, readonly Slot[]>): Group[] {
  const users = new Map<Slot, DurableSession[]>();
  for (const [session, slots] of claims) {
    for (const slot of slots) if (!users.get(slot)?.push(session)) users.set(slot, [session]);
  }
  const ungrouped = new Set(claims.keys());
  const groups: Group[] = [];
  for (const first of ungrouped) {
    const sessions = new Set([first]);
    const slots = new Set<Slot>();
    for (const session of sessions) {
      ungrouped.delete(session);
      for (const slot of claims.get(session) ?? []) {
        if (slots.has(slot)) continue;
        slots.add(slot);
        for (const other of users.get(slot) ?? []) sessions.add(other);
      }
    }
    groups.push({ sessions: [...sessions], slots });
  }
  return groups;
}
