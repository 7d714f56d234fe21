import { entry } from "../entry.js";
import { INITIAL, type Item, type Transaction } from "./scheduler.js";

export interface Version {
  readonly writer: number;
  readonly stamp: number;
  /** The id of its youngest reader, for the protocols that keep it. */
  readStamp: number;
}

/** Each item's versions, in order of their stamps. */
export class Versions {
  readonly #lists = new Map<Item, Version[]>();
  readonly #snapshots = new WeakMap<Transaction, number>();
  #clock = 0;

  /** The newest version stamped no later than `stamp`. */
  at(item: Item, stamp = Infinity): Version {
    return this.#of(item).findLast((version) => version.stamp <= stamp)!;
  }

  /** Adds the transaction's version, as the newest unless it is given a stamp. */
  add({ id }: Transaction, item: Item, stamp = ++this.#clock): void {
    const list = this.#of(item);
    const at = list.findLastIndex((version) => version.stamp <= stamp);
    if (list[at]!.writer !== id) list.splice(at + 1, 0, { writer: id, stamp, readStamp: 0 });
  }

  /** Adds all its deferred writes. */
  install(transaction: Transaction): void {
    for (const item of transaction.writes) this.add(transaction, item);
  }

  /** Undoes the writes it made in place. */
  discard({ id, writes }: Transaction): void {
    for (const item of writes) {
      const list = this.#of(item);
      const at = list.findLastIndex((version) => version.writer === id);
      list.splice(at, 1);
    }
  }

  takeSnapshot(transaction: Transaction): void {
    this.#snapshots.set(transaction, this.#clock);
  }

  inSnapshot(transaction: Transaction, item: Item): Version {
    return this.at(item, this.#snapshots.get(transaction));
  }

  /** Those of the items that have been written since the transaction's snapshot. */
  changed(transaction: Transaction, items: Iterable<Item>): Item[] {
    return [...items].filter((item) => this.at(item).stamp > this.#snapshots.get(transaction)!);
  }

  #of(item: Item): Version[] {
    return entry(this.#lists, item, () => [{ writer: INITIAL, stamp: 0, readStamp: 0 }]);
  }
}
