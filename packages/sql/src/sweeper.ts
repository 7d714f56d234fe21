import { setImmediate as nextTurn } from "node:timers/promises";
import type { Batch, Check, Refusal } from "@reknit/runtime/store";

const INTERVAL = 5_000;
const TIME_LIMIT = 5_000;
const PAGE = 500;

export interface Sweepable {
  /** Drops lapsed leases and the like, and lists objects whose time has passed. */
  findExpired(limit: number, deadline: number): Promise<Check[]>;
  write(batch: Batch): Promise<Refusal[]>;
}

/**
 * Removes expired objects through ordinary checked writes, so that it cannot race a commit.
 * Writes set it off, not a timer: a database that nobody writes to does not grow.
 */
export class Sweeper {
  readonly #database: Sweepable;
  #due = 0;
  #running: Promise<void> | undefined;
  #stopped = false;

  constructor(database: Sweepable) {
    this.#database = database;
  }

  nudge(): void {
    if (this.#running || this.#stopped || performance.now() < this.#due) return;
    this.#running = this.#sweep()
      .catch(() => {}) // the next sweep makes up for it, and calls report a lasting failure
      .finally(() => {
        this.#due = performance.now() + INTERVAL;
        this.#running = undefined;
      });
  }

  /** Lets the current page finish, so that short-lived processes do their share too. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#running;
  }

  async #sweep(): Promise<void> {
    do {
      await nextTurn();
      const deadline = Date.now() + TIME_LIMIT;
      const expired = await this.#database.findExpired(PAGE, deadline);
      if (expired.length === 0) return;
      const refused = await this.#database.write({
        checks: [],
        ranges: [],
        writes: expired.map((object) => ({ ...object, change: { kind: "delete" } })),
        owner: "sweeper",
        ticket: undefined,
        releases: [],
        deadline,
        settleBy: deadline,
      });
      if (refused.length > 0 || expired.length < PAGE) return;
    } while (!this.#stopped);
  }
}
