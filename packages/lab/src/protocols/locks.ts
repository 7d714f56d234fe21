import { entry } from "../entry.js";
import type { Access, Item, Transaction } from "./scheduler.js";

/** A "read" lock is shared and a "write" lock exclusive. */
type Mode = Access["kind"];

interface Lock {
  holders: Map<Transaction, Mode>;
  queue: Map<Transaction, Mode>;
}

/** The locks that cover the accesses: for each item, the strongest. */
export function locksFor(accesses: readonly Access[]): Map<Item, Mode> {
  const locks = new Map<Item, Mode>();
  for (const { kind, item } of accesses) if (locks.get(item) !== "write") locks.set(item, kind);
  return locks;
}

/** A lock table that serves waiters in order of arrival, so that readers cannot starve a writer. */
export class Locks {
  readonly #locks = new Map<Item, Lock>();
  readonly #waiting = new Set<Transaction>();

  /** Takes all the locks, or else queues for all and returns who is in the way. */
  acquire(transaction: Transaction, wanted: Iterable<[Item, Mode]>): Transaction[] {
    const blockers: Transaction[] = [];
    const missing: [Lock, Mode][] = [];
    for (const [item, mode] of wanted) {
      const lock = entry(this.#locks, item, () => ({ holders: new Map(), queue: new Map() }));
      const held = lock.holders.get(transaction);
      if (held === "write" || held === mode) continue;
      missing.push([lock, mode]);
      blockers.push(...this.holdersAgainst(transaction, item, mode));
      // An upgrade passes the queue, which is waiting for the upgrader anyway.
      for (const [waiter, asked] of held ? [] : lock.queue) {
        if (waiter === transaction) break;
        if (asked === "write" || mode === "write") blockers.push(waiter);
      }
    }
    if (blockers.length > 0) {
      for (const [lock, mode] of missing) lock.queue.set(transaction, mode);
      this.#waiting.add(transaction);
      return blockers;
    }
    for (const [lock, mode] of missing) {
      lock.queue.delete(transaction);
      lock.holders.set(transaction, mode);
    }
    this.#waiting.delete(transaction);
    return [];
  }

  holdersAgainst(transaction: Transaction, item: Item, mode: Mode): Transaction[] {
    const rivals: Transaction[] = [];
    for (const [holder, held] of this.#locks.get(item)?.holders ?? []) {
      if (holder !== transaction && (held === "write" || mode === "write")) rivals.push(holder);
    }
    return rivals;
  }

  isWaiting(transaction: Transaction): boolean {
    return this.#waiting.has(transaction);
  }

  release(transaction: Transaction, item: Item): void {
    const lock = this.#locks.get(item);
    if (!lock) return;
    lock.holders.delete(transaction);
    lock.queue.delete(transaction);
    if (lock.holders.size + lock.queue.size === 0) this.#locks.delete(item);
  }

  releaseAll(transaction: Transaction): void {
    for (const { item } of transaction.plan) this.release(transaction, item);
    this.#waiting.delete(transaction);
  }
}
