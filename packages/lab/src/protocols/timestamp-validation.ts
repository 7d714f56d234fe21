import { abort, type Answer, GRANT, type Item, readFrom } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

/**
 * Carey's timestamp form of serial validation: a transaction commits if nothing it read bears a
 * stamp later than its own start. It commits the same transactions, at one look-up for each read.
 */
export class TimestampValidation implements Scheduler {
  readonly multiversion: boolean = false;
  readonly defersWrites = true;
  protected readonly versions = new Versions();

  begin(transaction: Transaction): Answer {
    this.versions.takeSnapshot(transaction);
    return GRANT;
  }

  read(_: Transaction, item: Item): Answer {
    return readFrom(this.versions.at(item).writer);
  }

  commit(transaction: Transaction): Answer {
    if (this.versions.changed(transaction, transaction.reads).length > 0) return abort(transaction);
    this.versions.install(transaction);
    return GRANT;
  }
}
