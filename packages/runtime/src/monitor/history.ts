import { randomUUID } from "node:crypto";
import type { Update } from "../transactions/keeper.js";
import type { Version } from "../transactions/version.js";

/** One committed transaction, in the form that `reknit check` reads. */
export interface HistoryRecord {
  readonly reknit: 1;
  readonly id: string;
  readonly method: string;
  /** Wall-clock milliseconds: when the call began, and when it was acknowledged. */
  readonly start: number;
  readonly end: number;
  readonly reads: readonly { readonly object: string; readonly version: number }[];
  readonly writes: readonly { readonly object: string; readonly version: number }[];
}

/** Each life of an id counts as an object of its own, so a read of an absence names none. */
export function historyRecord(
  method: string,
  start: number,
  updates: readonly Update[],
): HistoryRecord {
  const access = ({ slot: { address } }: Update, { life, number }: Version) => ({
    object: `${address.type}/${address.id}@${life}`,
    version: number,
  });
  return {
    reknit: 1,
    id: randomUUID(),
    method,
    // Rounding outwards can hide an order in time, and cannot invent one.
    start,
    end: Date.now() + 1,
    reads: updates.filter(({ before }) => before.root).map((u) => access(u, u.before)),
    writes: updates.filter(({ before, after }) => after !== before).map((u) => access(u, u.after)),
  };
}
