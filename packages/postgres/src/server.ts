import { type Allowance, loadDriver, persist, within } from "@reknit/sql";
import { ignore, SILENT } from "./client.js";
import { mayPass, secretsOf } from "./failure.js";
import type { PostgresPool } from "./pool.js";
import { type Row, Session } from "./session.js";
import { SharedPool } from "./shared-pool.js";
import type { Sql } from "./sql.js";

const POOL_SIZE = 16;
const CONNECT_TIME = 10_000;
const CLOSE_TIME = 1_000;
const FIRST_PATIENCE = 2_000;
const LONGEST_PAUSE = 250;

/** A pool of connections, the user's or our own, and the patience to outlast an outage. */
export class Server {
  readonly secrets: readonly string[];
  readonly snapshotAllowance: Allowance;
  readonly #pool: SharedPool;
  readonly #endPool: (() => Promise<void>) | undefined;
  #closing = false;

  static async at(target: string | PostgresPool): Promise<Server> {
    if (typeof target !== "string") return new Server(target, undefined);
    const { driver } = await loadDriver("pg", () => import("pg"));
    const pool = new driver.Pool({
      connectionString: target,
      max: POOL_SIZE,
      connectionTimeoutMillis: CONNECT_TIME,
      keepAlive: true,
      allowExitOnIdle: true,
      fallback_application_name: "reknit",
    });
    return new Server(pool, () => pool.end());
  }

  private constructor(pool: PostgresPool, endPool: (() => Promise<void>) | undefined) {
    const { connectionString, password } = (pool.options ?? {}) as Record<string, unknown>;
    this.secrets = secretsOf(String(connectionString));
    if (typeof password === "string" && password) this.secrets = [...this.secrets, password];
    this.#pool = SharedPool.join(pool);
    this.snapshotAllowance = this.#pool.snapshotAllowance;
    this.#endPool = endPool;
  }

  /** Repeats an attempt, each time on a session that it must end, while its failure may pass. */
  persist<T>(
    deadline: number,
    attempt: (session: Session) => Promise<T>,
    isPassing = mayPass,
  ): Promise<T> {
    let patience = FIRST_PATIENCE;
    const retry = (error: unknown) => !this.#closing && isPassing(error);
    return persist(deadline, { mayPass: retry, longestPause: LONGEST_PAUSE }, async () => {
      const session = new Session(this.#pool, await this.#pool.take(deadline), patience);
      const start = performance.now();
      try {
        return await attempt(session);
      } catch (error) {
        // A message on its way over a slow link looks lost. It must get through in the end.
        if (performance.now() - start >= patience) patience *= 2;
        throw error;
      }
    });
  }

  /** Sends one message, which must do no harm when it runs twice. */
  run(statements: readonly Sql[], deadline: number, isPassing = mayPass): Promise<Row[][]> {
    const attempt = async (session: Session): Promise<Row[][]> => {
      try {
        return await session.run(statements, deadline);
      } finally {
        void session.end();
      }
    };
    return this.persist(deadline, attempt, isPassing);
  }

  /** From now on a failure is final, so that closing does not wait for an outage to end. */
  stopRetrying(): void {
    this.#closing = true;
  }

  async close(): Promise<void> {
    if (!this.#endPool) return this.#pool.leave();
    // A connection still being made to a silent server ends by its own timeout.
    await within(Date.now() + CLOSE_TIME, this.#endPool(), SILENT).catch(ignore);
  }
}
