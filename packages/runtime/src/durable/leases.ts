// When the database keeps refusing a commit, this process takes a place in line for its objects. Without
// one, a slow reconciliation could lose to other processes' commits for ever.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Slot, Update } from "../transactions/keeper.js";
import type { Connection, Lease } from "./store.js";

/** How long the objects of a process that died stay reserved. */
export const DURATION = 3000;
const LONGEST_POLL = 20;

/**
 * Shared by the transactions that wait for the same objects. It ends when the last has left it.
 * Until one of them is starving it only waits for other processes' leases, and is not posted as one
 * itself. Otherwise each lease would make all rivals take one, and they would never die out.
 */
export class SharedLease {
  readonly id = randomUUID();
  readonly slots = new Set<Slot>();
  members = 0;
  /** The members that left it with a commit in line. It must outlast those commits. */
  readonly committers: object[] = [];
  /** Its place in line, once a member needs one. */
  ticket: number | undefined;
  isPosted = false;
  isGranted = false;
  /** Resolves once the lease is granted. */
  ready!: Promise<void>;
  renewal: NodeJS.Timeout | undefined;
  deadline = 0;

  constructor(
    /** By the database's clock. Without a ticket, it waits for the leases taken before this. */
    readonly since: number,
  ) {}

  admit(slots: readonly Slot[], ticket: number | undefined, deadline: number): void {
    this.members++;
    for (const slot of slots) this.slots.add(slot);
    if (ticket !== undefined) this.ticket = Math.min(ticket, this.ticket ?? ticket);
    this.deadline = Math.max(this.deadline, deadline);
  }
}

export class Leases {
  readonly owner = randomUUID();
  readonly #live = new Set<SharedLease>();
  /** Those without members, which the next batch releases, and the commits that they wait for. */
  readonly #spent = new Map<string, readonly object[]>();
  readonly #chores = new Set<Promise<unknown>>();

  constructor(private readonly connection: Connection) {}

  /** Waits until the lease is first in line, or has no members left. It may grow meanwhile. */
  async acquire(lease: SharedLease): Promise<void> {
    this.#live.add(lease);
    await undefined; // for its first members
    let last: Lease | undefined;
    for (let pause = 1; lease.members > 0; pause = Math.min(pause * 1.5, LONGEST_POLL)) {
      const record = this.#recordOf(lease);
      const isNew =
        !lease.isPosted ||
        record.names.length !== last?.names.length ||
        record.ticket !== last.ticket;
      last = record;
      const isFirst = await (lease.ticket !== undefined && isNew
        ? this.#post(lease, lease.deadline)
        : this.connection.isFirst(record, lease.deadline));
      if (isFirst) break;
      await sleep(pause);
    }
    lease.isGranted = true;
  }

  /** A lease that is still waiting for some of these objects. Writing them now would be refused. */
  waitingFor(slots: Iterable<Slot>): SharedLease | undefined {
    for (const lease of this.#live) {
      if (lease.isGranted || lease.members === 0) continue;
      for (const slot of slots) if (lease.slots.has(slot)) return lease;
    }
    return undefined;
  }

  /** The places in line that this process has for any of these objects. */
  ticketsFor(updates: readonly Update[]): number[] {
    return [...this.#live]
      .filter((lease) => updates.some(({ slot }) => lease.slots.has(slot)))
      .flatMap(({ ticket }) => ticket ?? []);
  }

  /** `committer`: the member, if its commit is in line. Its batch can then do the releasing. */
  leave(lease: SharedLease, committer: object | undefined): void {
    if (committer) lease.committers.push(committer);
    if (--lease.members > 0) return;
    clearInterval(lease.renewal);
    if (!lease.isPosted) this.#live.delete(lease);
    else if (committer) this.spend(lease.id, lease.committers);
    else this.chore(lease.ready.finally(() => this.release([lease.id])));
  }

  spend(id: string, committers: readonly object[]): void {
    this.#spent.set(id, committers);
  }

  /** The leases that have no members, and no commits that must still wait. */
  takeSpent(isWaiting: (committer: object) => boolean): string[] {
    if (this.#spent.size === 0) return [];
    const ids = [...this.#spent].flatMap(([id, waiting]) => (waiting.some(isWaiting) ? [] : id));
    for (const id of ids) this.#spent.delete(id);
    return ids;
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

  async #post(lease: SharedLease, deadline: number): Promise<boolean> {
    const renew = (): void => this.chore(this.#post(lease, Date.now() + DURATION));
    lease.isPosted = true;
    lease.renewal ??= setInterval(renew, DURATION / 3).unref();
    const isFirst = await this.connection.reserve(this.#recordOf(lease), deadline);
    // Its release may have overtaken this record, which would then block others until it lapsed.
    if (!this.#live.has(lease)) this.release([lease.id]);
    return isFirst;
  }

  #recordOf({ id, slots, ticket, since }: SharedLease): Lease {
    const names = [...slots].map(({ address: { type, id } }) => ({ type, id }));
    return { id, owner: this.owner, ticket: ticket ?? since, names, duration: DURATION };
  }
}
