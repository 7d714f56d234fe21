// A host that vanishes closes no connection, and its silence looks like a slow statement. So when
// an answer is late, a new connection asks the server whether it is working on that message.

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Client, ClientConfig } from "pg";
import { within } from "@reknit/sql";
import { AS_TEXT, hangUp, ignore, SILENT } from "./client.js";
import type { PostgresPool } from "./pool.js";

const INTERVAL = 500;
const PROBE_TIME = 3_000;
/** One look may fall between the statement's end and the answer's arrival. */
const MISSES = 2;

/** A server that is stuck sending an answer that we do not get has lost us too. */
const AT_WORK = `
  SELECT split_part(query, ' ', 2) FROM pg_catalog.pg_stat_activity
  WHERE state = 'active' AND wait_event IS DISTINCT FROM 'ClientWrite'`;

/** A message that awaits its answer. */
export interface Question {
  /** The milliseconds of silence that are no cause for doubt. */
  readonly patience: number;
  bytesReceived(): number;
  giveUp(): void;
}

interface Watch {
  readonly question: Question;
  received: number;
  quietSince: number;
  misses: number;
}

export class Watchdog {
  readonly #pool: PostgresPool;
  readonly #name = `reknit:${randomUUID()}`;
  readonly #watches = new Map<string, Watch>();
  #questions = 0;
  #isAwake = false;

  constructor(pool: PostgresPool) {
    this.#pool = pool;
  }

  /** Returns the tag that the message must start with, as `tagged` writes it. */
  watch(question: Question): string {
    const tag = `${this.#name}:${++this.#questions}`;
    const received = question.bytesReceived();
    this.#watches.set(tag, { question, received, quietSince: performance.now(), misses: 0 });
    if (!this.#isAwake) void this.#patrol();
    return tag;
  }

  forget(tag: string): void {
    this.#watches.delete(tag);
  }

  async #patrol(): Promise<void> {
    this.#isAwake = true;
    while (this.#watches.size > 0) {
      await sleep(INTERVAL, undefined, { ref: false });
      const late = [...this.#watches].filter(([, watch]) => isLate(watch));
      const atWork = late.length > 0 && (await this.#askServer().catch(ignore));
      if (!atWork) continue;
      for (const [tag, watch] of late) {
        if (!this.#watches.has(tag) || !isLate(watch)) continue;
        if (atWork.has(tag)) Object.assign(watch, { quietSince: performance.now(), misses: 0 });
        else if (++watch.misses === MISSES) watch.question.giveUp();
      }
    }
    this.#isAwake = false;
  }

  /** The tags of the messages that the server is working on, if it can tell. */
  async #askServer(): Promise<Set<string> | undefined> {
    // The pool's own connections may all be silent, or busy.
    const pool = this.#pool as { Client?: typeof Client; options?: ClientConfig };
    if (!pool.Client || !pool.options) return undefined;
    const client = new pool.Client(pool.options).on("error", ignore);
    const ask = async (): Promise<string[]> => {
      await client.connect();
      const text = tagged(this.#name, AT_WORK);
      const { rows } = await client.query<string[]>({ text, rowMode: "array", types: AS_TEXT });
      await client.end();
      return rows.flat();
    };
    try {
      const tags = new Set(await within(Date.now() + PROBE_TIME, ask(), SILENT));
      // A server that does not show even this query keeps no record of activity.
      return tags.has(this.#name) ? tags : undefined;
    } finally {
      hangUp(client);
    }
  }
}

export function tagged(tag: string, message: string): string {
  return `/* ${tag} */ ${message}`;
}

function isLate(watch: Watch): boolean {
  const received = watch.question.bytesReceived();
  if (received !== watch.received) {
    Object.assign(watch, { received, quietSince: performance.now(), misses: 0 });
  }
  return performance.now() - watch.quietSince >= watch.question.patience;
}
