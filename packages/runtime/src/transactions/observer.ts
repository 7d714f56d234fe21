import type { Repeat } from "../journal/host.js";
import type { Journal } from "../journal/journal.js";
import type { Commit } from "./keeper.js";
import type { Transaction } from "./transaction.js";

export type Outcome = "direct" | "simple" | "complex" | "restart";

/** What transactions report to. None of its methods throws, whatever the user's code does. */
export interface Observer {
  /** The time, if anyone will ask when a transaction began. */
  now(): number;
  committed(transaction: Transaction, outcome: Outcome, commit?: Commit, journal?: Journal): void;
  aborted(transaction: Transaction, error: unknown): void;
  repeated(transaction: Transaction, repeat: Repeat): void;
  /** Starts `afterCommit` or `onDiscard` effects, outside any transaction. */
  start(
    effects: readonly (() => unknown)[] | undefined,
    transaction: { readonly method: string },
  ): void;
}
