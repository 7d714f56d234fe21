import { randomUUID } from "node:crypto";
import { expiryOf } from "../transactions/idempotency.js";
import type { Commit, Update } from "../transactions/keeper.js";
import type { IdRange } from "../transactions/range.js";
import type { Version } from "../transactions/version.js";

/** One committed transaction, in the form that `reknit check` reads. */
export interface HistoryRecord {
  readonly reknit: 1;
  readonly id: string;
  readonly method: string;
  /** Wall-clock milliseconds: when the call began, and when it was acknowledged. */
  readonly start: number;
  readonly end: number;
  /** Each life of an id counts as an object of its own: `Class/id@life`. */
  readonly reads: readonly Access[];
  readonly writes: readonly (Access & { readonly deleted?: true })[];
  /** The ids that it found no object for, those that it then created too: `Class/id`. */
  readonly absent: readonly string[];
  /** What it listed, without its own creations and deletions. */
  readonly ranges: readonly ListedRange[];
}

interface Access {
  readonly object: string;
  readonly version: number;
}

interface ListedRange {
  readonly class: string;
  readonly prefix: string;
  readonly after?: string;
  readonly limit?: number;
  readonly ids: readonly string[];
}

export function historyRecord(
  method: string,
  start: number,
  { updates, listings }: Commit,
): HistoryRecord {
  return {
    reknit: 1,
    id: randomUUID(),
    method,
    // Rounding outwards can hide an order in time, and cannot invent one.
    start,
    end: Date.now() + 1,
    reads: updates.filter(({ before }) => before.root).map((u) => accessOf(u, u.before)),
    writes: updates.flatMap(writesOf),
    absent: updates.filter((update) => !update.before.root && !expires(update)).map(labelOf),
    ranges: listings.flatMap(({ range, ids }) => (range.index ? [] : rangeOf(range, ids))),
  };
}

/** Deleting an object and creating it again ends one life and begins another. */
function writesOf(update: Update): HistoryRecord["writes"] {
  const { before, after } = update;
  if (after === before) return [];
  const written = after.root ? [accessOf(update, after)] : [];
  if (!before.root || (after.root && after.life === before.life)) return written;
  return [{ ...accessOf(update, before), version: before.number + 1, deleted: true }, ...written];
}

/** No transaction deletes what expires, so a history could not account for its absence. */
function expires({ slot, after }: Update): boolean {
  return after.root !== undefined && expiryOf(slot.address.type, after.root) !== undefined;
}

function accessOf(update: Update, { life, number }: Version): Access {
  return { object: `${labelOf(update)}@${life}`, version: number };
}

function labelOf({ slot: { address } }: Update): string {
  return `${escaped(address.type)}/${address.id}`;
}

function rangeOf({ type, prefix, after, limit }: IdRange, ids: readonly string[]): ListedRange {
  return { class: escaped(type), prefix, after, limit, ids };
}

/** The first slash of a label must be the end of the class's name. */
function escaped(type: string): string {
  return type.replace(/[%/]/g, encodeURIComponent);
}
