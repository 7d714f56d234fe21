// What the hand-written contenders on PostgreSQL share.
import type { Pool, PoolClient } from "pg";
import type { Contender, Subject } from "../workload.js";

/** A contender with a schema of its own, and a pool of whichever size serves it best. */
export function pooled(
  name: string,
  sizes: readonly number[],
  start: (pool: () => Pool) => Promise<Subject>,
): Contender {
  return {
    name,
    knob: sizes.length > 1 ? { name: "pool", values: sizes } : undefined,
    async start({ location, schema }) {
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
      return {
        ...(await start(() => pool)),
        async tune(size) {
          await pool.end();
          pool = await connect(size);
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
