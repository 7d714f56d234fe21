// SQLite starts its log over only at a moment when no reader needs it. While readers overlap and
// writers go on, that moment never comes. So writers pause for it once the log is large. Readers
// never wait, and the rule needs no agreement between processes: each sees the same size.
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { timeLeft } from "@reknit/sql";
import { LOG_LIMIT } from "./schema.js";

/** In milliseconds, for a log at its limit. A pause must outlast two readers, end to end. */
const FIRST_PAUSE = 1_000;
const INTERVAL = 10;

export class Log {
  readonly #path: string;
  readonly #checkpoint: (statement: string) => Promise<void>;
  /** After a pause in vain the log may double, and then gets a pause twice as long. */
  #allowed = LOG_LIMIT;
  #pause: Promise<void> | undefined;

  constructor(file: string, checkpoint: (statement: string) => Promise<void>) {
    this.#path = `${file}-wal`;
    this.#checkpoint = checkpoint;
  }

  isLarge(): boolean {
    const isLarge = this.#size() > LOG_LIMIT;
    if (!isLarge) this.#allowed = LOG_LIMIT;
    return isLarge;
  }

  /** Waits for a large log to be emptied, but for no more than half of a writer's time. */
  async makeRoom(deadline: number): Promise<void> {
    if (this.#size() <= this.#allowed) return;
    this.#pause ??= this.#empty().finally(() => (this.#pause = undefined));
    const patience = new AbortController();
    const { signal } = patience;
    await Promise.race([this.#pause, sleep(timeLeft(deadline) / 2, undefined, { signal })]);
    patience.abort();
  }

  async #empty(): Promise<void> {
    const until = performance.now() + (FIRST_PAUSE * this.#size()) / LOG_LIMIT;
    try {
      while (performance.now() < until) {
        await this.#checkpoint("PRAGMA wal_checkpoint(TRUNCATE)");
        if (!this.isLarge()) return;
        await sleep(INTERVAL);
      }
    } catch {
      // The write that follows meets the same trouble, and reports it.
    }
    this.#allowed = 2 * this.#size();
  }

  #size(): number {
    return statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0;
  }
}
