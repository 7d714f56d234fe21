// One statement locks and judges a batch's objects, records the attempt if nothing is refused, and
// changes the tables only if that is recorded.
//
// A row that changed after the statement began fails its check when it is locked. An id that was
// created since then fails the insert, and the next attempt sees the object.

import type {
  Batch,
  EntryWrite,
  IdRange,
  IndexRange,
  Name,
  Refusal,
  Write,
} from "@reknit/runtime/store";
import { editionToCheck, firstPart, leasableNames } from "@reknit/sql";
import { type Attempt, recordWritten, selectUnfit, selectWritten } from "./attempt.js";
import { deleteLeases, selectLeased } from "./leases.js";
import type { Use } from "./locks.js";
import { entriesIn, indexRanges, selectIds } from "./reading.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import {
  asText,
  bytes,
  hex,
  ifAny,
  integer,
  isAmong,
  joined,
  rows,
  type Sql,
  sql,
  textOf,
} from "./sql.js";

/** As much of a batch as one statement takes. Most batches are one slice. */
export interface Slice {
  readonly batch: Batch;
  readonly uses: readonly Use[];
  readonly entries: readonly EntryWrite[];
  readonly isFirst: boolean;
  readonly isLast: boolean;
}

type Listed = { readonly ids: readonly string[] };
type Change = Write["change"];
type UseWith<Kind> = Use & { readonly change: Extract<Change, { kind: Kind }> };

const ACCEPTED = "EXISTS (SELECT 1 FROM accepted)";
const REFUSALS = "SELECT encode(class, 'hex'), encode(id, 'hex'), reason";
const COLUMNS = "class, id, life, version, base, token, expires, checkpoint";

/** Selects the refusals, and applies the slice if there are none. */
export function writeSlice(schema: Schema, slice: Slice, attempt: Attempt): Sql {
  const writes = slice.uses.filter((use): use is Write => !!use.change);
  const leased = (names: readonly Name[]): Sql =>
    sql`SELECT *, 'leased' FROM (${selectLeased(schema, names, slice.batch)}) AS l`;
  const refused = [
    ...selectChanged(schema, slice, { locks: true }),
    ...ifAny(leasableNames({ writes, entries: slice.entries }), leased),
    ...(slice.isLast ? selectUnfit(schema, attempt.mark, editionToCheck(slice.batch)) : []),
  ];
  const isSound = "NOT EXISTS (SELECT 1 FROM refused)";
  const accept = slice.isLast
    ? sql`${recordWritten(schema, attempt, isSound)} RETURNING 1`
    : `SELECT 1 WHERE ${isSound}`;
  const changes = apply(schema, slice).map((change, n) => sql`, change${`${n}`} AS (${change})`);
  return sql`
    WITH refused (class, id, reason) AS (${joined(refused, " UNION ALL ")}),
    accepted AS (${accept}) ${changes}
    ${REFUSALS}, ${schema.dialect.skipFlush} FROM refused`;
}

/** Selects the refusals of a slice that writes nothing. One state that bears it out will do. */
export function checkSlice(schema: Schema, slice: Slice): Sql {
  const refused = joined(selectChanged(schema, slice, { locks: false }), " UNION ALL ");
  return sql`${REFUSALS} FROM (${refused}) AS refused (class, id, reason)`;
}

/**
 * It follows the slice's statement, which may have waited for a page of a build. That leaves the
 * objects unchanged, and adds entries that only a later statement can see.
 */
export function removeEntries(schema: Schema, { entries, isLast }: Slice, attempt: Attempt): Sql[] {
  // An earlier slice that is refused is never committed.
  const isAccepted = isLast ? sql`EXISTS (${selectWritten(schema, attempt)})` : "true";
  return ifAny(
    entries.filter(({ isAdded }) => !isAdded),
    (names) => sql`DELETE FROM ${schema.entries} WHERE ${isAmong(names)} AND ${isAccepted}`,
  );
}

/** Removes the rows that held the place of absent ids. Nobody else ever sees one. */
export function dropPlaceholders(schema: Schema, { uses }: Slice): Sql[] {
  return ifAny(
    uses.filter((use) => !use.expected && !contentOf(use)),
    (names) => sql`DELETE FROM ${schema.objects} WHERE ${isAmong(names)} AND life = ''`,
  );
}

/** Adds the next part of the bytes that a slice has begun. */
export function addPart(schema: Schema, name: Name, version: number, part: Uint8Array): Sql {
  const [type, id] = [bytes(name.type), bytes(name.id)];
  return sql`
    INSERT INTO ${schema.deltas}
    SELECT ${type}, ${id}, coalesce(min(version), 0) - 1, ${integer(version)}, ${bytes(part)}, ''
    FROM ${schema.deltas} WHERE class = ${type} AND id = ${id} AND version < 0`;
}

export function refusalsOf(answer: readonly Row[]): Refusal[] {
  return answer.map(([type, id, reason]) => ({
    type: textOf(type!),
    id: textOf(id!),
    reason: reason as Refusal["reason"],
  }));
}

/** The revision and the bytes that a use leaves, if any. */
export function contentOf({ change }: Use): Exclude<Change, { kind: "delete" }> | undefined {
  return change?.kind === "delete" ? undefined : change;
}

