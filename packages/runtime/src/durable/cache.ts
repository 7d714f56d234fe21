import { type Commit, Slot, type Update } from "../transactions/keeper.js";
import { Version } from "../transactions/version.js";
import type { Address } from "../values/handle.js";
import type { Basis } from "./descent.js";
import { isSameRevision } from "./log.js";

/** What a slot is taken to cost beyond its object's weight. */
const OVERHEAD = 500;
/** After this many writes in a row, an object is taken to have no writer in another process. */
const OWN_WRITES = 4;
/** Milliseconds. */
const PAUSE = 250;

/** When a read or a write began: on the cache's clock, and in which of the timeline's eras. */
export interface Moment {
  readonly time: number;
  readonly era: number;
}

/** A place in the ring of idle slots. In a large Map, V8 is slow to move one key to the end. */
interface Link {
  older: Link;
  newer: Link;
}

export class CachedSlot extends Slot implements Link {
  older: Link = this;
  newer: Link = this;
  /** What it counts for while it is idle. */
  weight = 0;
  /** The era in which the head was current. */
  era = 0;
  /** When the read began that brought the head, and the last that found it unchanged. */
  learnedAt = 0;
  confirmedAt = 0;
  /** Heads with the same number here, other than 0, belong to one serial state. */
  state = 0;
  /** How many batches of this process have written it since another process did. */
  ownWrites = 0;
  /** The version that a batch in flight writes. A read may find it before the batch is answered. */
  sent: Version | undefined = undefined;
}

/** The slots of a database's objects. Idle ones go, least recently used first, when it is full. */
export class Cache {
  readonly #slots = new Map<string, CachedSlot>();
  readonly #held = new Set<CachedSlot>();
  /** Where the ring closes: after the newest slot, and before the oldest. */
  readonly #idle = {} as Link;
  #idleWeight = 0;
  /** When this process last heard of something that another may have done. */
  #lastNews = 0;
  #clock = 0;
  #wroteAt = -Infinity;
  #bases: Map<number | undefined, Basis> | undefined;

  constructor(private readonly capacity: number) {
    this.#idle.older = this.#idle.newer = this.#idle;
  }

  /** The slots that running transactions use. */
  get held(): ReadonlySet<Slot> {
    return this.#held;
  }

