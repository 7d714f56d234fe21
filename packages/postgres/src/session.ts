import type { PoolClient, QueryArrayResult } from "pg";
import { within } from "@reknit/sql";
import { isConflict } from "./failure.js";
import type { PostgresPool } from "./pool.js";

/** Columns as the server printed them. Only those that a statement makes nullable are null. */
export type Row = string[];

export const SILENT =
  "PostgreSQL did not answer in time. Nothing was written. " +
  "Check the server, the network, and that the pool has a free connection.";

const ROLLBACK_TIME = 2_000;

/** Users may have set type parsers of their own, for a pool or for all of `pg`. */
const AS_TEXT = { getTypeParser: () => (text: string) => text };

/** An error also fails the running query, or the next. Unheard, it would end the process. */
function ignore(): void {}

/** One connection, borrowed from the pool. */
export class Session {
  readonly #client: PoolClient;
  #state: "ready" | "conflicted" | "unusable" = "ready";

  static async borrow(pool: PostgresPool, deadline: number): Promise<Session> {
    const arriving = pool.connect().then((client) => new Session(client as PoolClient));
    try {
      return await within(deadline, arriving, SILENT);
    } catch (error) {
      arriving.then((late) => late.end(), ignore);
      throw error;
    }
  }

  private constructor(client: PoolClient) {
    this.#client = client;
    client.on("error", ignore);
  }

  /** Sends statements as one message, and resolves to the rows of each. */
  async run(statements: readonly string[], deadline: number): Promise<Row[][]> {
    this.#state = "unusable"; // until it has answered
    const text = statements.join(";\n");
    try {
      const answer = this.#client.query({ text, rowMode: "array", types: AS_TEXT });
      const results = [await within(deadline, answer, SILENT)].flat() as QueryArrayResult<Row>[];
      this.#state = "ready";
      return results.map((result) => result.rows);
    } catch (error) {
      if (isConflict(error)) this.#state = "conflicted";
      throw error;
    }
  }

  /** Returns the connection outside any transaction, or has the pool destroy it. Never rejects. */
  async end({ inTransaction = false } = {}): Promise<void> {
    if (this.#state === "conflicted" || (inTransaction && this.#state === "ready")) {
      await this.run(["ROLLBACK"], Date.now() + ROLLBACK_TIME).catch(ignore);
    }
    this.#client.release(this.#state !== "ready");
    this.#client.off("error", ignore);
  }
}
