import type { Database } from "better-sqlite3";
import {
  type Batch,
  type Check,
  DEFINITIONS,
  type Lease,
  type Marks,
  type Name,
  type Query,
  type Reading,
  type Refusal,
  type Reserved,
} from "@reknit/runtime/store";
import { editionToCheck, leasableNames } from "@reknit/sql";
import { changesOf } from "./changes.js";
import { explainCommit } from "./failure.js";
import { idsIn, isSameRevision, read } from "./reading.js";
import { prepareStatements, type Statements } from "./statements.js";

/** SQLite's default. */
const CHECKPOINT_PAGES = 1000;

/** The store's operations on one SQLite handle. None waits for a lock: it throws instead. */
export class Tables {
  readonly #db: Database;
  readonly #place: string;
  readonly #sql: Statements;
  #checkpoints = true;

  constructor(db: Database, place: string) {
    this.#db = db;
    this.#place = place;
    this.#sql = prepareStatements(db);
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

  /** The handle must be pinned until this ends. */
  read(query: Query): Promise<Reading> {
    return read(this.#sql, this.#place, query);
  }

  /** The handle must be pinned. */
  marks(since: number): Marks {
    return { checksum: this.#sql.checksum.get()!, writers: this.#sql.marks.all(since) };
  }

  /** The handle must be pinned, or some handle of ours must hold the write lock. */
  refusals(batch: Batch): Refusal[] {
    const sql = this.#sql;
    const reason = this.#whyWriterIsRefused(batch);
    if (reason) return [{ type: "", id: "", reason }];
    const refused: Refusal[] = [];
    for (const { type, id, expected } of [...batch.checks, ...batch.writes]) {
      const head = sql.head.get(type, id);
      if (!isSameRevision(head, expected)) refused.push({ type, id, reason: "changed" });
    }
    for (const range of batch.ranges) {
      const isSame = idsIn(sql, range).join("\0") === range.ids.join("\0");
      if (!isSame) refused.push({ type: range.type, id: "", reason: "changed" });
    }
    for (const { type, id } of this.#leased(leasableNames(batch), batch)) {
      refused.push({ type, id, reason: "leased" });
    }
    return refused;
  }

  write(batch: Batch): Refusal[] {
    return this.#locked(() => {
      const refused = this.refusals(batch);
      if (refused.length > 0) return refused;
      for (const [statement, ...values] of changesOf(batch, this.now())) {
        this.#sql.changes[statement].run(values);
      }
      return [];
    });
  }

  reserve(lease: Lease): boolean {
    return this.#unsynced(() => {
      const { addLease, dropLease } = this.#sql.changes;
      const { owner, ticket, names } = lease;
      const now = this.now();
      dropLease.run(lease.id, now);
      for (const { type, id, claim = null } of names) {
        addLease.run(type, id, lease.id, owner, ticket, Math.ceil(now + lease.duration), claim);
      }
      return this.isFirst(lease);
    });
  }

  isFirst(lease: Lease): boolean {
    return this.#leased(lease.names, lease).length === 0;
  }

  reservations(names: readonly Name[], owner: string): Reserved[] {
    const now = this.now();
    return names.flatMap(({ type, id }) => this.#sql.reservations.all(type, id, now, owner));
  }

  release(leaseId: string): void {
    this.#unsynced(() => this.#sql.changes.dropLease.run(leaseId, this.now()));
  }

  expired(limit: number): Check[] {
    const rows = this.#sql.expired.all(this.now(), limit);
    return rows.map(({ type, id, ...expected }) => ({ type, id, expected }));
  }

  now(): number {
    return this.#sql.now.get()!;
  }

  /** Whether a commit may go on to copy the log into the file. */
  allowCheckpoints(isAllowed: boolean): void {
    if (isAllowed === this.#checkpoints) return;
    this.#db.pragma(`wal_autocheckpoint = ${isAllowed ? CHECKPOINT_PAGES : 0}`);
    this.#checkpoints = isAllowed;
  }

  firstRow(statement: string): unknown {
    return this.#db.prepare(statement).get();
  }

  close(): void {
    this.#db.close();
  }

  #whyWriterIsRefused(batch: Batch): "rollback" | "redefined" | undefined {
    const { mark } = batch;
    const stored = mark && (this.#sql.mark.get(mark.writer) ?? 0);
    if (mark && stored !== mark.previous) return stored! < mark.previous ? "rollback" : "redefined";
    const edition = editionToCheck(batch);
    if (edition === undefined) return undefined;
    const definitions = this.#sql.head.get(DEFINITIONS.type, DEFINITIONS.id);
    return (definitions?.token ?? "") === edition ? undefined : "redefined";
  }

  #leased(names: readonly Name[], by: Pick<Batch, "owner" | "ticket" | "heeded">): Name[] {
    const { anyLease, olderLease } = this.#sql;
    if (!anyLease.get()) return [];
    const { owner, ticket = Infinity } = by;
    const heeded = by.heeded ? JSON.stringify(by.heeded) : null;
    const now = this.now();
    return names.filter(({ type, id }) =>
      olderLease.get(type, id, now, owner, ticket, owner, heeded),
    );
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
