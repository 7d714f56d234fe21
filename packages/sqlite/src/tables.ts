import type { Database } from "better-sqlite3";
import {
  type Batch,
  type Check,
  type Found,
  type Lease,
  MARK_LIFETIME,
  type Mark,
  type Name,
  type Query,
  type Range,
  type Reading,
  type Refusal,
  type Reserved,
  type Revision,
  type Write,
} from "@reknit/runtime/store";
import {
  boundsOf,
  damaged,
  type Delta,
  describe,
  type Head,
  historyOf,
  leasableNames,
  sizeOf,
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
    now: db.prepare<[], number>("SELECT CAST(unixepoch('subsec') * 1000 AS INTEGER)").pluck(),

    head: db.prepare<unknown[], Head>(
      `SELECT life, version, token, base FROM reknit_objects WHERE ${named}`,
    ),
    checkpoint: db.prepare(`SELECT bytes FROM reknit_checkpoints WHERE ${named}`).pluck(),
    deltas: db.prepare<unknown[], Delta>(`
      SELECT previous, version, bytes FROM reknit_deltas
      WHERE ${named} AND version > ? ORDER BY version`),
    child: db.prepare(`
      SELECT 1 FROM reknit_deltas WHERE ${named} AND version > ? AND previous = ? AND parent = ?`),
    ids: db.prepare<unknown[], { id: string }>(`
      SELECT id FROM reknit_objects
      WHERE class = ? AND id >= CAST(? AS TEXT) AND id < CAST(? AS TEXT) ORDER BY id LIMIT ?`),
    expired: db.prepare<unknown[], Name & Revision>(
      "SELECT class AS type, id, life, version, token FROM reknit_objects WHERE expires <= ? LIMIT ?",
    ),

    putHead: db.prepare(`
      INSERT INTO reknit_objects VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
      (life, version, base, expires, token) =
      (excluded.life, excluded.version, excluded.base, excluded.expires, excluded.token)`),
    advanceHead: db.prepare(`UPDATE reknit_objects SET version = ?, token = ? WHERE ${named}`),
    dropHead: db.prepare(`DELETE FROM reknit_objects WHERE ${named}`),
    putCheckpoint: db.prepare(`
      INSERT INTO reknit_checkpoints VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET bytes = excluded.bytes`),
    dropCheckpoint: db.prepare(`DELETE FROM reknit_checkpoints WHERE ${named}`),
    addDelta: db.prepare("INSERT INTO reknit_deltas VALUES (?, ?, ?, ?, ?, ?)"),
    dropDeltas: db.prepare(`DELETE FROM reknit_deltas WHERE ${named}`),

    mark: db.prepare<[string], number>("SELECT mark FROM reknit_writers WHERE writer = ?").pluck(),
    putMark: db.prepare("INSERT OR REPLACE INTO reknit_writers VALUES (?, ?, ?)"),
    dropMarks: db.prepare("DELETE FROM reknit_writers WHERE seen < ?"),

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
        objects: this.#histories(query),
        ranges: query.ranges.map((range) => this.#ids(range)),
        marks: query.writers?.map((writer) => this.#markOf(writer)) ?? [],
        now: this.#now(),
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

  write(batch: Batch): Refusal[] {
    return this.#locked(() => {
      const refused = this.#refusals(batch);
      if (refused.length > 0) return refused;
      for (const write of batch.writes) this.#apply(write);
      for (const lease of batch.releases) this.#sql.dropLease.run(lease, this.#now());
      if (batch.mark) this.#putMark(batch.mark);
      return [];
    });
  }

  reserve(lease: Lease): boolean {
    return this.#unsynced(() => {
      const { owner, ticket, names } = lease;
      const expires = Math.ceil(this.#now() + lease.duration);
      this.#sql.dropLease.run(lease.id, this.#now());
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
    return names.flatMap(({ type, id }) =>
      this.#sql.reservations.all(type, id, this.#now(), owner),
    );
  }

  release(leaseId: string): void {
    this.#unsynced(() => this.#sql.dropLease.run(leaseId, this.#now()));
  }

  expired(limit: number): Check[] {
    const rows = this.#sql.expired.all(this.#now(), limit);
    return rows.map(({ type, id, ...expected }) => ({ type, id, expected }));
  }

  close(): void {
    this.#db.close();
  }

  #now(): number {
    return this.#sql.now.get()!;
  }

  #markOf(writer: string): number {
    return this.#sql.mark.get(writer) ?? 0;
  }

  /** Each new writer clears away the old ones. */
  #putMark({ writer, number, previous }: Mark): void {
    const now = this.#now();
    if (previous === 0) this.#sql.dropMarks.run(now - MARK_LIFETIME);
    this.#sql.putMark.run(writer, number, now);
  }

  #histories({ objects, budget = Infinity }: Query): Found[] {
    return objects.map((object) => {
      const found = this.#history(object, object.known, budget < 0);
      budget -= sizeOf(found);
      return found;
    });
  }

  #history(name: Name, known: Revision | undefined, isOverBudget: boolean): Found {
    const { type, id } = name;
    const head = this.#sql.head.get(type, id);
    if (!head) return undefined;
    const isCurrent = isSameRevision(head, known);
    if (isOverBudget && !isCurrent) return "deferred";
    const leadsOn =
      known?.life === head.life &&
      (isCurrent || !!this.#sql.child.get(type, id, known.version, known.version, known.token));
    const start = leadsOn ? known.version : head.base;
    const checkpoint = leadsOn ? undefined : (this.#sql.checkpoint.get(type, id) as Uint8Array);
    if (!leadsOn && !checkpoint) return damaged(this.#place, `${describe(name)} has no checkpoint`);
    const deltas = start < head.version ? this.#sql.deltas.all(type, id, start) : [];
    return historyOf(this.#place, name, { head, start, checkpoint, deltas });
  }

  #ids(range: Range): string[] {
    const { from, to } = boundsOf(range);
    const limit = Math.min(range.limit ?? Infinity, Number.MAX_SAFE_INTEGER);
    return this.#sql.ids.all(range.type, from, to, limit).map((row) => row.id);
  }

  #refusals(batch: Batch): Refusal[] {
    const { mark } = batch;
    if (mark && this.#markOf(mark.writer) !== mark.previous) {
      return [{ type: "", id: "", reason: "rollback" }];
    }
    const refused: Refusal[] = [];
    for (const { type, id, expected } of [...batch.checks, ...batch.writes]) {
      const head = this.#sql.head.get(type, id);
      if (!isSameRevision(head, expected)) refused.push({ type, id, reason: "changed" });
    }
    for (const range of batch.ranges) {
      const isSame = this.#ids(range).join("\0") === range.ids.join("\0");
      if (!isSame) refused.push({ type: range.type, id: "", reason: "changed" });
    }
    for (const { type, id } of leasableNames(batch.writes)) {
      if (this.#isLeased({ type, id }, batch)) refused.push({ type, id, reason: "leased" });
    }
    return refused;
  }

  #isLeased({ type, id }: Name, by: Pick<Batch, "owner" | "ticket" | "heeded">): boolean {
    const { owner, ticket = Infinity } = by;
    const heeded = by.heeded ? JSON.stringify(by.heeded) : null;
    return !!this.#sql.olderLease.get(type, id, this.#now(), owner, ticket, owner, heeded);
  }

  #apply({ type, id, expected, change }: Write): void {
    const sql = this.#sql;
    if (change.kind === "delta") {
      const { version, token } = change.revision;
      sql.advanceHead.run(version, token, type, id);
      sql.addDelta.run(type, id, version, expected?.version, change.bytes, expected?.token);
      return;
    }
    if (expected) sql.dropDeltas.run(type, id);
    if (change.kind === "delete") {
      sql.dropHead.run(type, id);
      sql.dropCheckpoint.run(type, id);
      return;
    }
    const { life, version, token } = change.revision;
    sql.putHead.run(type, id, life, version, version, change.expires ?? null, token);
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

function isSameRevision(a: Revision | undefined, b: Revision | undefined): boolean {
  return a?.life === b?.life && a?.version === b?.version && a?.token === b?.token;
}
