// A batch locks all that it read or will write, and holds the locks until it commits. Every batch
// locks in one order, so none waits in a circle: types, then objects that exist, then absent ids.

import type { Batch, Check, Name, Refusal, Write } from "@reknit/runtime/store";
import { resizedTypes } from "@reknit/sql";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { bytes, ifAny, rows, type Sql, sql, textOf, texts } from "./sql.js";

/** What a batch read or writes of one object. */
export type Use = Check & Partial<Write>;

export function usesInOrder({ checks, writes }: Batch): Use[] {
  return [...checks, ...writes].sort(
    (a, b) => +!a.expected - +!b.expected || compare(a.type, b.type) || compare(a.id, b.id),
  );
}

/** Batches that create or delete share a type's row. One that listed the type keeps them out. */
export function lockTypes(schema: Schema, batch: Batch): Sql[] {
  const listed = new Set(batch.ranges.map((range) => range.type));
  const types = [...new Set([...listed, ...resizedTypes(batch.writes)])].sort(compare);
  const lock = (type: string): Sql => sql`
    SELECT 1 FROM ${schema.types} WHERE class = ${bytes(type)}
    FOR ${listed.has(type) ? "UPDATE" : "SHARE"}`;
  const add = (): Sql =>
    sql`INSERT INTO ${schema.types} SELECT unnest(${texts(types)}) ON CONFLICT DO NOTHING`;
  return [...ifAny(types, add), ...types.map(lock)];
}

/** Selects those of the batch's objects that exist, and that it could not lock at this moment. */
export function selectLocked(schema: Schema, batch: Batch): Sql[] {
  const row = `SELECT true FROM ${schema.objects} WHERE class = w.class AND id = w.id`;
  const select = (mode: string) => (names: readonly Name[]) => sql`
    SELECT encode(class, 'hex'), encode(id, 'hex') FROM ${rows(names)}
    WHERE (${row}) AND (${row} FOR ${mode} SKIP LOCKED) IS NULL`;
  return [...ifAny(batch.checks, select("SHARE")), ...ifAny(batch.writes, select("UPDATE"))];
}

/** Whom to blame for a lock's timeout, given the rows that `selectLocked` found. */
export function lockRefusals(batch: Batch, locked: readonly Row[]): Refusal[] {
  if (locked.length > 0) {
    return locked.map(([type, id]) => ({ type: textOf(type!), id: textOf(id!), reason: "locked" }));
  }
  // Shared locks on a type overtake a waiting exclusive one, so a listing needs a lease.
  if (batch.ranges.length > 0) {
    return batch.ranges.map(({ type }) => ({ type, id: "", reason: "leased" }));
  }
  // What remains is a type's row, an id that another is creating, or a lock that has just ended.
  const uses = usesInOrder(batch);
  const resizing = uses.filter(({ expected, change }) => !expected || change?.kind === "delete");
  const suspects = resizing.length > 0 ? resizing : uses;
  return suspects.map(({ type, id }) => ({ type, id, reason: "locked" }));
}

function compare(a: string, b: string): number {
  return a < b ? -1 : +(a > b);
}