  get size(): { objects: number; bytes: number } {
    const weights = [...this.#held].flatMap(({ head }) => head?.root?.weight ?? []);
    return {
      objects: this.#slots.size - this.#held.size + weights.length,
      bytes: weights.reduce((sum, weight) => sum + OVERHEAD + weight, this.#idleWeight),
    };
  }

  hold(address: Address): Slot {
    let slot = this.#slots.get(address.key);
    if (!slot) this.#slots.set(address.key, (slot = new CachedSlot(address)));
    if (slot.holders++ > 0) return slot;
    this.#wake(slot);
    this.#held.add(slot);
    return slot;
  }

  drop(held: Slot): void {
    const slot = held as CachedSlot;
    if (--slot.holders > 0) return;
    this.#held.delete(slot);
    const root = slot.head?.root;
    if (!root) return void this.#slots.delete(slot.key);
    this.#rest(slot, OVERHEAD + root.weight);
    // The newest stays even if it alone is too large, or every call would load it again.
    while (this.#idleWeight > this.capacity && this.#idle.newer !== slot) this.#evictOldest();
  }

  /** After a rollback. A head that is in use gives way to the first version of the new era. */
  clear(): void {
    while (this.#idle.newer !== this.#idle) this.#evictOldest();
    this.#noteNews();
  }

  now(): number {
    return ++this.#clock;
  }

  /** The head, if the database must have had it, or something later, at this moment. */
  knownAt(slot: Slot, { time, era }: Moment): Version | undefined {
    const { head } = slot;
    return head && (slot as CachedSlot).era === era && head.time < time ? head : undefined;
  }

  /**
   * Offers a version from a read, whose time also names the state that it saw. Reads overlap writes
   * and each other, so it may be older than the head. Returns the object to use for it.
   */
  learn(held: Slot, version: Version, moment: Moment): Version {
    const slot = held as CachedSlot;
    const { head } = slot;
    this.#bases = undefined;
    if (head && isSameRevision(head, version)) version = head;
    if (version === head && slot.era >= moment.era) {
      if (moment.time > this.#lastNews) slot.confirmedAt = moment.time;
    } else if (this.#offer(slot, version, moment)) {
      this.#noteNews();
      if (version !== slot.sent) slot.ownWrites = 0;
    }
    if (version === slot.head) slot.state = Math.max(slot.state, moment.time);
    return version;
  }

  /** Takes in the versions that this process has just written. */
  wrote(commit: Pick<Commit, "updates" | "listings">, era: number): void {
    const { updates, listings } = commit;
    this.#bases = undefined;
    const read = updates.filter(({ before }) => before !== Version.unborn);
    const state = (read[0]?.slot as CachedSlot | undefined)?.state ?? 0;
    const staysInState =
      listings.length === 0 &&
      read.every(({ slot, before }) => slot.head === before && this.stateOf(slot) === state);
    if (dependsOnAbsence(commit)) this.#noteNews();
    const moment = { time: this.now(), era };
    this.#wroteAt = performance.now();
    for (const { slot, before, after } of updates) {
      if (after !== before) (slot as CachedSlot).ownWrites++;
      if (after === before || (slot.head && isSameRevision(slot.head, after))) continue;
      const isTaken = this.#offer(slot as CachedSlot, after, moment, slot.head === before);
      if (isTaken && staysInState) (slot as CachedSlot).state = state;
    }
  }

  /** The heads that one read found or, without its number, those that are confirmed. */
  basis(state: number | undefined): Basis {
    const basis = (this.#bases ??= new Map()).get(state) ?? {
      has: (slot: Slot) => (state ? this.stateOf(slot) === state : this.#isConfirmed(slot)),
      admits: (commit: Commit) =>
        state ? commit.listings.length === 0 : !dependsOnAbsence(commit),
    };
    this.#bases.set(state, basis);
    return basis;
  }

  /**
   * Heads are learned at different times, but all that pass this test belong to one state: the
   * database at the last news, and then this process's own commits. Each was known by that time,
   * and a later read showed that no other process had replaced it. An absence proves nothing, as
   * the object may have come and gone.
   */
  #isConfirmed(slot: Slot): boolean {
    return slot.head?.root !== undefined && (slot as CachedSlot).confirmedAt > this.#lastNews;
  }

  /** After a pause the database may be away, which a read finds out with no commit left in doubt. */
  isLikelyCurrent(slot: Slot): boolean {
    return (
      (slot as CachedSlot).ownWrites >= OWN_WRITES && performance.now() - this.#wroteAt < PAUSE
    );
  }

  /** The read in whose state the head is, after such own commits as used nothing else. Or 0. */
  stateOf(slot: Slot): number {
    return (slot as CachedSlot).state;
  }

  #noteNews(): void {
    this.#lastNews = this.now();
    this.#bases = undefined;
  }

  #offer(slot: CachedSlot, version: Version, moment: Moment, isSuccessor = false): boolean {
    const isNewer = isSuccessor || isNewerThanHead(slot, version, moment);
    version.time = this.now();
    if (!isNewer) return false;
    slot.head = version;
    slot.era = moment.era;
    slot.learnedAt = moment.time;
    slot.state = 0;
    return true;
  }

  #evictOldest(): void {
    const oldest = this.#idle.newer as CachedSlot;
    this.#wake(oldest);
    this.#slots.delete(oldest.key);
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

function isNewerThanHead(slot: CachedSlot, version: Version, { time, era }: Moment): boolean {
  const { head } = slot;
  if (!head) return true;
  if (era !== slot.era) return era > slot.era;
  const isSameLife = head.root && version.root && head.life === version.life;
  return isSameLife ? version.number > head.number : time > slot.learnedAt;
}

function dependsOnAbsence(commit: Pick<Commit, "updates" | "listings">): boolean {
  const wasAbsent = ({ before }: Update): boolean => !before.root && before !== Version.unborn;
  return commit.listings.length > 0 || commit.updates.some(wasAbsent);
}
