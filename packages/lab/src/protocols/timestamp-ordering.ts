import { abort, type Answer, GRANT, type Item, readFrom, waitFor } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Conflicting accesses must come in order of timestamp, and one that comes too late aborts. The
 * strict form waits until an item's writer has ended. Thomas's rule lets a late write pass, unless
 * a younger transaction has read the item.
 */
export class TimestampOrdering implements Scheduler {
  readonly multiversion: boolean;
  readonly defersWrites = false;
  readonly #versions = new Versions();
  readonly #readStamps = new Map<Item, number>();
  readonly #writers = new Map<number, Transaction>();

  constructor(private readonly form: "basic" | "strict" | "thomas") {
    this.multiversion = form === "thomas";
  }

  read(transaction: Transaction, item: Item): Answer {
    const { writer } = this.#versions.at(item);
    if (writer > transaction.id) return abort(transaction);
    const delay = this.#delay(transaction, writer);
    if (delay) return delay;
    this.#readStamps.set(item, Math.max(transaction.id, this.#readStamps.get(item) ?? 0));
    return readFrom(writer);
  }

  write(transaction: Transaction, item: Item): Answer {
    const { id } = transaction;
    const { writer } = this.#versions.at(item);
    if ((this.#readStamps.get(item) ?? 0) > id) return abort(transaction);
    if (writer > id && this.form !== "thomas") return abort(transaction);
    const delay = this.#delay(transaction, writer);
    if (delay) return delay;
    // A late write goes beneath the newer one. Dropped, it would be lost if that one aborted.
    this.#versions.add(transaction, item, id);
    this.#writers.set(id, transaction);
    return GRANT;
  }

  end(transaction: Transaction, outcome: "commit" | "abort"): void {
    this.#writers.delete(transaction.id);
    if (outcome === "abort") this.#versions.discard(transaction);
  }

  #delay(transaction: Transaction, writer: number): Answer | undefined {
    const running = this.form === "strict" ? this.#writers.get(writer) : undefined;
    return running && running !== transaction ? waitFor([running]) : undefined;
  }
}
