// When the database keeps refusing a commit, this process takes a place in line for its objects. Without
// one, a slow reconciliation could lose to other processes' commits for ever.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Slot, Update } from "../transactions/keeper.js";
import type { Connection } from "./store.js";

/** How long the objects of a process that died stay reserved. */
export const DURATION = 3000;
const LONGEST_POLL = 20;

/** Shared by the transactions that were refused together. It ends when the last has left it. */
export class SharedLease {
  readonly id = randomUUID();
  members = 0;
  /** The members that left it with a commit in line. It must outlast those commits. */
  readonly committers: object[] = [];
  isGranted = false;
  /** Resolves once the lease is granted. */
  ready!: Promise<void>;
  renewal: NodeJS.Timeout | undefined;

  constructor(
    readonly slots: ReadonlySet<Slot>,
    readonly ticket: number,
  ) {}
}

export class Leases {
  readonly owner = randomUUID();
  readonly #live = new Set<SharedLease>();
  /** Those without members, which the next batch releases. */
  readonly #spent = new Set<SharedLease>();
  readonly #chores = new Set<Promise<unknown>>();

  constructor(private readonly connection: Connection) {}

  /** Waits until the lease is first in line, or has no members left. */
  async acquire(lease: SharedLease, deadline: number): Promise<void> {
    this.#live.add(lease);
    const { connection } = this;
    const names = [...lease.slots].map(({ address: { type, id } }) => ({ type, id }));
    const { id, ticket } = lease;
    const record = { id, owner: this.owner, ticket, names, duration: DURATION };
    const reserve = async (by: number): Promise<boolean> => {
      const isFirst = await connection.reserve(record, by);
      // Its release may have overtaken this record, which would then block others until it lapsed.
      if (lease.members === 0) this.release([id]);
      return isFirst;
    };
    let isFirst = await reserve(deadline);
    if (lease.members === 0) return;
    const renew = (): void => this.chore(reserve(Date.now() + DURATION));
    lease.renewal = setInterval(renew, DURATION / 3).unref();
    for (let pause = 1; !isFirst; pause = Math.min(pause * 1.5, LONGEST_POLL)) {
      await sleep(pause);
      if (lease.members === 0) return;
      isFirst = await connection.isFirst(record, deadline);
    }
    lease.isGranted = true;
  }

  /** A lease that is still waiting for these objects. Writing them now would be refused. */
  waitingFor(updates: readonly Update[]): SharedLease | undefined {
    for (const lease of updates.length > 0 ? this.#live : []) {
      if (
        !lease.isGranted &&
        lease.members > 0 &&
        updates.every(({ slot }) => lease.slots.has(slot))
      )
        return lease;
    }
    return undefined;
  }

  /** The places in line that this process has for any of these objects. */
  ticketsFor(updates: readonly Update[]): number[] {
    return [...this.#live]
      .filter((lease) => updates.some(({ slot }) => lease.slots.has(slot)))
      .map(({ ticket }) => ticket);
  }

  /** `committer`: the member, if its commit is in line. Its batch can then do the releasing. */
  leave(lease: SharedLease, committer: object | undefined): void {
    if (committer) lease.committers.push(committer);
    if (--lease.members > 0) return;
    clearInterval(lease.renewal);
    if (committer) this.#spent.add(lease);
    else this.chore(lease.ready.finally(() => this.release([lease.id])));
  }

  /** The leases that have no members, and no commits that must still wait. */
  takeSpent(isWaiting: (committer: object) => boolean): string[] {
    if (this.#spent.size === 0) return [];
    const leases = [...this.#spent].filter(({ committers }) => !committers.some(isWaiting));
    for (const lease of leases) this.#spent.delete(lease);
    return leases.map(({ id }) => id);
  }

  /** Forgets leases that a batch has released. */
  forget(ids: readonly string[]): void {
    for (const lease of this.#live) if (ids.includes(lease.id)) this.#live.delete(lease);
  }

  /** A failure here costs others only the wait until the lease lapses. */
  release(ids: readonly string[]): void {
    this.forget(ids);
    for (const id of ids) this.chore(this.connection.release(id, Date.now() + DURATION));
  }

  async idle(): Promise<void> {
    this.release(this.takeSpent(() => false));
    while (this.#chores.size > 0) await Promise.all(this.#chores);
  }

  /** Work in the background, which closing waits for. */
  chore(work: Promise<unknown>): void {
    const chore: Promise<unknown> = work.catch(() => {}).then(() => this.#chores.delete(chore));
    this.#chores.add(chore);
  }
}
