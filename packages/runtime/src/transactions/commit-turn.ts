import { KeyedList } from "../values/keyed-list.js";
import type { Slot } from "./keeper.js";

/** A turn's place in one object's queue. The queue is a ring, so the first leads to the last. */
export class Place {
  ahead: Place = this;
  behind: Place = this;

  constructor(
    readonly key: Slot,
    readonly turn: CommitTurn,
  ) {}
}

/**
 * The right to be the next to write some objects, so that a reconciliation is not made stale in
 * its turn. Readers ignore it. A turn joins all its queues in one step, and is given up before a
 * wider one is taken. So the queues agree on the order, and there can be no deadlock.
 */
export class CommitTurn {
  /** What to wait for, unless all its objects were free. */
  readonly granted: Promise<void> | undefined;
  readonly #places = new KeyedList<Place>();
  #grant: (() => void) | undefined;
  #ahead = 0;

  constructor(
    slots: readonly Slot[],
    /** The transaction, for messages. */
    readonly holder: { readonly method: string },
  ) {
    for (const slot of slots) if (!this.has(slot)) this.#join(slot);
    if (this.#ahead > 0) this.granted = new Promise((grant) => (this.#grant = grant));
  }

  get slots(): Slot[] {
    return this.#places.items.map(({ key }) => key);
  }

  /** An object that this turn waits for, and the turn that holds it. */
  get obstacle(): [Slot, CommitTurn] | undefined {
    for (const slot of this.slots) {
      const first = holderOf(slot);
      if (first && first !== this) return [slot, first];
    }
    return undefined;
  }

  has(slot: Slot): boolean {
    return this.#places.get(slot) !== undefined;
  }

  release(): void {
    for (const place of this.#places.items) {
      const { key: slot, ahead, behind } = place;
      ahead.behind = behind;
      behind.ahead = ahead;
      // One dead place in the old generation would otherwise keep every later one alive.
      place.ahead = place.behind = place;
      if (slot.turns !== place) continue;
      slot.turns = behind === place ? undefined : behind;
      if (slot.turns && --behind.turn.#ahead === 0) behind.turn.#grant?.();
    }
  }

  #join(slot: Slot): void {
    const place = this.#places.add(new Place(slot, this));
    const first = (slot.turns ??= place);
    if (first === place) return;
    this.#ahead++;
    place.ahead = first.ahead;
    place.behind = first;
    place.ahead.behind = place;
    first.ahead = place;
  }
}

export function holderOf(slot: Slot): CommitTurn | undefined {
  return slot.turns?.turn;
}
