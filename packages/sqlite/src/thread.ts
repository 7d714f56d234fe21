// SQLite's calls block, and a COMMIT or a checkpoint cannot be cut into pieces. So the large ones
// run on a worker thread, which has a handle of its own and only runs statements.
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { SETTINGS } from "./schema.js";

const IDLE_TIME = 5_000;

/** Given as text, since a bundle would not keep a file of its own. */
const PROGRAM = `
  const { parentPort, workerData } = require("node:worker_threads");
  const Database = require(workerData.driver);
  const db = new Database(workerData.file, { timeout: 0, fileMustExist: true });
  db.exec(workerData.settings);
  const prepared = new Map();
  parentPort.on("message", (calls) => {
    try {
      let row;
      for (const [text, values] of calls) {
        if (text === "ROLLBACK" && !db.inTransaction) continue;
        if (!prepared.has(text)) prepared.set(text, db.prepare(text));
        const statement = prepared.get(text);
        row = statement.reader ? statement.get(values) : statement.run(values);
      }
      parentPort.postMessage({ row });
    } catch ({ message, code }) {
      parentPort.postMessage({ failure: { message, code } });
    }
  });
  parentPort.postMessage("ready");`;

export type Call = readonly [text: string, values: readonly unknown[]];
/** Resolves to the first row of the last call. */
export type Run = (calls: readonly Call[]) => Promise<unknown>;

/** Starts when it is needed, and ends when it has been idle. */
export class Thread {
  readonly #data: { driver: string | undefined; file: string; settings: string };
  #worker: Worker | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;

  constructor(driver: string | undefined, file: string) {
    this.#data = { driver, file, settings: SETTINGS };
  }

  /** Gives `work` the thread to itself. Where none can be started, it gets nothing. */
  use<T>(work: (run: Run | undefined) => Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      clearTimeout(this.#idle);
      const worker = (this.#worker ??= await this.#start().catch(() => undefined));
      if (!worker) return work(undefined);
      worker.ref();
      try {
        return await work((calls) => this.#run(worker, calls));
      } finally {
        worker.unref();
        this.#idle = setTimeout(() => void this.stop(), IDLE_TIME).unref();
      }
    });
  }

  /** Closes its handle, once the work in line is done. */
  stop(): Promise<void> {
    return this.#inTurn(async () => {
      clearTimeout(this.#idle);
      await this.#worker?.terminate();
      this.#worker = undefined;
    });
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#last.then(work);
    this.#last = done.catch(() => {});
    return done;
  }

  async #start(): Promise<Worker | undefined> {
    if (!this.#data.driver) return undefined;
    const worker = new Worker(PROGRAM, { eval: true, execArgv: [], workerData: this.#data });
    worker.on("error", () => (this.#worker = undefined));
    await once(worker, "message");
    return worker;
  }

  async #run(worker: Worker, calls: readonly Call[]): Promise<unknown> {
    if (worker !== this.#worker) throw new Error("its writer thread has ended");
    worker.postMessage(calls);
    const [{ row, failure }] = await once(worker, "message");
    if (failure) throw Object.assign(new Error(failure.message), { code: failure.code });
    return row;
  }
}
