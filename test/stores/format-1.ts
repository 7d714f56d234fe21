// What release 0.1.0 left behind: a database of each kind, and the statements that it sends.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { onTestFinished } from "vitest";
import { databasesOf } from "./fixtures.js";

const folder = join(import.meta.dirname, "format-1");
const statements = JSON.parse(readFileSync(join(folder, "statements.json"), "utf8"));

export const restore = databasesOf(1);

/** A running process of that release: a function for each kind of read and write, by name. */
export const earlierProcess = {
  sqlite({ address }) {
    const db = new Sqlite(address.path);
    onTestFinished(() => void db.close());
    return mapValues(statements.sqlite, (calls) => {
      const prepared = calls.map(([text, ...values]) => db.prepare(text).bind(values.map(revive)));
      return async () => {
        try {
          for (const statement of prepared) statement[statement.reader ? "all" : "run"]();
        } finally {
          if (db.inTransaction) db.exec("ROLLBACK");
        }
      };
    });
  },
  postgres: ({ address, sql }) =>
    mapValues(statements.postgres, ([message]) => async () => {
      await sql(message.replaceAll("format_1", address.schema));
    }),
};

const revive = (value) => (value?.hex === undefined ? value : Buffer.from(value.hex, "hex"));

function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
