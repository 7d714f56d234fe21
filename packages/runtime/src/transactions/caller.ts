import { AsyncResource } from "node:async_hooks";
import { ReknitError } from "../errors.js";
import type { Deadline } from "./deadlines.js";
import type { Transaction } from "./transaction.js";

/**
 * The caller of a transaction that has had to wait: its promise, its timeout and its signal, and its
 * async context, in which every later run begins.
 */
export class Caller extends AsyncResource {
  readonly deadline: Deadline;
  #onAbort: (() => void) | undefined;

  constructor(
    private readonly transaction: Transaction,
    readonly resolve: (result: unknown) => void,
  ) {
    super("Reknit");
    this.deadline = transaction.home.deadlines.add(this, transaction.terms.timeout);
  }

  heedSignal(): void {
    const { signal } = this.transaction.terms;
    signal?.addEventListener("abort", (this.#onAbort = this.#abort.bind(this)));
    if (signal?.aborted) this.#abort();
  }

  expire(): void {
    if (this.transaction.hasEnded) return;
    const { method, terms, trouble } = this.transaction;
    const error = new ReknitError(
      "TIMEOUT",
      `${method} did not finish in ${terms.timeout} ms, and wrote nothing. It was waiting for ` +
        `${trouble ?? "its own code, or a call that it made"}. Raise the timeout, or make that faster.`,
    );
    this.runInAsyncScope(() => this.transaction.fail(error));
  }

  release(): void {
    this.deadline.cancel();
    if (this.#onAbort) this.transaction.terms.signal?.removeEventListener("abort", this.#onAbort);
  }

  #abort(): void {
    this.transaction.fail(this.transaction.terms.signal?.reason);
  }
}
