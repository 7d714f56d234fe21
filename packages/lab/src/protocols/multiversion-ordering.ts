import { abort, type Answer, GRANT, type Item, readFrom } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Multiversion timestamp ordering (Bernstein and Goodman). A read gets the version that was current
 * at its timestamp. A write aborts if a younger transaction should have read it and has not.
 */
export class MultiversionOrdering implements Scheduler {
  readonly multiversion = true;
  readonly defersWrites = false;
  readonly #versions = new Versions();

  read({ id }: Transaction, item: Item): Answer {
    const version = this.#versions.at(item, id);
    version.readStamp = Math.max(version.readStamp, id);
    return readFrom(version.writer);
  }

  write(transaction: Transaction, item: Item): Answer {
    const { id } = transaction;
    if (this.#versions.at(item, id).readStamp > id) return abort(transaction);
    this.#versions.add(transaction, item, id);
    return GRANT;
  }

  end(transaction: Transaction, outcome: "commit" | "abort"): void {
    if (outcome === "abort") this.#versions.discard(transaction);
  }
}
