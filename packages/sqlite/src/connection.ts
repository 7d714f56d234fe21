import { setImmediate as nextTurn } from "node:timers/promises";
import type Driver from "better-sqlite3";
import type {
  Batch,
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
import { ReknitError } from "@reknit/runtime/store";
import { Allowance, type Loaded, Snapshots, Sweeper } from "@reknit/sql";
import { explain } from "./failure.js";
import { Handles } from "./handles.js";
import { isLarge, writeLarge } from "./large-batch.js";
import type { Tables } from "./tables.js";
import type { Thread } from "./thread.js";

/** Each snapshot holds a handle, and so two file descriptors and a page cache. */
const MOST_SNAPSHOTS = 64;
/** A read never waits, so a loop of them would keep writes and timers from ever running. */
const READS_PER_TURN = 100;

export class SqliteConnection implements Connection {
  readonly #handles: Handles;
  #reads = 0;

  readonly #snapshots = new Snapshots(new Allowance(MOST_SNAPSHOTS), (by) => this.#pin(by));
  readonly #sweeper = new Sweeper({
    findExpired: (limit, by) => this.#handles.use(by, (tables) => tables.expired(limit)),
    write: (batch) => this.write(batch),
  });

  static async open(
    driver: Loaded<typeof Driver>,
    path: string,
    deadline: number,
  ): Promise<Connection> {
    const handles = new Handles(driver, path);
    await handles.use(deadline, () => {});
    return new SqliteConnection(handles);
  }

  private constructor(handles: Handles) {
    this.#handles = handles;
  }

  async read(query: Query, deadline: number): Promise<Reading> {
    if (++this.#reads % READS_PER_TURN === 0) await nextTurn();
    return this.#look(deadline, (tables) => tables.read(query));
  }

  async snapshot(deadline: number): Promise<Snapshot> {
    if (++this.#reads % READS_PER_TURN === 0) await nextTurn();
    return this.#snapshots.join(deadline);
  }

  write(batch: Batch): Promise<Refusal[]> {
    const { writes, releases, deadline } = batch;
    if (writes.length + releases.length === 0 && !batch.mark) {
      return this.#look(deadline, (tables) => tables.refusals(batch));
    }
    this.#sweeper.nudge();
    if (!isLarge(batch)) return this.#change(deadline, (tables) => tables.write(batch));
    return this.#change(deadline, (tables, thread) =>
      thread.use(async (run) =>
        run ? writeLarge(batch, tables, run, this.#handles.place) : tables.write(batch),
      ),
    );
  }

  marks(since: number, deadline: number): Promise<Marks> {
    return this.#look(deadline, (tables) => tables.marks(since));
  }

  reserve(lease: Lease, deadline: number): Promise<boolean> {
    return this.#change(deadline, (tables) => tables.reserve(lease));
  }

  isFirst(lease: Lease, deadline: number): Promise<boolean> {
    return this.#handles.use(deadline, (tables) => tables.isFirst(lease));
  }

  reservations(names: readonly Name[], owner: string, deadline: number): Promise<Reserved[]> {
    return this.#handles.use(deadline, (tables) => tables.reservations(names, owner));
  }

  release(leaseId: string, deadline: number): Promise<void> {
    return this.#change(deadline, (tables) => tables.release(leaseId));
  }

  async close(): Promise<void> {
    await this.#sweeper.stop();
    await this.#handles.close();
  }

  #look<T>(deadline: number, work: (tables: Tables) => T | Promise<T>): Promise<T> {
    return this.#handles.use(deadline, (tables) => {
      tables.pin();
      return work(tables);
    });
  }

  #change<T>(
    deadline: number,
    work: (tables: Tables, thread: Thread) => T | Promise<T>,
  ): Promise<T> {
    return this.#handles.use(deadline, async (tables, { thread, log }) => {
      const wasLarge = log.isLarge();
      if (wasLarge) await log.makeRoom(deadline);
      // Copying a large log would stop the event loop. That is left to the next pause.
      tables.allowCheckpoints(!wasLarge || !log.isLarge());
      return work(tables, thread);
    });
  }

  async #pin(deadline: number): Promise<Snapshot> {
    const handles = this.#handles;
    const tables = await handles.borrow(deadline, (tables) => {
      tables.pin();
      return tables;
    });
    let failure: ReknitError | undefined;
    let reading = 0;
    let isReleased = false;
    return {
      async read(query) {
        if (failure) throw failure;
        if (isReleased) throw new ReknitError("STORE_UNAVAILABLE", "The snapshot has ended.");
        reading++;
        try {
          return await tables.read(query);
        } catch (error) {
          throw (failure = explain(handles.place, error)); // SQLite may have ended the transaction
        } finally {
          reading--;
        }
      },
      // A read that is taking a break must not go on in another state.
      async release() {
        isReleased = true;
        if (failure || reading > 0) handles.discard(tables);
        else handles.giveBack(tables);
      },
    };
  }
}
