import { Locks, locksFor } from "./locks.js";
import { type Answer, GRANT, type Item, readFrom, waitFor } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Reknit's protocol, after Graham and Barker. Everyone reads as of their start. An update with
 * stale reads takes the last committed versions and repeats only what depends on them. Meanwhile it
 * holds the commit turn of its items, so it is not made stale again. Nothing restarts.
 */
export class Reconciliation implements Scheduler {
  readonly multiversion = true;
  readonly defersWrites = true;
  readonly #versions = new Versions();
  readonly #turns = new Locks();

  begin(transaction: Transaction): Answer {
    this.#versions.takeSnapshot(transaction);
    return GRANT;
  }

  read(transaction: Transaction, item: Item): Answer {
    return readFrom(this.#versions.inSnapshot(transaction, item).writer);
  }

  commit(transaction: Transaction): Answer {
    if (transaction.readOnly) return GRANT;
    const ahead = this.#turns.acquire(transaction, locksFor(transaction.plan));
    if (ahead.length > 0) return waitFor(ahead);
    const stale = this.#versions.changed(transaction, transaction.reads);
    if (stale.length === 0) {
      this.#versions.install(transaction);
      return GRANT;
    }
    this.#versions.takeSnapshot(transaction);
    const reads = new Map(stale.map((item) => [item, this.#versions.at(item).writer]));
    return { kind: "reconcile", reads };
  }

  end(transaction: Transaction): void {
    this.#turns.releaseAll(transaction);
  }
}
