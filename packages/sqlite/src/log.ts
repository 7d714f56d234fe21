// SQLite starts its log over only at a moment when no reader needs it. While readers overlap and
// writers go on, that moment never comes. So writers pause for it once the log is large. Readers
// never wait, and the rule needs no agreement between processes: each sees the same size.
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { timeLeft } from "@reknit/sql";
import { LOG_LIMIT } from "./schema.js";

/** In milliseconds, for a log at its limit. A pause must outlast two readers, end to end. */
const FIRST_PAUSE = 1_000;
const LONGEST_PAUSE = 8_000;
const INTERVAL = 10;

/** Runs a statement, and resolves to its first row. */
type Ask = (statement: string) => Promise<unknown>;

export class Log {
  readonly #path: string;
  readonly #ask: Ask;
  /** The last pause, if it was in vain: the log's size, and how many pages readers let it copy. */
  #missed: { size: number; copied: number | undefined } | undefined;
  #pause: Promise<void> | undefined;

  constructor(file: string, ask: Ask) {
    this.#path = `${file}-wal`;
    this.#ask = ask;
  }

  isLarge(): boolean {
    const isLarge = this.#size() > LOG_LIMIT;
    if (!isLarge) this.#missed = undefined;
    return isLarge;
  }

  /** Waits for a large log to be emptied, but for no more than half of a writer's time. */
  async makeRoom(deadline: number): Promise<void> {
    if (this.#missed && this.#size() < 2 * this.#missed.size) return;
    this.#pause ??= this.#empty().finally(() => (this.#pause = undefined));
    const patience = new AbortController();
    const { signal } = patience;
    await Promise.race([this.#pause, sleep(timeLeft(deadline) / 2, undefined, { signal })]);
    patience.abort();
  }

  async #empty(): Promise<void> {
    const length = Math.min((FIRST_PAUSE * this.#size()) / LOG_LIMIT, LONGEST_PAUSE);
    const until = performance.now() + length;
    let copied: number | undefined;
    try {
      while (performance.now() < until) {
        const row = await this.#ask("PRAGMA wal_checkpoint(TRUNCATE)");
        if (!this.isLarge()) return;
        const { checkpointed } = row as { checkpointed: number };
        if (checkpointed >= 0) copied = checkpointed; // or another process is at it
        // The same reader is still in the way, such as a backup. No pause would outlast it.
        if (copied !== undefined && copied === this.#missed?.copied) break;
        await sleep(INTERVAL);
      }
    } catch {
      // The write that follows meets the same trouble, and reports it.
    }
    this.#missed = { size: this.#size(), copied };
  }

  #size(): number {
    return statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0;
  }
}
