// The Show class's work in hand-written SQL, with prepared statements.
import type { Pool, PoolClient } from "pg";
import { PRICE } from "../models/show.js";
import { ask, backOff } from "../outside.js";
import type { Contender } from "../workload.js";
import { inTransaction, pooled } from "./pooled.js";
import { anyOf, checkSales, type Sales } from "./shows.js";

const COLUMNS = `id integer PRIMARY KEY, seats integer DEFAULT 1000000000,
  sold integer DEFAULT 0, revenue integer DEFAULT 0`;
const SELL = `UPDATE shows SET sold = sold + 1, revenue = revenue + $1
  WHERE id = $2 AND sold < seats RETURNING sold`;
const SERIALIZATION_FAILURE = "40001";

/** The same journal mode and durability as Reknit's store. */
export const sqliteUpdate: Contender = {
  name: "Autocommit UPDATE",
  async start({ location }) {
    const { default: Sqlite } = await import("better-sqlite3");
    const db = new Sqlite(location);
    db.exec("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON");
    db.exec(`CREATE TABLE shows (${COLUMNS}); INSERT INTO shows (id) VALUES (0)`);
    const sell = db.prepare<[number, number], number>(SELL.replaceAll(/\$\d/g, "?")).pluck();
    return {
      // With `get`, the statement would commit as it is reset, and SQLite would never checkpoint.
      call: () => sell.all(PRICE, 0)[0]!,
      check: (totals) => checkSales(db.prepare<[], Sales>("SELECT * FROM shows").all(), totals),
    };
  },
};

export interface Booking {
  readonly shows: number;
  /** The outside call's milliseconds. At 0 there is no call. */
  readonly wait: number;
  readonly pools: readonly number[];
}

/** The outside call first, holding nothing, and then one statement. */
export function singleUpdate(booking: Booking): Contender {
  const { wait } = booking;
  return onShows("Hand-split UPDATE", booking, async (pool, id) =>
    sell(pool, id, wait ? await ask(PRICE, wait) : PRICE),
  );
}

export function forUpdate(booking: Booking): Contender {
  return onShows("SELECT FOR UPDATE", booking, (pool, id) =>
    transact(pool, id, booking.wait, "BEGIN", "FOR UPDATE"),
  );
}

export function serializable(booking: Booking): Contender {
  return onShows("SERIALIZABLE with retry", booking, async (pool, id) => {
    for (let failures = 0; ; failures++) {
      try {
        return await transact(pool, id, booking.wait, "BEGIN ISOLATION LEVEL SERIALIZABLE", "");
      } catch (error) {
        if ((error as { code?: string }).code !== SERIALIZATION_FAILURE) throw error;
        await backOff(booking.wait, failures);
      }
    }
  });
}

function transact(pool: Pool, id: number, wait: number, begin: string, lock: string) {
  return inTransaction(pool, begin, async (client) => {
    const text = `SELECT sold < seats AS open FROM shows WHERE id = $1 ${lock}`;
    const { rows } = await client.query({ name: "look", text, values: [id] });
    if (!rows[0].open) throw new Error("sold out");
    return sell(client, id, await ask(PRICE, wait));
  });
}

export async function sell(through: Pool | PoolClient, id: number, price: number): Promise<number> {
  const { rows } = await through.query({ name: "sell", text: SELL, values: [price, id] });
  return rows[0].sold;
}

export async function createShows(pool: Pool, count: number): Promise<void> {
  await pool.query(`CREATE TABLE shows (${COLUMNS});
    INSERT INTO shows (id) SELECT generate_series(0, ${count - 1})`);
}

function onShows(
  name: string,
  { shows, pools }: Booking,
  book: (pool: Pool, id: number) => Promise<number>,
): Contender {
  return pooled(name, pools, async (pool) => {
    await createShows(pool(), shows);
    return {
      call: () => book(pool(), anyOf(shows)),
      check: async (totals) => checkSales((await pool().query("SELECT * FROM shows")).rows, totals),
    };
  });
}
