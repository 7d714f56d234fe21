import { MultiversionLocking } from "./multiversion-locking.js";
import { type Answer, GRANT, type Item, readFrom, type Transaction } from "./scheduler.js";

/**
 * Bernstein and Goodman's mixed method. Updates use multiversion locking and are stamped when they
 * are certified. A read-only transaction reads by timestamp, so it neither waits nor is waited for.
 */
export class MixedMethod extends MultiversionLocking {
  begin(transaction: Transaction): Answer {
    this.certified.takeSnapshot(transaction);
    return GRANT;
  }

  override read(transaction: Transaction, item: Item): Answer {
    if (!transaction.readOnly) return super.read(transaction, item);
    return readFrom(this.certified.inSnapshot(transaction, item).writer);
  }
}
