export type Item = string | number;

export interface Access {
  kind: "read" | "write";
  item: Item;
}

/** One attempt at a transaction. A restart is a new attempt. */
export interface Transaction {
  /** Rises in order of beginning, and so serves as a timestamp. */
  readonly id: number;
  /** The id of the first attempt: the lower, the older. */
  readonly age: number;
  /** Every access it will ask for, for the protocols that need them declared. */
  readonly plan: readonly Access[];
  readonly readOnly: boolean;
  /** How many accesses of the plan have been granted. */
  readonly progress: number;
  readonly reads: ReadonlySet<Item>;
  readonly writes: ReadonlySet<Item>;
}

export type Answer =
  /** `from` is the writer whose version a read gets. `released` says that waiters may go on. */
  | { kind: "grant"; from?: number; released?: boolean }
  /** The request is put again once each of these has ended or released something. */
  | { kind: "wait"; on: Transaction[] }
  /** If the requester is not among the victims, its request is then put again. */
  | { kind: "abort"; victims: Transaction[] }
  /** The transaction repeats the work that depends on these reads, then asks to commit again. */
  | { kind: "reconcile"; reads: Map<Item, number> };

/**
 * A concurrency control protocol. What all have in common is the coordinator's: it breaks
 * deadlocks, holds a commit until everyone it read from has committed, and cascades aborts.
 */
export interface Scheduler {
  /** Whether a read can get any version but the last. */
  readonly multiversion: boolean;
  /** Whether writes stay private until the commit. */
  readonly defersWrites: boolean;
  begin?(transaction: Transaction): Answer;
  read(transaction: Transaction, item: Item): Answer;
  write?(transaction: Transaction, item: Item): Answer;
  commit?(transaction: Transaction): Answer;
  end?(transaction: Transaction, outcome: "commit" | "abort"): void;
}

/** The writer of every item's first version. */
export const INITIAL = 0;

export const GRANT: Answer = { kind: "grant" };
export const readFrom = (from: number): Answer => ({ kind: "grant", from });
export const waitFor = (on: Transaction[]): Answer => ({ kind: "wait", on });
export const abort = (...victims: Transaction[]): Answer => ({ kind: "abort", victims });
