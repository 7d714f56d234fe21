import { Slot } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";
import type { Address } from "../values/handle.js";
import { isSameRevision } from "./log.js";

/** What a slot is taken to cost beyond its object's weight. */
const OVERHEAD = 500;

/** A place in the ring of idle slots. In a large Map, V8 is slow to move one key to the end. */
interface Link {
  older: Link;
  newer: Link;
}

class CachedSlot extends Slot implements Link {
  older: Link = this;
  newer: Link = this;
  /** What it counts for while it is idle. */
  weight = 0;
}

/** The slots of a database's objects. Idle ones go, least recently used first, when it is full. */
export class Cache {
  readonly #slots = new Map<string, CachedSlot>();
  /** Where the ring closes: after the newest slot, and before the oldest. */
  readonly #idle = {} as Link;
  #idleWeight = 0;
  /** When each head was learned, on a clock that also times the start of each read. */
  readonly #learned = new WeakMap<Slot, number>();
  /** When the last read began that found each head unchanged. */
  readonly #confirmed = new WeakMap<Slot, number>();
  /** When this process last heard of something that another may have done. */
  #lastNews = 0;
  #clock = 0;

  constructor(private readonly capacity: number) {
    this.#idle.older = this.#idle.newer = this.#idle;
  }

  hold(address: Address): Slot {
    let slot = this.#slots.get(address.key);
    if (!slot) this.#slots.set(address.key, (slot = new CachedSlot(address)));
    if (slot.holders++ === 0) this.#wake(slot);
    return slot;
  }

  drop(held: Slot): void {
    const slot = held as CachedSlot;
    if (--slot.holders > 0) return;
    const root = slot.head?.root;
    if (!root) return void this.#slots.delete(slot.key);
    this.#rest(slot, OVERHEAD + root.weight);
    // The newest stays even if it alone is too large, or every call would load it again.
    while (this.#idleWeight > this.capacity && this.#idle.newer !== slot) {
      const oldest = this.#idle.newer as CachedSlot;
      this.#wake(oldest);
      this.#slots.delete(oldest.key);
    }
  }

  now(): number {
    return ++this.#clock;
  }

  /**
   * Offers a durable version that was current at `time` or later. Reads overlap writes and each
   * other, so it may be older than the head. Returns the object to use for it.
   */
  learn(slot: Slot, version: Version, time: number): Version {
    const { head } = slot;
    if (head && isSameRevision(head, version)) {
      if (time > this.#lastNews) this.#confirmed.set(slot, time);
      return head;
    }
    if (this.#offer(slot, version, time)) this.noteNews();
    return version;
  }

  /** Offers a version that this process has just written. */
  wrote(slot: Slot, version: Version): void {
    if (!slot.head || !isSameRevision(slot.head, version)) this.#offer(slot, version, this.now());
  }

  noteNews(): void {
    this.#lastNews = this.now();
  }

  /**
   * Heads are learned at different times, but all that pass this test belong to one state: the
   * database at the last news, and then this process's own commits. Each was known by that time,
   * and a later read showed that no other process had replaced it. An absence proves nothing, as
   * the object may have come and gone.
   */
  isConfirmed(slot: Slot): boolean {
    return slot.head?.root !== undefined && (this.#confirmed.get(slot) ?? 0) > this.#lastNews;
  }

  #offer(slot: Slot, version: Version, time: number): boolean {
    const { head } = slot;
    version.time = this.now();
    const isSameLife = head?.root && version.root && head.life === version.life;
    const isNewer = isSameLife
      ? version.number > head.number
      : time > (this.#learned.get(slot) ?? 0);
    if (isNewer) {
      slot.head = version;
      this.#learned.set(slot, time);
    }
    return isNewer;
  }

  #rest(slot: CachedSlot, weight: number): void {
    slot.older = this.#idle.older;
    slot.newer = this.#idle;
    slot.older.newer = slot.newer.older = slot;
    this.#idleWeight += slot.weight = weight;
  }

  #wake(slot: CachedSlot): void {
    slot.older.newer = slot.newer;
    slot.newer.older = slot.older;
    slot.older = slot.newer = slot;
    this.#idleWeight -= slot.weight;
    slot.weight = 0;
  }
}
