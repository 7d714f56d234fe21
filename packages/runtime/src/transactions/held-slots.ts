import { limitExceeded, limits } from "../limits.js";
import type { Address } from "../values/handle.js";
import { KeyedList } from "../values/keyed-list.js";
import type { Keeper, Slot } from "./keeper.js";
import { Version } from "./version.js";

/** The slots that any of one transaction's runs has used. It holds them until it ends. */
export class HeldSlots extends KeyedList<Slot> {
  /** Whether outside calls have lately been made in vain on one of them. */
  areContended = false;
  #madeUp: Set<Slot> | undefined;

  constructor(private readonly holder: { readonly keeper: Keeper; readonly method: string }) {
    super();
  }

  /** Those that are objects which a store may have. */
  get stored(): readonly Slot[] {
    return this.items.filter((slot) => slot.address.id && !this.isUnborn(slot));
  }

  at(address: Address): Slot {
    const known = this.get(address.key);
    if (known) return known;
    const { keeper, method } = this.holder;
    if (this.items.length > limits.transactionObjects) {
      const what = `${method} uses more than ${limits.transactionObjects} objects`;
      throw limitExceeded(what, "Split it into several transactions");
    }
    const slot = this.add(keeper.hold(address));
    if (slot.contention?.isOver && !slot.isReserved) slot.contention = undefined;
    this.areContended ||= slot.contention !== undefined;
    return slot;
  }

  /** Spares a read of an id that the transaction has made up. The commit still checks it. */
  assumeAbsent(address: Address): void {
    const slot = this.at(address);
    slot.head ??= Version.unborn;
    (this.#madeUp ??= new Set()).add(slot);
  }

  /** Only for this transaction: another may find the id in the store before its commit is answered. */
  isUnborn(slot: Slot): boolean {
    return slot.head === Version.unborn && this.#madeUp?.has(slot) === true;
  }

  release(): void {
    for (const slot of this.items) this.holder.keeper.drop(slot);
  }
}
