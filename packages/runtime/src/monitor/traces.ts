import type { Tracing } from "../transactions/observer.js";
import type { Transaction } from "../transactions/transaction.js";
import { nameOf } from "../values/handle.js";
import type { CommitEvent, RepeatEvent } from "./monitor.js";

/** Follows one transaction from its call to its end. */
export interface Trace {
  /** Calls `execute` in the async context that the transaction's code is to have. */
  around<T>(execute: () => T): T;
  waiting(reason: string): void;
  resumed(): void;
  repeated(event: RepeatEvent): void;
  ended(ending: Ending): void;
}

export interface Ending extends Partial<Pick<CommitEvent, "stepsRerun" | "stepsReused">> {
  readonly outcome: CommitEvent["outcome"] | "aborted";
  readonly stale: readonly string[];
  readonly objects: readonly string[];
  readonly error?: unknown;
}

/** Called in the caller's async context, as a transaction begins. */
export type Tracer = (method: string) => Trace;

/** The traces of a base's running transactions. A base makes this when it gets its first tracer. */
export class Traces implements Tracing {
  tracer: Tracer | undefined;
  readonly #open = new Map<Transaction, Trace>();

  /** `attempt` runs a tracer's code, whose failure must not be the transaction's. */
  constructor(private readonly attempt: (action: () => unknown, method: string) => void) {}

  execute(transaction: Transaction): Promise<unknown> | undefined {
    const { tracer } = this;
    const { method, terms } = transaction;
    if (!tracer || terms.isQuiet) return undefined;
    this.attempt(() => this.#open.set(transaction, tracer(method)), method);
    return this.#open.get(transaction)?.around(() => transaction.execute());
  }

  waits(transaction: Transaction, wait: Promise<unknown>): void {
    const isForKey = wait === transaction.terms.after;
    const reason = isForKey ? "an earlier call with its key" : transaction.trouble;
    this.#tell(transaction, (trace) => trace.waiting(reason ?? "other transactions"));
    const resume = (): void => this.#tell(transaction, (trace) => trace.resumed());
    wait.then(resume, resume);
  }

  repeated(transaction: Transaction, event: RepeatEvent): void {
    this.#tell(transaction, (trace) => trace.repeated(event));
  }

  ended(transaction: Transaction, ending: Omit<Ending, "objects">): void {
    this.#tell(transaction, (trace) => {
      const addresses = transaction.slots.map(({ address }) => address).filter(({ id }) => id);
      trace.ended({ ...ending, objects: addresses.map(nameOf) });
    });
    this.#open.delete(transaction);
  }

  #tell(transaction: Transaction, tell: (trace: Trace) => void): void {
    const trace = this.#open.get(transaction);
    if (trace) this.attempt(() => tell(trace), transaction.method);
  }
}
