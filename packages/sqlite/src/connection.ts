import { setImmediate as nextTurn } from "node:timers/promises";
import type Driver from "better-sqlite3";
import {
  type Batch,
  type Connection,
  type Lease,
  type Name,
  type Query,
  type Reading,
  type Refusal,
  type Reserved,
  ReknitError,
  type Snapshot,
} from "@reknit/runtime/store";
import { Allowance, persist, Snapshots, Sweeper } from "@reknit/sql";
import { explain, isBusy, WHILE_BUSY } from "./failure.js";
import { prepareFile } from "./schema.js";
import { Tables } from "./tables.js";

/** Each snapshot holds a handle, and so two file descriptors and a page cache. */
const MOST_SNAPSHOTS = 64;
const MOST_SPARE_HANDLES = 4;
/** A read never waits, so a loop of them would keep writes and timers from ever running. */
const READS_PER_TURN = 100;

export class SqliteConnection implements Connection {
  readonly #driver: typeof Driver;
  readonly #file: string;
  readonly #place: string;
  /** Every open handle, and those of them that nothing is using. */
  readonly #handles = new Set<Tables>();
  readonly #spare: Tables[] = [];
  #state: "new" | "open" | "closed" = "new";
  #reads = 0;

  readonly #snapshots = new Snapshots(new Allowance(MOST_SNAPSHOTS), (by) => this.#pin(by));
  readonly #sweeper = new Sweeper({
    findExpired: (limit, deadline) => this.#use(deadline, (tables) => tables.expired(limit)),
    write: (batch) => this.write(batch),
  });

  static async open(driver: typeof Driver, file: string, deadline: number): Promise<Connection> {
    const connection = new SqliteConnection(driver, file);
    await connection.#use(deadline, () => {});
    connection.#state = "open";
    return connection;
  }

  private constructor(driver: typeof Driver, file: string) {
    this.#driver = driver;
    this.#file = file;
    this.#place = `The SQLite database ${file}`;
  }

  async read(query: Query, deadline: number): Promise<Reading> {
    if (++this.#reads % READS_PER_TURN === 0) await nextTurn();
    return this.#use(deadline, (tables) => tables.read(query));
  }

  async snapshot(deadline: number): Promise<Snapshot> {
    if (++this.#reads % READS_PER_TURN === 0) await nextTurn();
    return this.#snapshots.join(deadline);
  }

  write(batch: Batch): Promise<Refusal[]> {
    this.#sweeper.nudge();
    return this.#use(batch.deadline, (tables) => tables.write(batch));
  }

  reserve(lease: Lease, deadline: number): Promise<boolean> {
    return this.#use(deadline, (tables) => tables.reserve(lease));
  }

  isFirst(lease: Lease, deadline: number): Promise<boolean> {
    return this.#use(deadline, (tables) => tables.isFirst(lease));
  }

  reservations(names: readonly Name[], owner: string, deadline: number): Promise<Reserved[]> {
    return this.#use(deadline, (tables) => tables.reservations(names, owner));
  }

  release(leaseId: string, deadline: number): Promise<void> {
    return this.#use(deadline, (tables) => tables.release(leaseId));
  }

  async close(): Promise<void> {
    await this.#sweeper.stop();
    this.#state = "closed";
    this.#spare.length = 0;
    for (const tables of this.#handles) this.#discard(tables);
  }

  #use<T>(deadline: number, work: (tables: Tables) => T): Promise<T> {
    return this.#borrow(deadline, (tables) => {
      const result = work(tables);
      this.#giveBack(tables);
      return result;
    });
  }

  async #pin(deadline: number): Promise<Snapshot> {
    const tables = await this.#borrow(deadline, (tables) => {
      tables.pin();
      return tables;
    });
    let failure: ReknitError | undefined;
    return {
      read: async (query) => {
        try {
          if (!failure) return tables.read(query);
        } catch (error) {
          failure = explain(this.#place, error); // SQLite may have ended the transaction
        }
        throw failure;
      },
      release: async () => {
        if (failure || this.#state === "closed") return this.#discard(tables);
        tables.unpin();
        this.#giveBack(tables);
      },
    };
  }

  /** Lends a handle to `work`, and takes it back only if `work` throws. */
  async #borrow<T>(deadline: number, work: (tables: Tables) => T): Promise<T> {
    try {
      return await persist(deadline, WHILE_BUSY, () => {
        const tables = this.#spare.pop() ?? this.#openHandle();
        try {
          return work(tables);
        } catch (error) {
          // A handle keeps the access it was opened with, so only a new one can see a repair.
          if (isBusy(error)) this.#giveBack(tables);
          else for (const stale of [tables, ...this.#spare.splice(0)]) this.#discard(stale);
          throw error;
        }
      });
    } catch (error) {
      throw explain(this.#place, error);
    }
  }

  #openHandle(): Tables {
    if (this.#state === "closed") throw new ReknitError("CLOSED", `${this.#place} was closed.`);
    const db = new this.#driver(this.#file, { timeout: 0, fileMustExist: this.#state === "open" });
    try {
      prepareFile(db, this.#place);
      const tables = new Tables(db, this.#place);
      this.#handles.add(tables);
      return tables;
    } catch (error) {
      db.close();
      throw error;
    }
  }

  #giveBack(tables: Tables): void {
    if (this.#spare.length >= MOST_SPARE_HANDLES) return this.#discard(tables);
    this.#spare.push(tables);
  }

  #discard(tables: Tables): void {
    this.#handles.delete(tables);
    tables.close();
  }
}
