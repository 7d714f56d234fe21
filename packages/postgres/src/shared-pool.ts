import type { Pool, PoolClient } from "pg";
import { Allowance, within } from "@reknit/sql";
import { hangUp, ignore, SILENT } from "./client.js";
import type { PostgresPool } from "./pool.js";
import { PreparedStatements } from "./prepared.js";
import { Watchdog } from "./watchdog.js";

/** A login may go silent too. After this long, another is started beside it. */
const LOGIN_PATIENCE = 3_000;

const shared = new WeakMap<PostgresPool, SharedPool>();

/** What the object bases on one pool know of its connections. */
export class SharedPool {
  /** Snapshots get half of the pool, so that they cannot keep writers waiting. */
  readonly snapshotAllowance: Allowance;
  readonly watchdog: Watchdog;
  /** Whether a connection keeps what it has prepared. Unknown until one has been asked. */
  keepsStatements: boolean | undefined;

  readonly #pool: Pool;
  readonly #statements = new WeakMap<PoolClient, PreparedStatements>();
  /** After a connection has gone silent, those that were made since. */
  #trusted: WeakSet<PoolClient> | undefined;
  #users = 0;

  readonly #listeners = Object.entries({
    // The pool drops an idle connection that fails. Unheard, its report would end the process.
    error: ignore,
    // So would a client's, from the moment that the pool lets go of it: the error may be in the
    // packet that is being read. It also fails the running query, or the next.
    acquire: (client: PoolClient) => client.off("error", ignore).on("error", ignore),
    connect: (client: PoolClient) => this.#trusted?.add(client),
  });

  static join(pool: PostgresPool): SharedPool {
    const one = shared.get(pool) ?? new SharedPool(pool as Pool);
    shared.set(pool, one);
    if (one.#users++ === 0) one.#listen("on");
    return one;
  }

  private constructor(pool: Pool) {
    this.#pool = pool;
    const size = Number((pool as PostgresPool).options?.max ?? 0);
    this.snapshotAllowance = new Allowance(Math.max(Math.floor(size / 2), 1));
    this.watchdog = new Watchdog(pool);
  }

  leave(): void {
    if (--this.#users > 0) return;
    this.#listen("off");
    this.#trusted = undefined;
  }

  async take(deadline: number): Promise<PoolClient> {
    for (;;) {
      const isFree = this.#pool.idleCount > this.#pool.waitingCount;
      const client = await (isFree ? this.#pool.connect() : this.#waitForOne(deadline));
      if (this.#trusted?.has(client) ?? true) return client;
      this.discard(client);
    }
  }

  discard(client: PoolClient): void {
    client.release(true);
    hangUp(client);
  }

  /** What silenced one connection has likely silenced all, and each would take seconds to tell. */
  distrustAll(): void {
    const canSeeNewOnes = this.#users > 0 && "Client" in this.#pool;
    if (canSeeNewOnes) this.#trusted = new WeakSet();
  }

  statementsOf(client: PoolClient): PreparedStatements | undefined {
    if (!this.keepsStatements) return undefined;
    if (!this.#statements.has(client)) this.#statements.set(client, new PreparedStatements());
    return this.#statements.get(client);
  }

  async #waitForOne(deadline: number): Promise<PoolClient> {
    let isWanted = true;
    let timer: NodeJS.Timeout | undefined;
    const arriving = new Promise<PoolClient>((resolve, reject) => {
      const ask = () =>
        void this.#pool.connect().then((client) => {
          if (isWanted) resolve(client);
          else client.release();
          isWanted = false;
        }, reject);
      ask();
      timer = setInterval(() => this.#pool.waitingCount === 0 && ask(), LOGIN_PATIENCE);
    });
    try {
      return await within(deadline, arriving, SILENT);
    } finally {
      isWanted = false;
      clearInterval(timer);
    }
  }

  #listen(method: "on" | "off"): void {
    const pool: NodeJS.EventEmitter = this.#pool;
    for (const [event, listener] of this.#listeners) pool[method](event, listener);
  }
}
