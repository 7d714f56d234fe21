import { randomUUID } from "node:crypto";
import type {
  Batch,
  Check,
  Connection,
  Lease,
  Marks,
  Name,
  Query,
  Reading,
  Refusal,
  Reserved,
  Snapshot,
} from "@reknit/runtime/store";
import { Snapshots, Sweeper } from "@reknit/sql";
import { marksOf, selectMarksSince, WRITER_LIFETIME } from "./attempt.js";
import { check, commit } from "./commit.js";
import { explain } from "./failure.js";
import {
  deleteLeases,
  insertLease,
  reservedOf,
  selectLeased,
  selectReservations,
} from "./leases.js";
import { prepareSchema } from "./preparation.js";
import { parseReading, readStatements } from "./reading.js";
import { placeOf, type Schema } from "./schema.js";
import type { Server } from "./server.js";
import type { Row } from "./session.js";
import { OpenSnapshot } from "./snapshot.js";
import { integer, NOW, type Sql, sql, textOf } from "./sql.js";

export class PostgresConnection implements Connection {
  readonly #server: Server;
  readonly #schema: Schema;
  readonly #place: string;
  readonly #snapshots: Snapshots;
  /** Names for the writers of batches that have no mark. */
  readonly #idleWriters: string[] = [];
  readonly #sweeper = new Sweeper({
    findExpired: (limit, deadline) => this.#findExpired(limit, deadline),
    write: (batch) => this.write(batch),
  });
  #closed: Promise<void> | undefined;

  static async open(server: Server, name: string, deadline: number): Promise<Connection> {
    const place = placeOf(name);
    try {
      return new PostgresConnection(server, await prepareSchema(server, name, deadline), place);
    } catch (error) {
      await server.close();
      throw explain(place, error, server.secrets);
    }
  }

  private constructor(server: Server, schema: Schema, place: string) {
    this.#server = server;
    this.#schema = schema;
    this.#place = place;
    this.#snapshots = new Snapshots(server.snapshotAllowance, (by) => this.#openSnapshot(by));
  }

  read(query: Query, deadline: number): Promise<Reading> {
    return this.#read(query, (statements) => this.#transact("read", statements, deadline));
  }

  snapshot(deadline: number): Promise<Snapshot> {
    return this.#snapshots.join(deadline);
  }

  async write(batch: Batch): Promise<Refusal[]> {
    const { writes, releases } = batch;
    if (writes.length + releases.length === 0 && !batch.mark) {
      return this.#explained(check(this.#server, this.#schema, batch));
    }
    const mark = batch.mark ?? {
      writer: this.#idleWriters.pop() ?? randomUUID(),
      number: 0,
      previous: 0,
    };
    try {
      const refused = await this.#explained(commit(this.#server, this.#schema, batch, mark));
      this.#sweeper.nudge();
      return refused;
    } finally {
      if (!batch.mark) this.#idleWriters.push(mark.writer);
    }
  }

  async marks(since: number, deadline: number): Promise<Marks> {
    return marksOf(await this.#ask("read", [selectMarksSince(this.#schema, since)], deadline));
  }

  async reserve(lease: Lease, deadline: number): Promise<boolean> {
    if (lease.names.length === 0) return true;
    const statements = [
      deleteLeases(this.#schema, [lease.id]),
      insertLease(this.#schema, lease),
      selectLeased(this.#schema, lease.names, lease),
    ];
    return (await this.#ask("lease", statements, deadline)).length === 0;
  }

  async isFirst(lease: Lease, deadline: number): Promise<boolean> {
    if (lease.names.length === 0) return true;
    const older = selectLeased(this.#schema, lease.names, lease);
    return (await this.#ask("read", [older], deadline)).length === 0;
  }

  async reservations(names: readonly Name[], owner: string, deadline: number): Promise<Reserved[]> {
    if (names.length === 0) return [];
    const select = selectReservations(this.#schema, names, owner);
    return (await this.#ask("read", [select], deadline)).map(reservedOf);
  }

  async release(leaseId: string, deadline: number): Promise<void> {
    await this.#ask("lease", [deleteLeases(this.#schema, [leaseId])], deadline);
  }

  close(): Promise<void> {
    this.#server.stopRetrying();
    return (this.#closed ??= this.#sweeper.stop().then(() => this.#server.close()));
  }

  async #read(query: Query, run: (statements: Sql[]) => Promise<Row[][]>): Promise<Reading> {
    const statements = readStatements(this.#schema, query);
    const results = await this.#explained(run(statements));
    return parseReading(this.#place, query, results);
  }

  async #openSnapshot(deadline: number): Promise<Snapshot> {
    const snapshot = await this.#explained(
      OpenSnapshot.begin(this.#server, this.#schema.dialect, deadline),
    );
    return {
      read: (query, by) => this.#read(query, (statements) => snapshot.run(statements, by)),
      release: () => snapshot.end(),
    };
  }

  async #findExpired(limit: number, deadline: number): Promise<Check[]> {
    const { leases, writers, objects } = this.#schema;
    const statements = [
      `DELETE FROM ${leases} WHERE expires < now()`,
      `DELETE FROM ${writers} WHERE seen < now() - ${WRITER_LIFETIME}`,
      sql`SELECT encode(class, 'hex'), encode(id, 'hex'), encode(life, 'hex'), version, token
      FROM ${objects} WHERE expires <= (SELECT ${NOW}) ORDER BY expires LIMIT ${integer(limit)}`,
    ];
    return (await this.#ask("lease", statements, deadline)).map(
      ([type, id, life, version, token]) => ({
        type: textOf(type!),
        id: textOf(id!),
        expected: { life: textOf(life!), version: Number(version), token: token! },
      }),
    );
  }

  /** Runs a transaction, and resolves to its last statement's rows. */
  async #ask(purpose: "read" | "lease", statements: Sql[], deadline: number): Promise<Row[]> {
    return (await this.#explained(this.#transact(purpose, statements, deadline))).at(-1)!;
  }

  async #transact(
    purpose: "read" | "lease",
    statements: Sql[],
    deadline: number,
  ): Promise<Row[][]> {
    const opening = this.#schema.dialect.begin(purpose, { deadline });
    const results = await this.#server.run([...opening, ...statements, "COMMIT"], deadline);
    return results.slice(opening.length, -1);
  }

  async #explained<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      throw explain(this.#place, error, this.#server.secrets);
    }
  }
}
