// A batch locks all that it read or will write, and holds the locks until it commits. Every batch
// locks in one order, so none waits in a circle: types, then objects that exist, then absent ids.

import { crc32 } from "node:zlib";
import {
  type Batch,
  type Check,
  DEFINITIONS,
  type Name,
  type Refusal,
  type Write,
} from "@reknit/runtime/store";
import { editionToCheck, redefinitionIn, resizedTypes } from "@reknit/sql";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { ifAny, integer, rows, type Sql, sql, textOf, texts } from "./sql.js";

/** The parts of an index share this many rows to lock. */
const PART_ROWS = 1024;

/** What a batch read or writes of one object. */
export type Use = Check & Partial<Write>;

export function usesInOrder({ checks, writes }: Batch): Use[] {
  return [...checks, ...writes].sort(
    (a, b) => +!a.expected - +!b.expected || compare(a.type, b.type) || compare(a.id, b.id),
  );
}

/**
 * Batches that create or delete share a type's row, and one that listed the type keeps them out. An
 * index has such a row, and one for each of its parts, so a listing holds up only its own part. So
 * have the definitions, which a new writer's first batch must not see change.
 */
export function lockTypes(schema: Schema, batch: Batch): Sql[] {
  const rowOf = (type: string, part: string | undefined): string =>
    part ? `${type}:${crc32(part) % PART_ROWS}` : type;
  const alone = new Set(batch.ranges.map((range) => rowOf(range.type, range.index && range.part)));
  if (redefinitionIn(batch)) alone.add(DEFINITIONS.type);
  const shared = resizedTypes(batch);
  for (const { type, part } of batch.entries ?? []) shared.add(rowOf(type, part));
  if (editionToCheck(batch) !== undefined) shared.add(DEFINITIONS.type);

  const types = [...new Set([...alone, ...shared])].sort(compare);
  if (types.length === 0) return [];
  const wanted = rows(
    types.map((type) => ({ type, id: "" })),
    ({ type }) => ({ alone: integer(Number(alone.has(type))) }),
  );
  const row = `SELECT 1 FROM ${schema.types} WHERE class = w.class`;
  return [
    sql`INSERT INTO ${schema.types} SELECT unnest(${texts(types)}) ON CONFLICT DO NOTHING`,
    sql`SELECT count(CASE w.alone WHEN 1 THEN (${row} FOR UPDATE) ELSE (${row} FOR SHARE) END)
      FROM ${wanted}`,
  ];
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
