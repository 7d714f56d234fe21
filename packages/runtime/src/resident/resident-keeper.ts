import { DEFINITIONS, Definitions } from "../indexes/definitions.js";
import { Feed, topicsOf } from "../transactions/feed.js";
import { expiryOf } from "../transactions/idempotency.js";
import {
  type Commit,
  type Keeper,
  type Listing,
  type Session,
  type Sight,
  Slot,
  type View,
} from "../transactions/keeper.js";
import { Version } from "../transactions/version.js";
import { type Address, addressOf, keyOf } from "../values/handle.js";
import type { Range } from "../transactions/range.js";
import { isSameList } from "../values/equality.js";
import { empty } from "../values/appended.js";
import { ResidentEntries } from "./resident-entries.js";
import { SortedIds } from "./sorted-ids.js";
import { type Snapshot, Snapshots } from "./snapshots.js";

/** The memory store: every object is here, and a commit is an assignment. */
export class ResidentKeeper implements Keeper, Session {
  readonly isDurable = false;
  readonly resident = this;
  readonly snapshots: Snapshots = new Snapshots(this);
  readonly feed = new Feed();
  readonly #slots = new Map<string, Slot>();
  /**
   * The held slots that have had no object. They stand apart since adding and deleting one key
   * over and over, as with a type's slot, takes V8 time in proportion to the size of the Map.
   */
  readonly #vacant = new Map<string, Slot>();
  /** By type, the ids that exist now or in some snapshot. */
  readonly #ids = new Map<string, SortedIds>();
  /** The objects that expire, soonest first. */
  readonly #expiring = new Map<Slot, number>();
  readonly #entries = new ResidentEntries();
  readonly #definitions: Slot;
  #time = 0;

  constructor(home: object) {
    this.#definitions = this.hold(addressOf(home, DEFINITIONS.type, DEFINITIONS.id));
  }

  get definitions(): Definitions {
    return Definitions.in(this.#definitions.head);
  }

  get liveVersions(): number {
    return this.snapshots.liveVersions;
  }

  now(): number {
    return Date.now();
  }

  find(address: Address): Slot | undefined {
    return this.#slots.get(address.key);
  }

  hasHad(type: string): boolean {
    return this.#ids.has(type);
  }

  replace(slot: Slot, version: Version): void {
    const before = slot.latest;
    this.#time++;
    this.#replace(slot, version);
    if (this.feed.isHeard)
      this.feed.announce(topicsOf([{ slot, before, after: version, entries: empty }]));
    if (this.#expiring.size > 0) this.#expire();
  }

  hold(address: Address): Slot {
    let slot = this.#slots.get(address.key) ?? this.#vacant.get(address.key);
    if (!slot) {
      this.#vacant.set(address.key, (slot = new Slot(address)));
      slot.head = Version.absent();
    }
    slot.holders++;
    return slot;
  }

  drop(slot: Slot): void {
    if (--slot.holders > 0 || slot.latest.root || this.#vacant.delete(slot.key)) return;
    this.#slots.delete(slot.address.key);
    this.#ids.get(slot.address.type)?.delete(slot.address.id);
  }

  async look(objects: readonly Address[], ranges: readonly Range[]): Promise<Sight> {
    return {
      versions: objects.map((address) => this.find(address)?.latest ?? Version.absent()),
      ranges: ranges.map((range) => this.listed(range)),
    };
  }

  session(): Session {
    return this;
  }

  view(): View {
    return new SnapshotView(this, this.snapshots.take(this.#time));
  }

  holds({ range, ids }: Listing): boolean {
    return isSameList(this.listed(range), ids);
  }

  listed(range: Range): string[] {
    return range.index ? this.#entries.list(range) : this.list(range, (slot) => slot.latest);
  }

  install({ updates }: Commit): true {
    this.#time++;
    for (const { slot, before, after, entries } of updates) {
      if (after !== before) this.#replace(slot, after);
      for (const entry of entries) this.#entries.apply(entry, this.#time);
    }
    if (this.#entries.hasRemoved) this.#entries.forget(this.snapshots.oldest?.time ?? this.#time);
    if (this.feed.isHeard) this.feed.announce(topicsOf(updates));
    if (this.#expiring.size > 0) this.#expire();
    return true;
  }

  list(range: Range, versionOf: (slot: Slot) => Version): string[] {
    const versionAt = (id: string): Version | undefined => {
      const slot = this.#slots.get(keyOf((range.index ?? range).type, id));
      return slot && versionOf(slot);
    };
    if (range.index) return this.#entries.list(range, versionAt);
    const ids: string[] = [];
    for (const id of this.#ids.get(range.type)?.within(range) ?? []) {
      if (ids.length === range.limit) break;
      if (versionAt(id)?.root) ids.push(id);
    }
    return ids;
  }

  withdraw(): boolean {
    return false;
  }

  trouble(): undefined {}

  end(): void {}

  async close(): Promise<void> {
    this.#slots.clear();
    this.#ids.clear();
    this.#entries.clear();
    this.#expiring.clear();
  }

  #replace(slot: Slot, version: Version): void {
    this.snapshots.supersede(slot, slot.latest);
    version.time = this.#time;
    slot.head = version;
    if (version.number > 1 || !version.root) return;

    if (this.#vacant.delete(slot.key)) this.#slots.set(slot.key, slot);
    const { type, id } = slot.address;
    const expiry = expiryOf(type, version.root);
    if (expiry !== undefined) {
      this.#expiring.delete(slot);
      this.#expiring.set(slot, expiry);
    } else {
      const ids = this.#ids.get(type) ?? new SortedIds();
      ids.add(id);
      this.#ids.set(type, ids);
    }
  }

  #expire(): void {
    for (const [slot, expiry] of this.#expiring) {
      if (expiry > Date.now()) return;
      this.#expiring.delete(slot);
      slot.holders++;
      this.#replace(slot, slot.latest.next(undefined, false));
      this.drop(slot);
    }
  }
}

class SnapshotView implements View {
  readonly isTentative = false;

  constructor(
    private readonly keeper: ResidentKeeper,
    private readonly snapshot: Snapshot,
  ) {}

  version(slot: Slot): Version {
    return this.snapshot.versionOf(slot);
  }

  list(range: Range): string[] {
    return this.keeper.list(range, (slot) => this.version(slot));
  }

  release(): void {
    this.keeper.snapshots.release(this.snapshot);
  }
}
