import { abort, type Answer, GRANT, type Item, readFrom } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Everyone reads as of their start, and of two concurrent writers of an item the first to commit
 * wins. Reads are never validated, so it admits write skew.
 */
export class SnapshotIsolation implements Scheduler {
  readonly multiversion = true;
  readonly defersWrites = true;
  readonly #versions = new Versions();

  begin(transaction: Transaction): Answer {
    this.#versions.takeSnapshot(transaction);
    return GRANT;
  }

  read(transaction: Transaction, item: Item): Answer {
    return readFrom(this.#versions.inSnapshot(transaction, item).writer);
  }

  commit(transaction: Transaction): Answer {
    const beaten = this.#versions.changed(transaction, transaction.writes).length > 0;
    if (beaten) return abort(transaction);
    this.#versions.install(transaction);
    return GRANT;
  }
}
