import type { PoolClient, QueryArrayResult } from "pg";
import { within } from "@reknit/sql";
import { AS_TEXT, bytesReceived, ignore, processIdOf, SILENT } from "./client.js";
import { isConflict, isUnprepared } from "./failure.js";
import type { SharedPool } from "./shared-pool.js";
import { literalOf, render, type Sql } from "./sql.js";
import { tagged } from "./watchdog.js";

/** Columns as the server printed them. Only those that a statement makes nullable are null. */
export type Row = string[];

const ROLLBACK_TIME = 2_000;

/** One connection, borrowed from the pool. */
export class Session {
  /** The milliseconds that the connection may be silent before the watchdog looks into it. */
  readonly patience: number;
  readonly #pool: SharedPool;
  readonly #client: PoolClient;
  #state: "ready" | "in a transaction" | "unusable" = "ready";

  constructor(pool: SharedPool, client: PoolClient, patience: number) {
    this.#pool = pool;
    this.#client = client;
    this.patience = patience;
  }

  /** Sends statements as one message, and resolves to the rows of each. */
  async run(statements: readonly Sql[], deadline: number): Promise<Row[][]> {
    const prepared = this.#pool.statementsOf(this.#client);
    const commands = statements.map(
      (statement) => prepared?.commandsFor(statement) ?? [render(statement, literalOf)],
    );
    const staysOpen = leavesOpen(statements, this.#state === "in a transaction");
    this.#state = "unusable"; // until it has answered
    try {
      const results = await this.#send(commands.flat().join(";\n"), deadline);
      this.#state = staysOpen ? "in a transaction" : "ready";
      let last = -1;
      return commands.map(({ length }) => results[(last += length)]!.rows);
    } catch (error) {
      if (isUnprepared(error)) this.#pool.keepsStatements = false;
      // An error does not tell which of the message's statements were prepared before it.
      const hasPrepared = commands.some(({ length }) => length > 1);
      if (isConflict(error) && !hasPrepared) this.#state = "in a transaction";
      throw error;
    }
  }

  /** Learns whether a pooler stands between, which may give each transaction another connection. */
  async lookForPooler(deadline: number): Promise<void> {
    const [rows] = await this.run(["SELECT pg_backend_pid()"], deadline);
    this.#pool.keepsStatements ??= Number(rows![0]![0]) === processIdOf(this.#client);
  }

  /** Returns the connection outside any transaction, or has the pool destroy it. Never rejects. */
  async end(): Promise<void> {
    if (this.#state === "in a transaction") {
      await this.run(["ROLLBACK"], Date.now() + ROLLBACK_TIME).catch(ignore);
    }
    if (this.#state === "ready") this.#client.release();
    else this.#pool.discard(this.#client);
  }

  async #send(message: string, deadline: number): Promise<QueryArrayResult<Row>[]> {
    const { watchdog } = this.#pool;
    let tag = "";
    const answer = new Promise<QueryArrayResult<Row>>((resolve, reject) => {
      tag = watchdog.watch({
        patience: this.patience,
        bytesReceived: () => bytesReceived(this.#client),
        giveUp: () => {
          this.#pool.distrustAll();
          reject(new Error("the connection went silent"));
        },
      });
      const text = tagged(tag, message);
      this.#client.query<Row>({ text, rowMode: "array", types: AS_TEXT }).then(resolve, reject);
    });
    try {
      return [await within(deadline, answer, SILENT)].flat();
    } finally {
      watchdog.forget(tag);
    }
  }
}

function leavesOpen(statements: readonly Sql[], isOpen: boolean): boolean {
  const [first] = statements;
  const last = statements.at(-1);
  if (last === "COMMIT" || last === "ROLLBACK") return false;
  return isOpen || (typeof first === "string" && first.startsWith("BEGIN"));
}
