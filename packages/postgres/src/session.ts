import type { PoolClient, QueryArrayResult } from "pg";
import { ReknitError } from "@reknit/runtime/store";
import { timeLeft } from "@reknit/sql";
import { AS_TEXT, bytesReceived, ignore, processIdOf, SILENT } from "./client.js";
import { isConflict, isUnprepared } from "./failure.js";
import type { SharedPool } from "./shared-pool.js";
import { finish, spelledOut, type Statement } from "./sql.js";
import { tagged } from "./watchdog.js";

/** Columns as the server printed them. Only those that a statement makes nullable are null. */
export type Row = string[];

type Result = QueryArrayResult<Row>;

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
  async run(statements: readonly Statement[], deadline: number): Promise<Row[][]> {
    const prepared = this.#pool.statementsOf(this.#client);
    const commands = statements
      .map(finish)
      .map((statement) => prepared?.commandsFor(statement) ?? [spelledOut(statement)]);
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

  #send(message: string, deadline: number): Promise<Result[]> {
    const { watchdog } = this.#pool;
    return new Promise((resolve, reject) => {
      const end = (error: Error | null, results?: Result | Result[]): void => {
        clearTimeout(timer);
        watchdog.forget(tag);
        if (error) reject(error);
        else resolve(Array.isArray(results) ? results : [results!]);
      };
      const expire = () => end(new ReknitError("STORE_UNAVAILABLE", SILENT));
      const timer = setTimeout(expire, timeLeft(deadline));
      const tag = watchdog.watch({
        patience: this.patience,
        bytesReceived: () => bytesReceived(this.#client),
        giveUp: () => {
          this.#pool.distrustAll();
          end(new Error("the connection went silent"));
        },
      });
      const text = tagged(tag, message);
      this.#client.query<Row>({ text, rowMode: "array", types: AS_TEXT }, end);
    });
  }
}

function leavesOpen(statements: readonly Statement[], isOpen: boolean): boolean {
  const [first] = statements;
  const last = statements.at(-1);
  if (last === "COMMIT" || last === "ROLLBACK") return false;
  return isOpen || (typeof first === "string" && first.startsWith("BEGIN"));
}
