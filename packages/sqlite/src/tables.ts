import type { Database } from "better-sqlite3";
import type {
  Batch,
  Check,
  History,
  Lease,
  Name,
  Query,
  Range,
  Reading,
  Reserved,
  Revision,
  Write,
} from "@reknit/runtime/store";
import {
  boundsOf,
  damaged,
  type Delta,
  describe,
  type Head,
  historyOf,
  leasableNames,
} from "@reknit/sql";
import { explainCommit } from "./failure.js";

function prepareStatements(db: Database) {
  const named = "class = ? AND id = ?";
  return {
    begin: db.prepare("BEGIN"),
    beginWrite: db.prepare("BEGIN IMMEDIATE"),
    commit: db.prepare("COMMIT"),
    rollback: db.prepare("ROLLBACK"),
    format: db.prepare("SELECT version FROM reknit_format"),

    head: db.prepare<unknown[], Head>(
      `SELECT life, version, base FROM reknit_objects WHERE ${named}`,
    ),
    checkpoint: db.prepare(`SELECT bytes FROM reknit_checkpoints WHERE ${named}`).pluck(),
    deltas: db.prepare<unknown[], Delta>(`
      SELECT previous, version, bytes FROM reknit_deltas
      WHERE ${named} AND version > ? ORDER BY version`),
    ids: db.prepare<unknown[], { id: string }>(`
      SELECT id FROM reknit_objects
      WHERE class = ? AND id >= CAST(? AS TEXT) AND id < CAST(? AS TEXT) ORDER BY id LIMIT ?`),
    expired: db.prepare<unknown[], Name & Revision>(
      "SELECT class AS type, id, life, version FROM reknit_objects WHERE expires <= ? LIMIT ?",
    ),

    putHead: db.prepare(`
      INSERT INTO reknit_objects VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
      (life, version, base, expires) =
      (excluded.life, excluded.version, excluded.base, excluded.expires)`),
    advanceHead: db.prepare(`UPDATE reknit_objects SET version = ? WHERE ${named}`),
    dropHead: db.prepare(`DELETE FROM reknit_objects WHERE ${named}`),
    putCheckpoint: db.prepare(`
      INSERT INTO reknit_checkpoints VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET bytes = excluded.bytes`),
    dropCheckpoint: db.prepare(`DELETE FROM reknit_checkpoints WHERE ${named}`),
    addDelta: db.prepare("INSERT INTO reknit_deltas VALUES (?, ?, ?, ?, ?)"),
    dropDeltas: db.prepare(`DELETE FROM reknit_deltas WHERE ${named}`),

    olderLease: db.prepare(`
      SELECT 1 FROM reknit_leases
      WHERE ${named} AND expires > ? AND owner <> ? AND CASE WHEN claim IS NULL
        THEN (ticket, owner) < (?, ?) ELSE instr(?, json_quote(lease)) = 0 END`),
    reservations: db.prepare<unknown[], Reserved>(`
      SELECT class AS type, id, lease, ticket, claim FROM reknit_leases
      WHERE ${named} AND expires > ? AND owner <> ? AND claim IS NOT NULL`),
    addLease: db.prepare("INSERT OR IGNORE INTO reknit_leases VALUES (?, ?, ?, ?, ?, ?, ?)"),
    dropLease: db.prepare("DELETE FROM reknit_leases WHERE lease = ? OR expires <= ?"),
  };
}

/** The store's operations on one SQLite handle. Each either finishes at once or throws. */
export class Tables {
  readonly #db: Database;
  readonly #place: string;
  readonly #sql: ReturnType<typeof prepareStatements>;

  constructor(db: Database, place: string) {
    this.#db = db;
    this.#place = place;
    this.#sql = prepareStatements(db);
  }

