// Libraries that call back after their call has returned.
import { AsyncResource } from "node:async_hooks";
import { EventEmitter } from "node:events";
import { Witness } from "../witness.js";
import { type Callback, gate, later, paid, paidAt, textOf } from "./answers.js";

export { once } from "node:events";

/** Like an SDK's stream, it reads its request some ticks late, and then emits as it is answered. */
class Completion extends EventEmitter {
  readonly #done: Promise<number>;

  constructor(request: object) {
    super();
    this.#done = this.#run(request);
    this.#done.catch(() => {});
  }

  done(): Promise<number> {
    return this.#done;
  }

  async #run(request: object): Promise<number> {
    await null;
    const n = paid("chat.stream", textOf(request));
    for (const chunk of [n, 1]) this.emit("text", await later(chunk));
    this.emit("end", n);
    return n;
  }
}

interface Conversation {
  readonly prompt: number;
  readonly tools: { look: Callback<unknown> };
  onFinish?(n: number): void;
}

export const chat = {
  stream: (request: object) => new Completion(request),

  /** Each round is paid for, and is told what the tool gave. */
  async runTools({ prompt, tools, onFinish }: Conversation): Promise<number> {
    const transcript: unknown[] = [prompt];
    let n = 0;
    for (let round = 0; round < 2; round++) {
      n = await later(paid("chat.runTools", ...transcript));
      transcript.push(await tools.look(n));
    }
    onFinish?.(n);
    return n;
  },
};

const elsewhere = new AsyncResource("elsewhere");

/** Its events come from another async context, as those of a socket do. */
export const bank = {
  once(event: string, listener: Callback<void>): void {
    const witness = Witness.current;
    void later(paidAt(event, "bank.once")).then((n) =>
      elsewhere.runInAsyncScope(() => witness?.within(() => listener(n))),
    );
  },
};

class Connection {
  #isOpen = true;
  readonly #rows: number[] = [];

  async insert(n: number): Promise<number> {
    if (!this.#isOpen) throw new Error("The transaction is complete.");
    return later(paid("trx.insert", this.#rows.push(n), n));
  }

  commit(): Promise<number> {
    this.#isOpen = false;
    return later(paid("trx.commit", ...this.#rows));
  }
}

export const database = {
  async transaction<T>(work: (connection: Connection) => Promise<T>): Promise<T> {
    const connection = await later(new Connection());
    const result = await work(connection);
    await connection.commit();
    return result;
  },
};

export async function retry<T>(attempt: Callback<Promise<T>>): Promise<T> {
  try {
    return await attempt(0);
  } catch {
    await gate();
    return attempt(1);
  }
}

/** Like a tracer, it lends its callback a new object that only takes notes. */
export function inSpan<T>(work: (span: { set: Callback<void> }) => T): T {
  const notes: number[] = [];
  return work({ set: (n) => void notes.push(n) });
}
