import { timeLeft } from "@reknit/sql";
import { integer, joined, type Sql, sql } from "./sql.js";

/** In milliseconds, except for the deadline. They replace the session's own for one transaction. */
export interface Limits {
  readonly deadline: number;
  /** For each lock. By default, until the deadline. */
  readonly lockWait?: number | undefined;
  /** Between two messages. By default, until the deadline. */
  readonly pause?: number | undefined;
}

/** A `write` is durable once it commits. A `lease` need not outlast a crash. */
type Purpose = "read" | "write" | "lease";

/** The little that differs between the engines that speak PostgreSQL's protocol. */
export interface Dialect {
  /** Opens a transaction, and fixes the state that a `read` sees. */
  begin(purpose: Purpose, limits: Limits): Sql[];
  /** An expression that sets up a durable write of one statement, where that needs no BEGIN. */
  readonly aloneSettings?: (lockWait: Sql) => Sql;
  /** An expression that spares a transaction that wrote nothing the wait for the disk. */
  readonly skipFlush: string;
  /** The key of a table whose ranges are listed. */
  readonly sortedKey: string;
  /** Whatever follows that in the definition of `reknit_objects`. */
  readonly families: string;
}

/** Each is set, for our transactions alone, on an engine that has it. */
export const SETTINGS = {
  // Every statement goes by a key. A plan that was made while a table was small must do so too.
  enable_seqscan: "off",
  enable_bitmapscan: "off",
  plan_cache_mode: "force_generic_plan",
  // A scan that cannot be avoided then looks so costly that it would be compiled, or get workers.
  jit: "off",
  max_parallel_workers_per_gather: "0",
  // CockroachDB asks for this, which is safe as no statement of ours changes one row twice.
  enable_multiple_modifications_of_table: "on",
};

const set = (name: string, value: Sql): Sql => sql`set_config('${name}', ${value}, true)`;

// The setting can change at any time. Fixing it keeps a reload from doing so before the COMMIT.
const FLUSH = set(
  "synchronous_commit",
  "coalesce(nullif(current_setting('synchronous_commit'), 'off'), 'on')",
);
const NO_FLUSH = "set_config('synchronous_commit', 'off', true)";

// On PostgreSQL we take row locks, and each statement must see what was committed while it waited
// for them. Its SERIALIZABLE would not do: that may order transactions otherwise than they commit,
// and so let a plain snapshot see a state that no serial order has. The distributed engines may
// replace READ COMMITTED by another level, and their SERIALIZABLE does agree with their snapshots.
export function dialectOf(version: string, knownSettings: readonly string[]): Dialect {
  const settings = Object.entries(SETTINGS)
    .filter(([name]) => knownSettings.includes(name))
    .map(([name, value]) => `set_config('${name}', '${value}', true)`);
  const tables = { sortedKey: "PRIMARY KEY (class, id)", families: "" };
  const distributed = {
    ...tables,
    begin: beginning("SERIALIZABLE", settings, {}),
    skipFlush: "NULL",
  };
  if (version.includes("CockroachDB")) {
    // Without a family of its own, the checkpoint would be written again with every delta.
    const families =
      ", FAMILY head (class, id, life, version, base, expires, token), FAMILY body (checkpoint)";
    return { ...distributed, families };
  }
  if (version.includes("-YB-")) {
    // By default the first column is hashed, which would keep a whole class in one tablet.
    return { ...distributed, sortedKey: "PRIMARY KEY (class ASC, id ASC)" };
  }
  const begin = beginning("READ COMMITTED", settings, { write: [FLUSH], lease: [NO_FLUSH] });
  const aloneSettings = (lockWait: Sql) =>
    sql`${FLUSH} || ${set("lock_timeout", sql`${lockWait}::text`)}`;
  return { begin, aloneSettings, skipFlush: NO_FLUSH, ...tables };
}

function beginning(
  isolation: string,
  settings: readonly string[],
  flushing: Partial<Record<Purpose, Sql[]>>,
): Dialect["begin"] {
  // To the server, 0 means no limit.
  const limit = (name: string, time: number) => set(name, sql`${integer(time || 1)}::text`);
  return (purpose, { deadline, lockWait = Infinity, pause = Infinity }) => {
    const left = timeLeft(deadline);
    const all = [
      ...settings,
      ...(flushing[purpose] ?? []),
      limit("statement_timeout", left),
      lockWait < left ? limit("lock_timeout", lockWait) : set("lock_timeout", "'0'"),
      limit("idle_in_transaction_session_timeout", Math.min(pause, left)),
    ];
    return [
      `BEGIN ISOLATION LEVEL ${purpose === "read" ? "REPEATABLE READ, READ ONLY" : isolation}`,
      sql`SELECT concat(${joined(all, ", ")})`,
    ];
  };
}
