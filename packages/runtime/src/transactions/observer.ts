import type { Repeat } from "../journal/host.js";
import type { Site } from "../journal/site.js";
import type { Commit } from "./keeper.js";
import type { Transaction } from "./transaction.js";

export type Outcome = "direct" | "simple" | "complex" | "restart";

/** The sites of the steps that reconciliations made anew, and the number that they kept. */
export interface Steps {
  readonly remade: readonly Site[];
  readonly reused: number;
}

/** Follows each transaction while it runs. */
export interface Tracing {
  /** Executes the transaction, if it is to be traced. */
  execute(transaction: Transaction): Promise<unknown> | undefined;
  waits(transaction: Transaction, wait: Promise<unknown>): void;
}

/** What transactions report to. None of its methods throws, whatever the user's code does. */
export interface Observer {
  /** Whether anyone wants to hear more of a transaction's end than `count` says. */
  readonly isWatched: boolean;
  readonly traces: Tracing | undefined;
  count(ending: Outcome | "aborted"): void;
  /** The time, if anyone will ask when a transaction began. */
  now(): number;
  committed(transaction: Transaction, outcome: Outcome, commit?: Commit, steps?: Steps): void;
  aborted(transaction: Transaction, error: unknown): void;
  repeated(transaction: Transaction, repeat: Repeat): void;
  /** Starts `afterCommit` or `onDiscard` effects, outside any transaction. */
  start(
    effects: readonly (() => unknown)[] | undefined,
    transaction: { readonly method: string },
  ): void;
}
