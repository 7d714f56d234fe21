// Most batches are one message, from BEGIN to COMMIT. That takes one round trip, and no lock is
// held while the server waits for us. A large one is one transaction of several messages, so that
// none stops the event loop, and the server ends it if we fall silent between two.

import { type Batch, type Mark, type Refusal, ReknitError } from "@reknit/runtime/store";
import { laterParts, redefinitionIn } from "@reknit/sql";
import { type Attempt, nextAttempt, raiseMarks, settlement } from "./attempt.js";
import {
  addPart,
  checkSlice,
  contentOf,
  dropPlaceholders,
  refusalsOf,
  removeEntries,
  type Slice,
  writeSlice,
} from "./batch-statement.js";
import { CANCELED, leavesDoubt, LOCK_TIMEOUT, mayPass, READ_ONLY, stateOf } from "./failure.js";
import { lockRefusals, lockTypes, selectLocked, usesInOrder } from "./locks.js";
import { loneRefusals, loneWrite } from "./lone-write.js";
import type { Schema } from "./schema.js";
import type { Server } from "./server.js";
import type { Session } from "./session.js";
import { slicesOf } from "./slices.js";
import type { Finished, Sql } from "./sql.js";

/** Shared locks overtake a waiting exclusive one. A batch that waits this long needs a lease. */
const LONGEST_WAIT_TO_LIST = 1_000;

/** Writes a batch at most once, however often the connection is lost. */
export async function commit(
  server: Server,
  schema: Schema,
  batch: Batch,
  mark: Mark,
): Promise<Refusal[]> {
  let isFirst = true;
  const attempt = async (session: Session): Promise<Refusal[]> => {
    const transaction = new Transaction(session, schema, batch, nextAttempt(mark));
    // Without a BEGIN the session's own isolation and timeout apply, and may be what fails it.
    const lone = isFirst ? loneWrite(schema, batch, transaction.attempt) : undefined;
    isFirst = false;
    let failure: unknown;
    try {
      return (lone && (await transaction.writeAlone(lone))) ?? (await transaction.write());
    } catch (error) {
      failure = error;
    } finally {
      void session.end();
    }
    const isInDoubt = transaction.hasSentCommit && leavesDoubt(failure);
    if (isInDoubt && (await settle(server, schema, transaction.attempt, batch))) return [];
    throw failure;
  };
  try {
    return await server.persist(
      batch.deadline,
      attempt,
      (error) => mayPass(error) || stateOf(error) === CANCELED,
    );
  } catch (error) {
    if (stateOf(error) === LOCK_TIMEOUT) return findLocked(server, schema, batch);
    throw error;
  }
}

/** Judges a batch that writes nothing, which takes no lock and leaves no doubt. */
export function check(server: Server, schema: Schema, batch: Batch): Promise<Refusal[]> {
  const { checks, ranges, deadline } = batch;
  if (checks.length + ranges.length === 0) return Promise.resolve([]);
  return server.persist(deadline, async (session) => {
    try {
      const refusals: Refusal[][] = [];
      for (const slice of slicesOf(batch, checks)) {
        const opening = slice.isFirst ? schema.dialect.begin("read", { deadline }) : [];
        const message = [
          ...opening,
          checkSlice(schema, slice),
          ...(slice.isLast ? ["COMMIT"] : []),
        ];
        refusals.push(refusalsOf((await session.run(message, deadline))[opening.length]!));
      }
      return refusals.flat();
    } finally {
      void session.end();
    }
  });
}

class Transaction {
  hasSentCommit = false;

  constructor(
    private readonly session: Session,
    private readonly schema: Schema,
    private readonly batch: Batch,
    readonly attempt: Attempt,
  ) {}

  async writeAlone(statement: Finished): Promise<Refusal[] | undefined> {
    this.hasSentCommit = true;
    const [answer] = await this.session.run([statement], this.batch.deadline);
    return loneRefusals(this.batch, answer!);
  }

  /** Leaves the transaction open if it takes several messages and is refused. */
  async write(): Promise<Refusal[]> {
    const { schema, batch } = this;
    const slices = slicesOf(batch, usesInOrder(batch));
    const parts = batch.writes.flatMap((write) => {
      const content = contentOf(write);
      if (!content) return [];
      return laterParts(content.bytes).map(
        (part) => [write, content.revision.version, part] as const,
      );
    });
    const redefinition = redefinitionIn(batch);
    const token = redefinition && contentOf(redefinition)?.revision.token;
    const closing = [...(token ? [raiseMarks(schema, token)] : []), "COMMIT"];
    if (slices.length === 1 && parts.length === 0) return this.#writeSlice(slices[0]!, closing);
    for (const slice of slices) {
      const refusals = await this.#writeSlice(slice, []);
      if (refusals.length > 0) return refusals;
    }
    for (const part of parts) await this.#send([addPart(schema, ...part)]);
    await this.#send(closing);
    return [];
  }

  async #writeSlice(slice: Slice, closing: readonly Sql[]): Promise<Refusal[]> {
    const { schema } = this;
    const opening = slice.isFirst ? this.#opening() : [];
    const write = writeSlice(schema, slice, this.attempt);
    const results = await this.#send([
      ...opening,
      write,
      ...removeEntries(schema, slice, this.attempt),
      ...dropPlaceholders(schema, slice),
      ...closing,
    ]);
    return refusalsOf(results[opening.length]!);
  }

  #opening(): Sql[] {
    const { schema, batch } = this;
    const lockWait = batch.lockWait ?? (batch.ranges.length > 0 ? LONGEST_WAIT_TO_LIST : undefined);
    const limits = { deadline: batch.deadline, lockWait, pause: 2.5 * this.session.patience };
    return [...schema.dialect.begin("write", limits), ...lockTypes(schema, batch)];
  }

  #send(message: readonly Sql[]) {
    this.hasSentCommit = message.at(-1) === "COMMIT";
    return this.session.run(message, this.batch.deadline);
  }
}

/**
 * Tells whether an attempt was written. Only looking could race an attempt still on its way.
 * Recording it as failed either waits for it and then yields, or stops it for good. Either way it
 * changes the writer's row, so its COMMIT waits until a synchronous standby has the attempt.
 */
async function settle(
  server: Server,
  schema: Schema,
  attempt: Attempt,
  { settleBy }: Batch,
): Promise<boolean> {
  const statements = [
    ...schema.dialect.begin("write", { deadline: settleBy }),
    ...settlement(schema, attempt),
    "COMMIT",
  ];
  // A standby may get the primary's address before it is promoted.
  const isPassing = (error: unknown) => mayPass(error) || stateOf(error) === READ_ONLY;
  try {
    return (await server.run(statements, settleBy, isPassing)).at(-2)!.length > 0;
  } catch {
    throw new ReknitError(
      "COMMIT_UNKNOWN",
      "The connection to PostgreSQL was lost during a commit, and the outcome could not be " +
        "learned in time. Read the objects to find out, or repeat a transaction that has a key.",
    );
  }
}

/** A lock's timeout does not say which row it was. */
async function findLocked(server: Server, schema: Schema, batch: Batch): Promise<Refusal[]> {
  const { deadline } = batch;
  const opening = schema.dialect.begin("lease", { deadline });
  const results = await server.run(
    [...opening, ...selectLocked(schema, batch), "COMMIT"],
    deadline,
  );
  return lockRefusals(batch, results.slice(opening.length).flat());
}
