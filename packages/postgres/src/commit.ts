import { type Batch, type Name, ReknitError } from "@reknit/runtime/store";
import { persist } from "@reknit/sql";
import { batchScript } from "./batch-script.js";
import { leavesDoubt, LOCK_TIMEOUT, stateOf } from "./failure.js";
import type { Schema } from "./schema.js";
import type { Server } from "./server.js";
import type { Writer } from "./writer.js";

/** Writes a batch at most once, however often the connection is lost. */
export function commit(
  server: Server,
  schema: Schema,
  writer: Writer,
  batch: Batch,
): Promise<Name[]> {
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
      if (stateOf(error) === LOCK_TIMEOUT && batch.ranges.length > 0) return listedTypes(batch);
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

function listedTypes(batch: Batch): Name[] {
  return [...new Set(batch.ranges.map((range) => range.type))].map((type) => ({ type, id: "" }));
}
