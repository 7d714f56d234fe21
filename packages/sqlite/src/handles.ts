import type Driver from "better-sqlite3";
import { ReknitError } from "@reknit/runtime/store";
import { type Loaded, persist } from "@reknit/sql";
import { explain, isBusy, WHILE_BUSY } from "./failure.js";
import { OpenFile } from "./file.js";
import { Log } from "./log.js";
import { prepareFile } from "./schema.js";
import { Tables } from "./tables.js";
import { Thread } from "./thread.js";

const MOST_SPARE_HANDLES = 4;

/** All that a connection holds of the file that is at its path. */
export class Handles {
  readonly place: string;
  readonly #driver: Loaded<typeof Driver>;
  readonly #path: string;
  /** Every open handle, and those of them that nothing is using. */
  readonly #all = new Set<Tables>();
  readonly #spare: Tables[] = [];
  #open: { file: OpenFile; thread: Thread; log: Log } | undefined;
  #state: "new" | "open" | "closed" = "new";

  constructor(driver: Loaded<typeof Driver>, path: string) {
    this.place = `The SQLite database ${path}`;
    this.#driver = driver;
    this.#path = path;
  }

  /** Lends a handle to `work`, again and again while the database is locked. */
  use<T>(deadline: number, work: (tables: Tables, beside: Beside) => T | Promise<T>): Promise<T> {
    return this.borrow(deadline, async (tables, beside) => {
      const result = await work(tables, beside);
      this.giveBack(tables);
      return result;
    });
  }

  /** The same, but takes it back only if `work` throws. */
  async borrow<T>(
    deadline: number,
    work: (tables: Tables, beside: Beside) => T | Promise<T>,
  ): Promise<T> {
    try {
      return await persist(deadline, WHILE_BUSY, async () => {
        if (this.#open?.file.isReplaced(this.place)) await this.#letGo();
        const tables = this.#spare.pop() ?? this.#openHandle();
        try {
          return await work(tables, this.#open!);
        } catch (error) {
          // A handle keeps the access it was opened with, so only a new one can see a repair.
          if (isBusy(error)) this.giveBack(tables);
          else void this.#letGo([tables, ...this.#spare]);
          throw error;
        }
      });
    } catch (error) {
      throw explain(this.place, error);
    }
  }

  giveBack(tables: Tables): void {
    if (!this.#all.has(tables)) return;
    if (this.#spare.length >= MOST_SPARE_HANDLES) return this.discard(tables);
    tables.unpin();
    this.#spare.push(tables);
  }

  discard(tables: Tables): void {
    this.#all.delete(tables);
    tables.close();
  }

  async close(): Promise<void> {
    await this.#open?.thread.stop();
    this.#state = "closed";
    await this.#letGo();
  }

  /** With the last handle the side files may go too, so the next one looks at the file afresh. */
  async #letGo(handles = [...this.#all]): Promise<void> {
    const stopped = this.#open?.thread.stop();
    this.#spare.length = 0;
    for (const tables of handles) this.discard(tables);
    if (this.#all.size === 0) this.#open = undefined;
    await stopped;
  }

  #openHandle(): Tables {
    if (this.#state === "closed") throw new ReknitError("CLOSED", `${this.place} was closed.`);
    const options = { timeout: 0, fileMustExist: this.#state === "open" };
    const db = new this.#driver.driver(this.#path, options);
    try {
      prepareFile(db, this.place);
      const tables = new Tables(db, this.place);
      this.#open ??= this.#lookAtFile();
      this.#state = "open";
      this.#all.add(tables);
      return tables;
    } catch (error) {
      db.close();
      throw error;
    }
  }

  #lookAtFile() {
    const file = new OpenFile(this.#path);
    const thread = new Thread(this.#driver.file, file.realPath);
    const log = new Log(file.realPath, (statement) =>
      this.use(0, (tables, beside) =>
        beside.thread.use(async (run) =>
          run ? run([[statement, []]]) : tables.firstRow(statement),
        ),
      ),
    );
    return { file, thread, log };
  }
}

/** What goes with the file that a handle has open. */
export interface Beside {
  readonly thread: Thread;
  readonly log: Log;
}
