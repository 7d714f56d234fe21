import { Allowance, loadDriver, type Patience, persist, within } from "@reknit/sql";
import { mayPass, secretsOf } from "./failure.js";
import type { PostgresPool } from "./pool.js";
import { type Row, Session, SILENT } from "./session.js";

const POOL_SIZE = 16;
const CONNECT_TIME = 10_000;
const CLOSE_TIME = 1_000;

/** Object bases that share a pool share its allowance too. */
const allowances = new WeakMap<PostgresPool, Allowance>();

/** A pool of connections, the user's or our own, and the patience to outlast an outage. */
export class Server {
  readonly secrets: readonly string[];
  /** Snapshots get half of the pool, so that they cannot keep writers waiting. */
  readonly snapshotAllowance: Allowance;
  readonly #pool: PostgresPool;
  readonly #endPool: (() => Promise<void>) | undefined;
  #closing = false;

  /** The pool drops an idle connection that fails. Unheard, its report would end the process. */
  readonly #onIdleError = (): void => {};

  readonly patience: Patience = {
    mayPass: (error) => !this.#closing && mayPass(error),
    longestPause: 250,
  };

  static async at(target: string | PostgresPool): Promise<Server> {
    if (typeof target !== "string") return new Server(target, undefined);
    const { Pool } = await loadDriver("pg", () => import("pg"));
    const pool = new Pool({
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
    const { connectionString, password, max } = (pool.options ?? {}) as Record<string, unknown>;
    this.secrets = secretsOf(String(connectionString));
    if (typeof password === "string" && password) this.secrets = [...this.secrets, password];
    const half = Math.max(Math.floor(Number(max ?? 0) / 2), 1);
    this.snapshotAllowance = allowances.get(pool) ?? new Allowance(half);
    allowances.set(pool, this.snapshotAllowance);
    this.#pool = pool;
    this.#endPool = endPool;
    pool.on("error", this.#onIdleError);
  }

  borrow(deadline: number): Promise<Session> {
    return Session.borrow(this.#pool, deadline);
  }

  async runOnce(statements: readonly string[], deadline: number): Promise<Row[][]> {
    const session = await this.borrow(deadline);
    try {
      return await session.run(statements, deadline);
    } finally {
      void session.end();
    }
  }

  /** For statements that do no harm when they run twice. */
  run(statements: readonly string[], deadline: number): Promise<Row[][]> {
    return persist(deadline, this.patience, () => this.runOnce(statements, deadline));
  }

  /** From now on a failure is final, so that closing does not wait for an outage to end. */
  stopRetrying(): void {
    this.#closing = true;
  }

  async close(): Promise<void> {
    if (!this.#endPool) return void this.#pool.off("error", this.#onIdleError);
    // A connection still being made to a silent server ends by its own timeout.
    await within(Date.now() + CLOSE_TIME, this.#endPool(), SILENT).catch(() => {});
  }
}
