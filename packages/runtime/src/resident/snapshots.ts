// Keeps a superseded version exactly as long as some run's snapshot can read it (Carey's MVSV).
import { KeyedList } from "../values/keyed-list.js";
import type { Keeper, Slot } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";

/** The state as of one commit. All runs that begin before the next commit share it. */
export class Snapshot {
  readers = 1;
  newer: Snapshot | undefined = undefined;
  /** The superseded versions that this is the newest snapshot to read. */
  retained: KeyedList<{ readonly key: Slot; readonly version: Version }> | undefined = undefined;

  constructor(
    readonly time: number,
    public older: Snapshot | undefined,
  ) {}

  versionOf(slot: Slot): Version {
    const head = slot.head as Version;
    if (head.time <= this.time) return head;
    let version = this.retained?.get(slot)?.version;
    for (let next = this.newer; !version && next; next = next.newer)
      version = next.retained?.get(slot)?.version;
    return version as Version;
  }
}

export class Snapshots {
  liveVersions = 0;
  oldest: Snapshot | undefined;
  #newest: Snapshot | undefined;

  constructor(private readonly slots: Pick<Keeper, "drop">) {}

  take(time: number): Snapshot {
    const newest = this.#newest;
    if (newest?.time === time) {
      newest.readers++;
      return newest;
    }
    this.#newest = new Snapshot(time, newest);
    if (newest) newest.newer = this.#newest;
    else this.oldest = this.#newest;
    return this.#newest;
  }

  release(snapshot: Snapshot): void {
    if (--snapshot.readers > 0) return;
    const { older, newer, retained } = snapshot;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    for (const { key: slot, version } of retained?.items ?? []) {
      this.#retain(older, slot, version);
      if (version.root) this.liveVersions--;
      this.slots.drop(slot);
    }
    snapshot.older = snapshot.newer = snapshot.retained = undefined;
  }

  /** Called as a version stops being the last committed one. */
  supersede(slot: Slot, version: Version): void {
    this.#retain(this.#newest, slot, version);
  }

  #retain(reader: Snapshot | undefined, slot: Slot, version: Version): void {
    if (!reader || reader.time < version.time) return;
    (reader.retained ??= new KeyedList()).add({ key: slot, version });
    slot.holders++;
    if (version.root) this.liveVersions++;
  }
}
