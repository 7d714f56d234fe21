import type { Database } from "better-sqlite3";
import { ReknitError } from "@reknit/runtime/store";
import {
  checkLayout,
  foreign,
  FORMAT,
  formatOf,
  type Layout,
  layoutOf,
  planMigration,
} from "@reknit/sql";

/** The tables that format 1 lacks. */
const ADDED = `
  CREATE TABLE reknit_writers (
    writer TEXT PRIMARY KEY, mark INTEGER NOT NULL, seen INTEGER NOT NULL, bulletin TEXT NOT NULL
  ) STRICT;

  CREATE TABLE reknit_entries (
    class TEXT, id TEXT, PRIMARY KEY (class, id)
  ) STRICT, WITHOUT ROWID;`;

// Checkpoints have a table of their own because SQLite rewrites a whole row to change one column.
const TABLES = `
  CREATE TABLE reknit_format (version INTEGER PRIMARY KEY) STRICT;
  INSERT INTO reknit_format VALUES (${FORMAT});

  CREATE TABLE reknit_objects (
    class TEXT, id TEXT, life TEXT NOT NULL, version INTEGER NOT NULL, base INTEGER NOT NULL,
    expires INTEGER, token TEXT NOT NULL, PRIMARY KEY (class, id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX reknit_expiry ON reknit_objects (expires) WHERE expires IS NOT NULL;

  CREATE TABLE reknit_checkpoints (
    class TEXT, id TEXT, bytes BLOB NOT NULL, PRIMARY KEY (class, id)
  ) STRICT;

  CREATE TABLE reknit_deltas (
    class TEXT, id TEXT, version INTEGER, previous INTEGER NOT NULL, bytes BLOB NOT NULL,
    parent TEXT NOT NULL, PRIMARY KEY (class, id, version)
  ) STRICT;

  CREATE TABLE reknit_leases (
    class TEXT, id TEXT, lease TEXT, owner TEXT NOT NULL, ticket INTEGER NOT NULL,
    expires INTEGER NOT NULL, claim TEXT, PRIMARY KEY (class, id, lease)
  ) STRICT, WITHOUT ROWID;
  ${ADDED}`;

const ADDED_LAYOUT: Layout = {
  reknit_writers: ["writer", "mark", "seen", "bulletin"],
  reknit_entries: ["class", "id"],
};

const LAYOUT: Layout = {
  reknit_objects: ["class", "id", "life", "version", "base", "expires", "token"],
  reknit_checkpoints: ["class", "id", "bytes"],
  reknit_deltas: ["class", "id", "version", "previous", "bytes", "parent"],
  reknit_leases: ["class", "id", "lease", "owner", "ticket", "expires", "claim"],
  ...ADDED_LAYOUT,
};

/** The size in bytes above which the write-ahead log is cut back. */
export const LOG_LIMIT = 16 * 2 ** 20;

/** For each handle. On macOS a plain fsync stops at the drive's cache. */
export const SETTINGS = `
  PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA journal_size_limit = ${LOG_LIMIT}`;

const OWN_FILE = "Give Reknit a file of its own";

/** Makes a file ready for use. Writes nothing, not even the journal mode, to one it refuses. */
export function prepareFile(db: Database, place: string): void {
  const isReady = db.transaction(statementsDue)(db, place).length === 0;
  if (db.pragma("journal_mode = WAL", { simple: true }) !== "wal") {
    throw new ReknitError(
      "STORE_UNAVAILABLE",
      `${place} cannot use a write-ahead log. Move it to a local file system.`,
    );
  }
  db.exec(SETTINGS);
  if (isReady) return;
  db.transaction(() => {
    // Another process may have come first.
    for (const statement of statementsDue(db, place)) db.exec(statement);
  }).immediate();
}

/** What brings an empty database, or one of ours, to today's format. Throws for any other. */
export function statementsDue(db: Database, place: string): string[] {
  const names = db.prepare<[], string>("SELECT name FROM sqlite_schema").pluck().all();
  if (db.pragma("encoding", { simple: true }) !== "UTF-8") {
    throw foreign(place, "its text is not UTF-8", OWN_FILE);
  }
  if (names.length === 0) {
    if (db.pragma("application_id", { simple: true }) === 0) return [TABLES];
    throw foreign(place, "it bears another application's id", OWN_FILE);
  }
  const columns = db.prepare<[], [string, string]>(`
    SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND t.name GLOB 'reknit_*'`);
  const found = layoutOf(columns.raw().all());
  if (!found.reknit_format?.includes("version")) {
    throw foreign(place, `it holds ${JSON.stringify(names[0])} and no format version`, OWN_FILE);
  }
  if (formatOf(place, db.prepare("SELECT version FROM reknit_format").pluck().all()) === FORMAT) {
    checkLayout(place, found, LAYOUT);
    return [];
  }
  const { statements, layout } = planMigration(found);
  checkLayout(place, { ...layout, ...ADDED_LAYOUT }, LAYOUT);
  return [...statements, ADDED, `UPDATE reknit_format SET version = ${FORMAT}`];
}
