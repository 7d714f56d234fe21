// After the database refuses a commit, this process takes a place in line for its objects. Without
// one, a slow reconciliation could lose to other processes' commits for ever.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Slot } from "../transactions/keeper.js";
import type { Connection } from "./store.js";

/** How long the objects of a process that died stay reserved. */
export const DURATION = 3000;
const LONGEST_POLL = 20;

/** Shared by the transactions that were refused together. It ends when the last has left it. */
export class SharedLease {
  readonly id = randomUUID();
  members = 0;
  isGranted = false;
  /** Resolves once the lease is granted and the objects have been read again. */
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

  /** A lease that is still waiting for one of these slots. Writing them now would be refused. */
  waitingFor(slots: readonly Slot[]): SharedLease | undefined {
    for (const lease of this.#live) {
      if (!lease.isGranted && lease.members > 0 && slots.every((slot) => lease.slots.has(slot)))
        return lease;
    }
    return undefined;
  }

  /** The places in line that this process has for any of these slots. */
  ticketsFor(slots: readonly Slot[]): number[] {
    return [...this.#live]
      .filter((lease) => slots.some((slot) => lease.slots.has(slot)))
      .map(({ ticket }) => ticket);
  }

  /** `isCommitting`: the member's commit is in line, so its batch can do the releasing. */
  leave(lease: SharedLease, isCommitting: boolean): void {
    if (--lease.members > 0) return;
    clearInterval(lease.renewal);
    this.#spent.add(lease);
    if (!isCommitting) this.chore(lease.ready.finally(() => this.release(this.takeSpent(lease))));
  }

  takeSpent(only?: SharedLease): string[] {
    const leases = [...this.#spent].filter((lease) => !only || lease === only);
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
    this.release(this.takeSpent());
    while (this.#chores.size > 0) await Promise.all(this.#chores);
  }

  /** Work in the background, which closing waits for. */
  chore(work: Promise<unknown>): void {
    const chore: Promise<unknown> = work.catch(() => {}).then(() => this.#chores.delete(chore));
    this.#chores.add(chore);
  }
}
