// Databases that earlier releases wrote. Never write them again: every later release must open them.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { freshFile, freshSchema } from "../support/databases.js";

/** For each engine, a function that gives a fresh copy of the database of a storage format. */
export function databasesOf(format: number) {
  const folder = join(import.meta.dirname, `format-${format}`);
  return {
    async sqlite() {
      const database = freshFile();
      copyFileSync(join(folder, "sqlite.db"), database.address.path);
      return database;
    },
    async postgres() {
      const database = freshSchema();
      const dump = readFileSync(join(folder, "postgres.sql"), "utf8");
      await database.sql(dump.replaceAll(`format_${format}`, `"${database.address.schema}"`));
      return database;
    },
  };
}
