import type { Database } from "better-sqlite3";
import {
  type Marks,
  MARKS_MODULUS,
  type Name,
  type Reserved,
  type Revision,
} from "@reknit/runtime/store";
import type { Delta, Head } from "@reknit/sql";

const NAMED = "class = ? AND id = ?";
const ENTRIES = "SELECT id FROM reknit_entries WHERE class = ? AND id > ? AND id < ?";

/** Those that change a table. Each may also be sent to the writer thread. */
export const CHANGES = {
  putHead: `
    INSERT INTO reknit_objects VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
    (life, version, base, expires, token) =
    (excluded.life, excluded.version, excluded.base, excluded.expires, excluded.token)`,
  advanceHead: `UPDATE reknit_objects SET version = ?, token = ? WHERE ${NAMED}`,
  dropHead: `DELETE FROM reknit_objects WHERE ${NAMED}`,
  putCheckpoint: `
    INSERT INTO reknit_checkpoints VALUES (?, ?, ?)
    ON CONFLICT DO UPDATE SET bytes = excluded.bytes`,
  dropCheckpoint: `DELETE FROM reknit_checkpoints WHERE ${NAMED}`,
  addDelta: "INSERT INTO reknit_deltas VALUES (?, ?, ?, ?, ?, ?)",
  addPart: `
    INSERT INTO reknit_deltas SELECT ?, ?, coalesce(min(version), 0) - 1, ?, ?, ''
    FROM reknit_deltas WHERE ${NAMED} AND version < 0`,
  dropDeltas: `DELETE FROM reknit_deltas WHERE ${NAMED}`,
  addEntry: "INSERT OR IGNORE INTO reknit_entries VALUES (?, ?)",
  dropEntry: `DELETE FROM reknit_entries WHERE ${NAMED}`,
  putMark: `
    INSERT INTO reknit_writers VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET
    (mark, seen, bulletin) = (excluded.mark, excluded.seen, excluded.bulletin)`,
  raiseMarks: "UPDATE reknit_writers SET mark = mark + 1 WHERE mark > 0",
  dropMarks: "DELETE FROM reknit_writers WHERE seen < ?",
  addLease: "INSERT OR IGNORE INTO reknit_leases VALUES (?, ?, ?, ?, ?, ?, ?)",
  dropLease: "DELETE FROM reknit_leases WHERE lease = ? OR expires <= ?",
};

export interface Statement<Row = unknown> {
  run(...values: unknown[]): unknown;
  get(...values: unknown[]): Row | undefined;
  all(...values: unknown[]): Row[];
  iterate(...values: unknown[]): Iterable<Row>;
}

export type Statements = ReturnType<typeof prepareStatements>;

export function prepareStatements(db: Database) {
  const rows = <Row>(text: string): Statement<Row> => db.prepare<unknown[], Row>(text);
  const value = <Value>(text: string): Statement<Value> =>
    db.prepare<unknown[], Value>(text).pluck();
  const changes = Object.entries(CHANGES).map(([name, text]) => [name, db.prepare(text)]);
  return {
    changes: Object.fromEntries(changes) as Record<keyof typeof CHANGES, Statement>,
    begin: rows("BEGIN"),
    beginWrite: rows("BEGIN IMMEDIATE"),
    commit: rows("COMMIT"),
    rollback: rows("ROLLBACK"),
    format: value<number>("SELECT version FROM reknit_format"),
    now: value<number>("SELECT CAST(unixepoch('subsec') * 1000 AS INTEGER)"),
    mark: value<number>("SELECT mark FROM reknit_writers WHERE writer = ?"),
    marks: rows<Marks["writers"][number]>(
      "SELECT writer, mark, bulletin FROM reknit_writers WHERE mark >= ?",
    ),
    checksum: value<number>(`SELECT coalesce(sum(mark % ${MARKS_MODULUS}), 0) FROM reknit_writers`),

    head: rows<Head>(`SELECT life, version, token, base FROM reknit_objects WHERE ${NAMED}`),
    checkpoint: value<Uint8Array>(`SELECT bytes FROM reknit_checkpoints WHERE ${NAMED}`),
    deltas: rows<Delta>(`
      SELECT previous, version, bytes FROM reknit_deltas
      WHERE ${NAMED} AND version > ? AND version <= ? AND previous >= ? ORDER BY version`),
    nextDelta: rows<{ previous: number; parent: string }>(`
      SELECT previous, parent FROM reknit_deltas
      WHERE ${NAMED} AND version > ? ORDER BY version LIMIT 1`),
    ids: value<string>(`
      SELECT id FROM reknit_objects
      WHERE class = ? AND id >= CAST(? AS TEXT) AND id < CAST(? AS TEXT) ORDER BY id LIMIT ?`),
    entries: value<string>(`${ENTRIES} ORDER BY id LIMIT ?`),
    entriesReversed: value<string>(`${ENTRIES} ORDER BY id DESC LIMIT ?`),
    expired: rows<Name & Revision>(`
      SELECT class AS type, id, life, version, token FROM reknit_objects
      WHERE expires <= ? LIMIT ?`),

    anyLease: value<1>("SELECT 1 FROM reknit_leases LIMIT 1"),
    olderLease: value<1>(`
      SELECT 1 FROM reknit_leases
      WHERE ${NAMED} AND expires > ? AND owner <> ? AND CASE WHEN claim IS NULL
        THEN (ticket, owner) < (?, ?) ELSE instr(?, json_quote(lease)) = 0 END`),
    reservations: rows<Reserved>(`
      SELECT class AS type, id, lease, ticket, claim FROM reknit_leases
      WHERE ${NAMED} AND expires > ? AND owner <> ? AND claim IS NOT NULL`),
  };
}
