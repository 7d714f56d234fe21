// What the hand-written contenders on PostgreSQL share.
import type { Pool, PoolClient } from "pg";
import type { Contender, Place, Queue, Subject } from "../workload.js";

/** A contender with a schema of its own, and a pool of whichever size serves it best. */
export function pooled(
  name: string,
  sizes: readonly number[],
  start: (pool: () => Pool, place: Place) => Promise<Subject | Queue>,
): Contender {
  return {
    name,
    knobs: sizes.length > 1 ? [{ name: "pool", values: sizes }] : [],
    async start(place) {
      const { location, schema } = place;
      const { default: pg } = await import("pg");
      const options = `-c search_path=${schema} -c plan_cache_mode=force_generic_plan`;
      const connect = async (max: number) => {
        const pool = new pg.Pool({
          connectionString: location,
          options,
          max,
          idleTimeoutMillis: 0,
        });
        const clients = await Promise.all(Array.from({ length: max }, () => pool.connect()));
        for (const client of clients) client.release();
        return pool;
      };
      let pool = await connect(sizes[0]!);
      await pool.query(`CREATE SCHEMA ${schema}`);
      const subject = await start(() => pool, place);
      return {
        ...subject,
        async tune(value, knob) {
          if (knob !== "pool") return subject.tune?.(value, knob);
          await pool.end();
          pool = await connect(value);
        },
      };
    },
  };
}

export async function inTransaction<T>(
  pool: Pool,
  begin: string,
  work: (client: PoolClient) => Promise<T>,
): Promise<T> {
  const client = await pool.connect();
  try {
    await client.query(begin);
    const result = await work(client);
    await client.query("COMMIT");
    return result;
  } catch (error) {
    await client.query("ROLLBACK");
    throw error;
  } finally {
    client.release();
  }
}
