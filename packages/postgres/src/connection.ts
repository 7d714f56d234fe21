import { randomUUID } from "node:crypto";
import type {
  Batch,
  Check,
  Connection,
  Lease,
  Name,
  Query,
  Reading,
  Refusal,
  Reserved,
  Snapshot,
} from "@reknit/runtime/store";
import { Snapshots, Sweeper } from "@reknit/sql";
import { commit } from "./commit.js";
import { explain } from "./failure.js";
import {
  deleteLeases,
  insertLease,
  reservedOf,
  selectLeased,
  selectReservations,
} from "./leases.js";
import { integer, NOW, textOf } from "./literals.js";
import { prepareSchema } from "./preparation.js";
import { BEGIN_SNAPSHOT, parseReading, readStatements } from "./reading.js";
import { placeOf, type Schema } from "./schema.js";
import type { Server } from "./server.js";
import type { Row } from "./session.js";
import { OpenSnapshot } from "./snapshot.js";
import { Writer, WRITER_LIFETIME } from "./writer.js";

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
    return this.#read(query, async (statements) => {
      if (statements.length === 1) return this.#server.run(statements, deadline);
      const together = [BEGIN_SNAPSHOT, ...statements, "COMMIT"];
      return (await this.#server.run(together, deadline)).slice(1, -1);
    });
  }

  snapshot(deadline: number): Promise<Snapshot> {
    return this.#snapshots.join(deadline);
  }

  async write(batch: Batch): Promise<Refusal[]> {
    const mark = batch.mark ?? {
      writer: this.#idleWriters.pop() ?? randomUUID(),
      number: 0,
      previous: 0,
    };
    const writer = new Writer(this.#schema, mark);
    try {
      const refused = await this.#explained(commit(this.#server, this.#schema, writer, batch));
      this.#sweeper.nudge();
      return refused;
    } finally {
      if (!batch.mark) this.#idleWriters.push(mark.writer);
    }
  }

  async reserve(lease: Lease, deadline: number): Promise<boolean> {
    if (lease.names.length === 0) return true;
    const statements = [
      deleteLeases(this.#schema, [lease.id]),
      insertLease(this.#schema, lease),
      selectLeased(this.#schema, lease.names, lease),
    ];
    return (await this.#runUnsynced(statements, deadline)).length === 0;
  }

  async isFirst(lease: Lease, deadline: number): Promise<boolean> {
    if (lease.names.length === 0) return true;
    const older = selectLeased(this.#schema, lease.names, lease);
    return (await this.#explained(this.#server.run([older], deadline)))[0]!.length === 0;
  }

  async reservations(names: readonly Name[], owner: string, deadline: number): Promise<Reserved[]> {
    if (names.length === 0) return [];
    const select = selectReservations(this.#schema, names, owner);
    return (await this.#explained(this.#server.run([select], deadline)))[0]!.map(reservedOf);
  }

  async release(leaseId: string, deadline: number): Promise<void> {
    await this.#runUnsynced([deleteLeases(this.#schema, [leaseId])], deadline);
  }

  close(): Promise<void> {
    this.#server.stopRetrying();
    return (this.#closed ??= this.#sweeper.stop().then(() => this.#server.close()));
  }

  async #read(query: Query, run: (statements: string[]) => Promise<Row[][]>): Promise<Reading> {
    const statements = readStatements(this.#schema, query);
    const results = await this.#explained(run(statements));
    return parseReading(this.#place, query, results);
  }

  async #openSnapshot(deadline: number): Promise<Snapshot> {
    const snapshot = await this.#explained(OpenSnapshot.begin(this.#server, deadline));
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
      `SELECT encode(class, 'hex'), encode(id, 'hex'), encode(life, 'hex'), version, token
      FROM ${objects} WHERE expires <= (SELECT ${NOW}) ORDER BY expires LIMIT ${integer(limit)}`,
    ];
    return (await this.#runUnsynced(statements, deadline)).map(
      ([type, id, life, version, token]) => ({
        type: textOf(type!),
        id: textOf(id!),
        expected: { life: textOf(life!), version: Number(version), token: token! },
      }),
    );
  }

  /** Runs a transaction that a crash may undo, and resolves to its last statement's rows. */
  async #runUnsynced(statements: readonly string[], deadline: number): Promise<Row[]> {
    const transaction = [...this.#schema.dialect.beginLease, ...statements, "COMMIT"];
    return (await this.#explained(this.#server.run(transaction, deadline))).at(-2)!;
  }

  async #explained<T>(work: Promise<T>): Promise<T> {
    try {
      return await work;
    } catch (error) {
      throw explain(this.#place, error, this.#server.secrets);
    }
  }
}
