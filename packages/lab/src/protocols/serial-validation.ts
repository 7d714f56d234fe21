import { abort, type Answer, GRANT, INITIAL, type Item, readFrom } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";

/**
 * Kung and Robinson's serial validation, as Carey gives it: a transaction commits if nothing it
 * read is in the write set of a transaction that committed while it ran.
 */
export class SerialValidation implements Scheduler {
  readonly multiversion = false;
  readonly defersWrites = true;
  readonly #lastWriters = new Map<Item, number>();
  readonly #writeSets: ReadonlySet<Item>[] = [];
  readonly #commitsBefore = new WeakMap<Transaction, number>();

  begin(transaction: Transaction): Answer {
    this.#commitsBefore.set(transaction, this.#writeSets.length);
    return GRANT;
  }

  read(_: Transaction, item: Item): Answer {
    return readFrom(this.#lastWriters.get(item) ?? INITIAL);
  }

  commit(transaction: Transaction): Answer {
    const { id, reads, writes } = transaction;
    for (const recent of this.#writeSets.slice(this.#commitsBefore.get(transaction))) {
      for (const item of recent) if (reads.has(item)) return abort(transaction);
    }
    this.#writeSets.push(writes);
    for (const item of writes) this.#lastWriters.set(item, id);
    return GRANT;
  }
}