function selectChanged(schema: Schema, slice: Slice, { locks }: { locks: boolean }): Sql[] {
  const existing = slice.uses.filter((use) => use.expected);
  const absent = slice.uses.filter((use) => !use.expected);
  const row = `SELECT true FROM ${schema.objects} WHERE class = w.class AND id = w.id`;
  const same = sql`${row}
    AND life = w.life AND version = w.version AND token = ${asText("w.token")}`;
  const selectMoved = (uses: readonly Use[]): Sql => {
    const wanted = rows(uses, ({ expected, change }) => ({
      life: bytes(expected!.life),
      version: integer(expected!.version),
      token: bytes(expected!.token),
      writes: integer(change ? 1 : 0),
    }));
    return sql`
      SELECT class, id, 'changed' FROM ${wanted}
      WHERE (${locks ? locking(same, uses) : same}) IS NULL`;
  };
  const ranges = slice.isFirst ? slice.batch.ranges : [];
  const selectRefilled = (some: readonly (IndexRange & Listed)[]): Sql => sql`
    SELECT class, ''::bytea, 'changed'
    FROM ${indexRanges(some, ({ ids }) => ({ entries: bytes(ids.map(hex).join()) }))}
    WHERE convert_to(${entriesIn(schema)}, 'UTF8') <> w.entries`;
  const selectRelisted = (range: IdRange & Listed): Sql => sql`
    SELECT ${bytes(range.type)}, ''::bytea, 'changed'
    WHERE convert_to((${selectIds(schema, range)}), 'UTF8') <> ${bytes(range.ids.map(hex).join())}`;
  return [
    ...ifAny(existing, selectMoved),
    ...ifAny(
      absent,
      (names) => sql`SELECT class, id, 'changed' FROM ${rows(names)} WHERE (${row})`,
    ),
    ...ranges.flatMap((range) => (range.index ? [] : [selectRelisted(range)])),
    ...ifAny(
      ranges.flatMap((range) => (range.index ? range : [])),
      selectRefilled,
    ),
  ];
}

/** A subquery for each row takes the locks in the rows' order, whatever the plan. */
function locking(select: Sql, uses: readonly Use[]): Sql {
  if (uses.every(({ change }) => change)) return sql`${select} FOR UPDATE`;
  return sql`CASE w.writes WHEN 1 THEN (${select} FOR UPDATE) ELSE (${select} FOR SHARE) END`;
}

function apply(schema: Schema, { batch, uses, entries, isLast }: Slice): Sql[] {
  const existing = uses.filter((use) => use.expected);
  const absent = uses.filter((use) => !use.expected);
  const ofKind = <Kind extends Change["kind"]>(kind: Kind) =>
    existing.filter((use): use is UseWith<Kind> => use.change?.kind === kind);
  const [checkpoints, deltas, deletes] = [ofKind("checkpoint"), ofKind("delta"), ofKind("delete")];
  const remove = (table: string) => (names: readonly Name[]) =>
    sql`DELETE FROM ${table} WHERE ${isAmong(names)} AND ${ACCEPTED}`;
  // Unlike an UPDATE with a join, this goes by the key under any plan. The rows are there, locked.
  const update = (columns: string) => (some: readonly Use[]) => {
    const assignments = columns.replaceAll(/\w+/g, "$& = excluded.$&");
    return sql`${insertObjects(schema, some)} ON CONFLICT (class, id) DO UPDATE SET ${assignments}`;
  };
  return [
    ...ifAny(absent, (some) => insertObjects(schema, some)),
    ...ifAny(checkpoints, update("life, version, base, token, expires, checkpoint")),
    ...ifAny(deltas, update("version, token")),
    ...ifAny(deltas, (some) => insertDeltas(schema, some)),
    ...ifAny(deletes, remove(schema.objects)),
    ...ifAny([...checkpoints, ...deletes], remove(schema.deltas)),
    ...ifAny(
      entries.filter(({ isAdded }) => isAdded),
      (some) => sql`
        INSERT INTO ${schema.entries} SELECT * FROM ${rows(some)} WHERE ${ACCEPTED}
        ON CONFLICT DO NOTHING`,
    ),
    ...ifAny(
      isLast ? batch.releases : [],
      (ids) => sql`${deleteLeases(schema, ids)} AND ${ACCEPTED}`,
    ),
  ];
}

/** An id that is only found absent gets a placeholder, since the key makes a second insert wait. */
function insertObjects(schema: Schema, uses: readonly Use[]): Sql {
  const values = rows(uses, (use) => {
    const { life = "", version = 0, token = "" } = contentOf(use)?.revision ?? {};
    const checkpoint = use.change?.kind === "checkpoint" ? use.change : undefined;
    return {
      life: bytes(life),
      version: integer(version),
      token: bytes(token),
      expires: integer(checkpoint?.expires),
      checkpoint: bytes(checkpoint ? firstPart(checkpoint.bytes) : ""),
    };
  });
  return sql`
    INSERT INTO ${schema.objects} (${COLUMNS})
    SELECT class, id, life, version, version, ${asText("token")}, expires, checkpoint
    FROM ${values} WHERE ${ACCEPTED}`;
}

function insertDeltas(schema: Schema, uses: readonly UseWith<"delta">[]): Sql {
  const values = rows(uses, ({ expected, change }) => ({
    version: integer(change.revision.version),
    previous: integer(expected!.version),
    bytes: bytes(firstPart(change.bytes)),
    parent: bytes(expected!.token),
  }));
  return sql`
    INSERT INTO ${schema.deltas} SELECT class, id, version, previous, bytes, ${asText("parent")}
    FROM ${values} WHERE ${ACCEPTED}`;
}