  read(query: Query): Reading {
    const pinned = this.#db.inTransaction;
    if (!pinned) this.#sql.begin.run();
    try {
      return {
        objects: query.objects.map((object) => this.#history(object, object.known)),
        ranges: query.ranges.map((range) => this.#ids(range)),
      };
    } finally {
      if (!pinned) this.unpin();
    }
  }

  /** Keeps the present state for all reads until `unpin`. */
  pin(): void {
    this.#sql.begin.run();
    try {
      this.#sql.format.get(); // SQLite chooses the state at the first read
    } catch (error) {
      this.unpin();
      throw error;
    }
  }

  unpin(): void {
    if (this.#db.inTransaction) this.#sql.rollback.run();
  }

  write(batch: Batch): Name[] {
    return this.#locked(() => {
      const refused = this.#refusals(batch);
      if (refused.length > 0) return refused;
      for (const write of batch.writes) this.#apply(write);
      for (const lease of batch.releases) this.#sql.dropLease.run(lease, Date.now());
      return [];
    });
  }

  reserve(lease: Lease): boolean {
    return this.#unsynced(() => {
      const { owner, ticket, names } = lease;
      const expires = Math.ceil(Date.now() + lease.duration);
      this.#sql.dropLease.run(lease.id, Date.now());
      for (const { type, id, claim = null } of names) {
        this.#sql.addLease.run(type, id, lease.id, owner, ticket, expires, claim);
      }
      return this.isFirst(lease);
    });
  }

  isFirst(lease: Lease): boolean {
    return !lease.names.some((name) => this.#isLeased(name, lease));
  }

  reservations(names: readonly Name[], owner: string): Reserved[] {
    return names.flatMap(({ type, id }) => this.#sql.reservations.all(type, id, Date.now(), owner));
  }

  release(leaseId: string): void {
    this.#unsynced(() => this.#sql.dropLease.run(leaseId, Date.now()));
  }

  expired(limit: number): Check[] {
    const rows = this.#sql.expired.all(Date.now(), limit);
    return rows.map(({ type, id, life, version }) => ({ type, id, expected: { life, version } }));
  }

  close(): void {
    this.#db.close();
  }

  #history(name: Name, known: Revision | undefined): History | undefined {
    const { type, id } = name;
    const head = this.#sql.head.get(type, id);
    if (!head) return undefined;
    const leadsOn =
      known?.life === head.life && known.version >= head.base && known.version <= head.version;
    const start = leadsOn ? known.version : head.base;
    const checkpoint = leadsOn ? undefined : (this.#sql.checkpoint.get(type, id) as Uint8Array);
    if (!leadsOn && !checkpoint) throw damaged(this.#place, `${describe(name)} has no checkpoint`);
    const deltas = start < head.version ? this.#sql.deltas.all(type, id, start) : [];
    return historyOf(this.#place, name, { head, start, checkpoint, deltas });
  }

  #ids(range: Range): string[] {
    const { from, to } = boundsOf(range);
    const limit = Math.min(range.limit ?? Infinity, Number.MAX_SAFE_INTEGER);
    return this.#sql.ids.all(range.type, from, to, limit).map((row) => row.id);
  }

  #refusals(batch: Batch): Name[] {
    const refused = new Map<string, Name>();
    const refuse = (type: string, id: string) => refused.set(`${id}\0${type}`, { type, id });
    for (const { type, id, expected } of [...batch.checks, ...batch.writes]) {
      const head = this.#sql.head.get(type, id);
      if (head?.life !== expected?.life || head?.version !== expected?.version) refuse(type, id);
    }
    for (const range of batch.ranges) {
      if (this.#ids(range).join("\0") !== range.ids.join("\0")) refuse(range.type, "");
    }
    for (const name of leasableNames(batch.writes)) {
      if (this.#isLeased(name, batch)) refuse(name.type, name.id);
    }
    return [...refused.values()];
  }

  #isLeased({ type, id }: Name, by: Pick<Batch, "owner" | "ticket" | "heeded">): boolean {
    const { owner, ticket = Infinity } = by;
    const heeded = by.heeded ? JSON.stringify(by.heeded) : null;
    return !!this.#sql.olderLease.get(type, id, Date.now(), owner, ticket, owner, heeded);
  }

  #apply({ type, id, expected, change }: Write): void {
    const sql = this.#sql;
    if (change.kind === "delta") {
      sql.advanceHead.run(change.revision.version, type, id);
      sql.addDelta.run(type, id, change.revision.version, expected?.version, change.bytes);
      return;
    }
    if (expected) sql.dropDeltas.run(type, id);
    if (change.kind === "delete") {
      sql.dropHead.run(type, id);
      sql.dropCheckpoint.run(type, id);
      return;
    }
    const { life, version } = change.revision;
    sql.putHead.run(type, id, life, version, version, change.expires ?? null);
    sql.putCheckpoint.run(type, id, change.bytes);
  }

  #locked<T>(work: () => T): T {
    this.#sql.beginWrite.run();
    try {
      const result = work();
      this.#commit();
      return result;
    } finally {
      this.unpin();
    }
  }

  #commit(): void {
    try {
      this.#sql.commit.run();
    } catch (error) {
      throw explainCommit(this.#place, error);
    }
  }

  /** A lease need not outlast a power cut, so it is not worth an fsync. */
  #unsynced<T>(work: () => T): T {
    this.#db.exec("PRAGMA synchronous = NORMAL");
    try {
      return this.#locked(work);
    } finally {
      this.#db.exec("PRAGMA synchronous = FULL");
    }
  }
}
