import type { Refs } from "../ref.js";
import type { Keeper, Party, Session, Slot } from "../transactions/keeper.js";
import type { Address } from "../values/handle.js";
import { Cache } from "./cache.js";
import { DurableSession } from "./durable-session.js";
import type { RefMaker } from "./encoding.js";
import { Leases, SharedLease } from "./leases.js";
import { Loader } from "./loader.js";
import { Pipeline } from "./pipeline.js";
import type { Connection, Snapshot } from "./store.js";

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
    this.pipeline = new Pipeline(connection, this.#cache, this.leases, (refused) => {
      for (const group of groupsOf(refused)) this.#recover(group);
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
  #recover(sessions: readonly DurableSession[]): void {
    const slots = new Set(sessions.flatMap(({ party }) => [...party.slots.values()]));
    const ticket = sessions.reduce(
      (first, each) => Math.min(first, each.ticket ?? first),
      Date.now(),
    );
    const deadline = sessions.reduce((last, each) => Math.max(last, each.deadline), 0);
    const lease = new SharedLease(slots, ticket);
    lease.ready = (async () => {
      await this.leases.acquire(lease, deadline);
      const objects = [...slots].filter(({ address }) => address.id);
      if (lease.members > 0) await this.loader.load(objects, [], deadline);
    })();
    for (const session of sessions) session.join(lease);
  }
}

/** Splits sessions into groups that share no object, so that none waits for another's objects. */
function groupsOf(sessions: readonly DurableSession[]): DurableSession[][] {
  const users = new Map<Slot, DurableSession[]>();
  for (const session of sessions) {
    for (const slot of session.party.slots.values()) {
      if (!users.get(slot)?.push(session)) users.set(slot, [session]);
    }
  }
  const ungrouped = new Set(sessions);
  const groups: DurableSession[][] = [];
  for (const first of ungrouped) {
    const group = new Set([first]);
    for (const session of group) {
      ungrouped.delete(session);
      for (const slot of session.party.slots.values()) {
        for (const other of users.get(slot) ?? []) group.add(other);
        users.delete(slot);
      }
    }
    groups.push([...group]);
  }
  return groups;
}
