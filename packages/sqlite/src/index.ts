import { resolve } from "node:path";
import type { Store } from "@reknit/runtime/store";
import { loadDriver } from "@reknit/sql";
import { SqliteConnection } from "./connection.js";

/**
 * A store in a SQLite file, which is created on first use. Any number of processes on one machine
 * may share it. Needs the package `better-sqlite3`.
 */
export function sqlite(path: string): Store {
  if (typeof path !== "string" || path.trim() === "" || path.includes("\0")) {
    throw new TypeError('sqlite() takes the path of a file, such as sqlite("shows.db").');
  }
  if (path === ":memory:") {
    throw new TypeError("sqlite() takes a file. To keep objects in memory, call open() alone.");
  }
  const file = resolve(path);
  return {
    async connect(deadline) {
      const driver = await loadDriver("better-sqlite3", () => import("better-sqlite3"));
      return SqliteConnection.open(driver, file, deadline);
    },
  };
}
