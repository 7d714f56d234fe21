import type { Snapshot } from "@reknit/runtime/store";
import { within } from "./deadline.js";

const CROWDED =
  "No snapshot for a read-only transaction could be opened in time. Check that the database is " +
  "reachable, and keep read-only transactions short or allow more connections.";

/** A count of connections that snapshots may hold, handed out in arrival order. */
export class Allowance {
  readonly #waiting: (() => void)[] = [];
  #free: number;

  constructor(size: number) {
    this.#free = size;
  }

  async take(): Promise<void> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  giveBack(): void {
    const next = this.#waiting.shift();
    if (next) next();
    else this.#free++;
  }
}

interface Party {
  members: number;
  deadline: number;
  readonly snapshot: Promise<Snapshot | undefined>;
}

/**
 * Serves any number of readers from few connections. All who ask before a snapshot is opened
 * share it, which is sound because it then includes every commit that any of them must see.
 */
export class Snapshots {
  readonly #allowance: Allowance;
  readonly #open: (deadline: number) => Promise<Snapshot>;
  #gathering: Party | undefined;

  constructor(allowance: Allowance, open: (deadline: number) => Promise<Snapshot>) {
    this.#allowance = allowance;
    this.#open = open;
  }

  async join(deadline: number): Promise<Snapshot> {
    const party = (this.#gathering ??= { members: 0, deadline, snapshot: this.#openInTurn() });
    party.members++;
    party.deadline = Math.max(party.deadline, deadline);
    try {
      const shared = (await within(deadline, party.snapshot, CROWDED))!;
      let left: Promise<void> | undefined;
      return {
        shared,
        read: (query, readBy) => shared.read(query, readBy),
        release: () => (left ??= this.#leave(party)),
      };
    } catch (error) {
      void this.#leave(party);
      throw error;
    }
  }

  async #openInTurn(): Promise<Snapshot | undefined> {
    await this.#allowance.take();
    const { members, deadline } = this.#gathering!;
    this.#gathering = undefined;
    let snapshot: Snapshot | undefined;
    try {
      if (members > 0) snapshot = await this.#open(deadline);
      return snapshot;
    } finally {
      if (!snapshot) this.#allowance.giveBack();
    }
  }

  async #leave(party: Party): Promise<void> {
    if (--party.members > 0 || party === this.#gathering) return;
    const snapshot = await party.snapshot.catch(() => undefined);
    if (!snapshot) return;
    await snapshot.release();
    this.#allowance.giveBack();
  }
}
