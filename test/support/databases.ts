// A fresh database for each test, removed when the test ends. The shared servers run for tests in
// test/stores and test/failures (see vitest.config.js). Others start their own with servers.ts.

import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import pg from "pg";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import { inject, onTestFinished } from "vitest";
import { query, scratchFolder } from "./servers.js";

export type Engine = "sqlite" | "postgres" | "pgbouncer";

/** What another process needs to open the same database. */
export type Address = { path: string } | { url: string; schema: string };

export interface Database<At extends Address = Address> {
  readonly address: At;
  store(): ReturnType<typeof sqlite>;
  /** Runs one statement beside the store. Tables need no schema in front. */
  sql(text: string): Promise<Record<string, unknown>[]>;
}

const servers = inject("servers");

export const engines: Engine[] = ["sqlite", "postgres"];
export const enginesAndPooler: Engine[] = servers?.pgbouncer ? [...engines, "pgbouncer"] : engines;

export function freshDatabase(engine: Engine): Database {
  return engine === "sqlite" ? freshFile() : freshSchema({ url: servers[engine] });
}

export function freshFile(): Database<{ path: string }> {
  const folder = scratchFolder();
  const path = join(folder, "test.db");
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return {
    address: { path },
    store: () => sqlite(path),
    async sql(text) {
      const db = new Sqlite(path);
      try {
        const statement = db.prepare<[], Record<string, unknown>>(text);
        if (statement.reader) return statement.all();
        statement.run();
        return [];
      } finally {
        db.close();
      }
    },
  };
}

export function freshSchema({
  url = servers.postgres,
  schema = `test_${randomUUID().slice(0, 13)}`,
} = {}): Database<{ url: string; schema: string }> {
  const quoted = pg.escapeIdentifier(schema);
  onTestFinished(async () => void (await query(url, `DROP SCHEMA IF EXISTS ${quoted} CASCADE`)));
  return {
    address: { url, schema },
    store: () => postgres(url, { schema }),
    sql: (text) => query(url, `SET LOCAL search_path = ${quoted}; ${text}`),
  };
}

export async function countRows(database: Database, table: string): Promise<number> {
  const [row] = await database.sql(`SELECT count(*) AS n FROM ${table}`);
  return Number(row!.n);
}

/** Keeps the locks that a statement takes until the returned function is called. */
export async function holdLocks({ address }, statement: string) {
  const client = new pg.Client(address.url);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`BEGIN; SET LOCAL search_path = "${address.schema}"; ${statement}`);
  return () => client.query("COMMIT");
}
