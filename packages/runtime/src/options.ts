import type { Store } from "./durable/store.js";
import type { HistoryRecord } from "./monitor/history.js";

export interface OpenOptions {
  /** From `sqlite()` or `postgres()`. Without one, objects live in this process's memory. */
  readonly store?: Store;
  /** Clients and functions that attributes may hold. Each is stored as its name here. */
  readonly services?: Readonly<Record<string, object>>;
  /** `"restart"` runs a stale transaction again from the top, outside calls and all. */
  readonly onConflict?: "reconcile" | "restart";
  /** Milliseconds for each transaction. The default is 60,000. */
  readonly timeout?: number;
  /** Milliseconds for which an idempotency key is remembered. The default is 24 hours. */
  readonly keyRetention?: number;
  /** Roughly how many bytes of a database's idle objects stay cached. The default is 64 MiB. */
  readonly cacheSize?: number;
  /** Receives each committed transaction's reads and writes, for `reknit check`. */
  readonly record?: (record: HistoryRecord) => void;
}

export interface TransactionOptions {
  /** Reads one snapshot, on any store, and never runs again. A write is `READ_ONLY`. */
  readonly readOnly?: boolean;
  /** A repeat of a committed transaction with this key gives the stored result and does nothing. */
  readonly key?: string;
  readonly signal?: AbortSignal;
  /** Milliseconds, in place of the base's. */
  readonly timeout?: number;
}

export interface ListOptions {
  readonly prefix?: string;
  /** Only ids after this one: the last of the page before. */
  readonly after?: string;
  readonly limit?: number;
}

export interface WatchOptions {
  /** Ends the iteration. */
  readonly signal?: AbortSignal;
}

export interface WorkOptions {
  /** How many jobs may run at once. The default is 32. */
  readonly concurrency?: number;
  /** Stops it from starting more. */
  readonly signal?: AbortSignal;
}

/** `undefined` for no limit. */
export function count(name: string, value: number | undefined, least: number): number | undefined {
  if (value === undefined || value === Infinity) return undefined;
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new RangeError(`${name} is ${String(value)}. Give a whole number, from ${least}.`);
}

export function positive(name: string, value: number | undefined, fallback: number): number {
  if (value === undefined) return fallback;
  if (typeof value === "number" && value > 0) return value;
  throw new RangeError(`${name} is ${String(value)}. Give a positive number.`);
}

export function refuseUnknown(options: object, known: readonly string[], where: string): void {
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray === undefined) return;
  throw new TypeError(`${where} has no option ${stray}. Its options are ${known.join(", ")}.`);
}

export function signalIn({ signal }: { readonly signal?: AbortSignal }): AbortSignal | undefined {
  if (signal === undefined || typeof signal?.addEventListener === "function") return signal;
  throw new TypeError("signal is not an AbortSignal. Give the `signal` of an AbortController.");
}
