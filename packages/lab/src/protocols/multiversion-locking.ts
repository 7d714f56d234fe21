import { Locks } from "./locks.js";
import { type Answer, GRANT, type Item, readFrom, waitFor } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Multiversion locking (Bernstein and Goodman). A write makes an uncertified version and never
 * waits; a read gets the last certified one. To commit, a transaction takes an exclusive certify
 * lock on each item it wrote, which waits until the readers of the certified version have ended.
 */
export class MultiversionLocking implements Scheduler {
  readonly multiversion = true;
  readonly defersWrites = true;
  protected readonly certified = new Versions();
  readonly #locks = new Locks();

  read(transaction: Transaction, item: Item): Answer {
    const certifiers = this.#locks.acquire(transaction, [[item, "read"]]);
    return certifiers.length > 0 ? waitFor(certifiers) : readFrom(this.certified.at(item).writer);
  }

  commit(transaction: Transaction): Answer {
    for (const item of transaction.writes) {
      const rivals = this.#locks.acquire(transaction, [[item, "write"]]);
      if (rivals.length > 0) return waitFor(rivals);
    }
    this.certified.install(transaction);
    return GRANT;
  }

  end(transaction: Transaction): void {
    this.#locks.releaseAll(transaction);
  }
}
