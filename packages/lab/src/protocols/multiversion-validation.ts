import { type Answer, GRANT, type Item, readFrom, type Transaction } from "./scheduler.js";
import { TimestampValidation } from "./timestamp-validation.js";

/** Carey's multiversion serial validation: a read-only transaction reads as of its start. */
export class MultiversionValidation extends TimestampValidation {
  override readonly multiversion = true;

  override read(transaction: Transaction, item: Item): Answer {
    if (!transaction.readOnly) return super.read(transaction, item);
    return readFrom(this.versions.inSnapshot(transaction, item).writer);
  }

  override commit(transaction: Transaction): Answer {
    return transaction.readOnly ? GRANT : super.commit(transaction);
  }
}
