// Learns of other processes' commits, for as long as anyone watches. Each batch raises its writer's
// mark, and a writer sends one at a time. So marks miss nothing, in whatever order batches commit.
import { setTimeout as sleep } from "node:timers/promises";
import { Feed } from "../transactions/feed.js";
import { within } from "../transactions/frame.js";
import { hashesSince } from "./bulletin.js";
import { type Connection, type Marks, MARKS_MODULUS } from "./store.js";
import type { Timeline } from "./timeline.js";

/** In milliseconds. */
const INTERVAL = 25;
const TIME_LIMIT = 10_000;
/** A poll asks only for the writers of this many milliseconds. The checksum vouches for the rest. */
const LATELY = 2000;

export class Poller {
  readonly feed = new Feed((wake) => {
    this.#newcomers.push(wake);
    if (!this.#isPolling) within(undefined, () => void this.#run());
  });
  /**
   * They may have read a commit that no poll has seen, and whose rollback none would show. So each
   * looks once more after the next.
   */
  readonly #newcomers: (() => void)[] = [];
  /** Every writer's mark, once they have been read. */
  #marks: Map<string, number> | undefined;
  #checksum = 0;
  #isPolling = false;

  constructor(
    private readonly connection: Connection,
    private readonly timeline: Timeline,
  ) {}

  async #run(): Promise<void> {
    this.#isPolling = true;
    while (this.feed.isHeard) {
      const count = this.#newcomers.length;
      try {
        await this.#poll();
        for (const wake of this.#newcomers.splice(0, count)) wake();
      } catch {
        // What it would have shown, the next one does.
      }
      await sleep(INTERVAL);
    }
    this.#newcomers.length = 0;
    this.#isPolling = false;
  }

  async #poll(): Promise<void> {
    const ask = (since: number) => this.connection.marks(since, Date.now() + TIME_LIMIT);
    if (this.#marks) {
      const recent = await ask((this.timeline.now() - LATELY) * 1000);
      this.#takeIn(this.#marks, recent);
      if (recent.checksum === this.#checksum) return;
    }
    const all = await ask(0);
    if (this.#marks) this.#takeIn(this.#marks, all);
    if (this.#marks?.size === all.writers.length) return;
    // A writer that is gone may have been swept away, or lost in a rollback.
    this.#marks = new Map(all.writers.map(({ writer, mark }) => [writer, mark]));
    this.#checksum = all.checksum;
    this.feed.publish();
  }

  #takeIn(marks: Map<string, number>, { writers }: Marks): void {
    for (const { writer, mark, bulletin } of writers) {
      const known = marks.get(writer) ?? 0;
      marks.set(writer, mark);
      this.#checksum += (mark % MARKS_MODULUS) - (known % MARKS_MODULUS);
      if (mark !== known)
        this.feed.publish(mark > known ? hashesSince(known, bulletin) : undefined);
    }
  }
}
