import type { Slot } from "./keeper.js";

/**
 * The right to be the next to write some objects, so that a reconciliation is not made stale in
 * its turn. Readers ignore it. A turn joins all its queues in one step, and is given up before a
 * wider one is taken. So the queues agree on the order, and there can be no deadlock.
 */
export class CommitTurn {
  readonly granted: Promise<void>;
  #grant!: () => void;
  #ahead = 0;

  constructor(
    readonly slots: ReadonlySet<Slot>,
    /** The transaction, for messages. */
    readonly holder: { readonly method: string },
  ) {
    this.granted = new Promise((grant) => (this.#grant = grant));
    for (const slot of slots) {
      if (slot.turns) this.#ahead++;
      (slot.turns ??= new Set()).add(this);
    }
    if (this.#ahead === 0) this.#grant();
  }

  /** An object that this turn waits for, and the turn that holds it. */
  get obstacle(): [Slot, CommitTurn] | undefined {
    for (const slot of this.slots) {
      const first = holderOf(slot);
      if (first && first !== this) return [slot, first];
    }
    return undefined;
  }

  release(): void {
    for (const slot of this.slots) {
      const wasFirst = holderOf(slot) === this;
      slot.turns?.delete(this);
      const next = holderOf(slot);
      if (!next) slot.turns = undefined;
      else if (wasFirst && --next.#ahead === 0) next.#grant();
    }
  }
}

export function holderOf(slot: Slot): CommitTurn | undefined {
  return slot.turns?.values().next().value;
}
