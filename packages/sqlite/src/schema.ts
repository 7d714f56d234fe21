import type { Database } from "better-sqlite3";
import { ReknitError } from "@reknit/runtime/store";
import {
  checkFormat,
  damaged,
  foreign,
  FORMAT,
  type Layout,
  layoutOf,
  missingFrom,
} from "@reknit/sql";

// Checkpoints have a table of their own because SQLite rewrites a whole row to change one column.
const TABLES = `
  CREATE TABLE reknit_format (version INTEGER PRIMARY KEY) STRICT;
  INSERT INTO reknit_format VALUES (${FORMAT});

  CREATE TABLE reknit_objects (
    type TEXT, id TEXT, life TEXT NOT NULL, version INTEGER NOT NULL, base INTEGER NOT NULL,
    expires INTEGER, PRIMARY KEY (type, id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX reknit_expiry ON reknit_objects (expires) WHERE expires IS NOT NULL;

  CREATE TABLE reknit_checkpoints (
    type TEXT, id TEXT, bytes BLOB NOT NULL, PRIMARY KEY (type, id)
  ) STRICT;

  CREATE TABLE reknit_deltas (
    type TEXT, id TEXT, version INTEGER, previous INTEGER NOT NULL, bytes BLOB NOT NULL,
    PRIMARY KEY (type, id, version)
  ) STRICT;

  CREATE TABLE reknit_leases (
    type TEXT, id TEXT, lease TEXT, owner TEXT NOT NULL, ticket INTEGER NOT NULL,
    expires INTEGER NOT NULL, PRIMARY KEY (type, id, lease)
  ) STRICT, WITHOUT ROWID;`;

const LAYOUT: Layout = {
  reknit_objects: ["type", "id", "life", "version", "base", "expires"],
  reknit_checkpoints: ["type", "id", "bytes"],
  reknit_deltas: ["type", "id", "version", "previous", "bytes"],
  reknit_leases: ["type", "id", "lease", "owner", "ticket", "expires"],
};

const OWN_FILE = "Give Reknit a file of its own";

/** Makes a file ready for use. Writes nothing, not even the journal mode, to one it refuses. */
export function prepareFile(db: Database, place: string): void {
  const blank = db.transaction(isBlank)(db, place);
  if (db.pragma("journal_mode = WAL", { simple: true }) !== "wal") {
    throw new ReknitError(
      "STORE_UNAVAILABLE",
      `${place} cannot use a write-ahead log. Move it to a local file system.`,
    );
  }
  db.pragma("synchronous = FULL");
  db.pragma("fullfsync = ON"); // on macOS a plain fsync stops at the drive's cache
  db.pragma(`journal_size_limit = ${16 * 2 ** 20}`);
  if (!blank) return;
  db.transaction(() => {
    if (isBlank(db, place)) db.exec(TABLES); // another process may have come first
  }).immediate();
}

/** Tells an empty database from one of ours, and throws for any other. */
function isBlank(db: Database, place: string): boolean {
  const names = db.prepare<[], string>("SELECT name FROM sqlite_schema").pluck().all();
  if (db.pragma("encoding", { simple: true }) !== "UTF-8") {
    throw foreign(place, "its text is not UTF-8", OWN_FILE);
  }
  if (names.length === 0) {
    if (db.pragma("application_id", { simple: true }) === 0) return true;
    throw foreign(place, "it bears another application's id", OWN_FILE);
  }
  const columns = db.prepare<[], [string, string]>(`
    SELECT t.name, c.name FROM sqlite_schema t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND t.name GLOB 'reknit_*'`);
  const found = layoutOf(columns.raw().all());
  if (!found.reknit_format?.includes("version")) {
    throw foreign(place, `it holds ${JSON.stringify(names[0])} and no format version`, OWN_FILE);
  }
  checkFormat(place, db.prepare("SELECT version FROM reknit_format").pluck().all());
  const missing = missingFrom(found, LAYOUT);
  if (missing) throw damaged(place, missing);
  return false;
}
