import { type Batch, type Refusal, ReknitError } from "@reknit/runtime/store";
import { persist } from "@reknit/sql";
import { batchScript } from "./batch-script.js";
import { leavesDoubt, LOCK_TIMEOUT, stateOf } from "./failure.js";
import { textOf } from "./literals.js";
import { selectLocked } from "./locks.js";
import type { Schema } from "./schema.js";
import type { Server } from "./server.js";
import type { Writer } from "./writer.js";

/** Writes a batch at most once, however often the connection is lost. */
export function commit(
  server: Server,
  schema: Schema,
  writer: Writer,
  batch: Batch,
): Promise<Refusal[]> {
  return persist(batch.deadline, server.patience, async () => {
    writer.beginAttempt();
    const script = batchScript(schema, batch, writer);
    const session = await server.borrow(batch.deadline);
    try {
      const results = await session.run(script.statements, batch.deadline).finally(() => {
        void session.end();
      });
      return script.refusals(results);
    } catch (error) {
      if (
        stateOf(error) === LOCK_TIMEOUT &&
        (batch.lockWait !== undefined || batch.ranges.length > 0)
      )
        return findLocked(server, schema, batch);
      if (leavesDoubt(error) && (await settle(server, schema, writer, batch.settleBy))) return [];
      throw error;
    }
  });
}

/**
 * Tells whether the writer's attempt was written. Only looking could race an attempt still on its
 * way. Recording it as failed either waits for it and then yields, or stops it for good.
 */
async function settle(
  server: Server,
  schema: Schema,
  writer: Writer,
  by: number,
): Promise<boolean> {
  const statements = [
    ...schema.dialect.beginWrite,
    writer.record({ written: false }),
    `SELECT 1 WHERE ${writer.isWritten()}`,
    "COMMIT",
  ];
  try {
    return (await server.run(statements, by)).at(-2)!.length > 0;
  } catch {
    throw new ReknitError(
      "COMMIT_UNKNOWN",
      "The connection to PostgreSQL was lost during a commit, and the outcome could not be " +
        "learned in time. Read the objects to find out, or repeat a transaction that has a key.",
    );
  }
}

/** A lock's timeout does not say which row it was. If none is locked now, any may have been. */
async function findLocked(server: Server, schema: Schema, batch: Batch): Promise<Refusal[]> {
  const probe = [...schema.dialect.beginLease, ...selectLocked(schema, batch), "COMMIT"];
  const rows = (await server.run(probe, batch.deadline)).flat();
  const locked = rows.map(([type, id]) => ({ type: textOf(type!), id: textOf(id!) }));
  if (locked.length === 0 && batch.ranges.length > 0) {
    return batch.ranges.map(({ type }) => ({ type, id: "", reason: "leased" }));
  }
  const names = locked.length > 0 ? locked : [...batch.checks, ...batch.writes];
  return names.map(({ type, id }) => ({ type, id, reason: "locked" }));
}
