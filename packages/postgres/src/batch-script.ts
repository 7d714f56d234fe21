// A batch is one message: BEGIN, lock, judge, apply, COMMIT. That takes one round trip, and no lock
// is ever held while the server waits for us. The judging statement records the commit id only if
// every check passes, and each statement after it applies only if that id is recorded.

import type { Batch, Name, Refusal, Write } from "@reknit/runtime/store";
import { leasableNames, timeLeft } from "@reknit/sql";
import { deleteLeases, selectLeased } from "./leases.js";
import { ascii, bytes, hex, integer, rows, textOf } from "./literals.js";
import { absentNames, lockStatements, PLACEHOLDER } from "./locks.js";
import { selectIds } from "./reading.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import type { Writer } from "./writer.js";

/** Shared locks overtake a waiting exclusive one. A batch that waits this long needs a lease. */
const LONGEST_WAIT_TO_LIST = 1_000;

export interface BatchScript {
  readonly statements: readonly string[];
  refusals(results: Row[][]): Refusal[];
}

type WriteOf<Kind> = Write & { readonly change: { readonly kind: Kind } };

export function batchScript(schema: Schema, batch: Batch, writer: Writer): BatchScript {
  const lockWait = batch.lockWait ?? (batch.ranges.length > 0 ? LONGEST_WAIT_TO_LIST : undefined);
  const opening = [
    ...schema.dialect.beginWrite,
    `SET LOCAL statement_timeout = ${Math.max(timeLeft(batch.deadline), 1)}`,
    ...(lockWait === undefined ? [] : [`SET LOCAL lock_timeout = ${Math.ceil(lockWait) || 1}`]),
    ...lockStatements(schema, batch),
  ];
  return {
    statements: [
      ...opening,
      judge(schema, batch, writer),
      ...apply(schema, batch, writer.isWritten()),
      ...dropPlaceholders(schema, batch),
      "COMMIT",
    ],
    refusals: (results) =>
      results[opening.length]!.map(([type, id, reason]) => ({
        type: textOf(type!),
        id: textOf(id!),
        reason: reason as Refusal["reason"],
      })),
  };
}

function judge(schema: Schema, batch: Batch, writer: Writer): string {
  const as = (reason: Refusal["reason"]) => (select: string) =>
    `SELECT *, '${reason}' FROM (${select}) AS r`;
  const refusals = [
    ...selectChanged(schema, batch).map(as("changed")),
    ...selectRelisted(schema, batch).map(as("changed")),
    ...ifAny(leasableNames(batch.writes), (names) => selectLeased(schema, names, batch)).map(
      as("leased"),
    ),
    `SELECT ${bytes("")}, ${bytes("")}, 'rollback' WHERE ${writer.isRolledBack()}`,
  ];
  const accept = writer.record({ written: true }, "NOT EXISTS (SELECT 1 FROM refused)");
  return `
    WITH refused (class, id, reason) AS (${refusals.join(" UNION ALL ")}),
      accepted AS (${accept} RETURNING 1)
    SELECT DISTINCT encode(class, 'hex'), encode(id, 'hex'), reason FROM refused`;
}

function selectChanged(schema: Schema, batch: Batch): string[] {
  return ifAny([...batch.checks, ...batch.writes], (checks) => {
    const wanted = rows(checks, ({ expected = PLACEHOLDER }) => [
      bytes(expected.life),
      integer(expected.version),
      ascii(expected.token),
    ]);
    return `
      SELECT w.class, w.id FROM (${wanted}) AS w (class, id, life, version, token)
      LEFT JOIN ${schema.objects} o ON o.class = w.class AND o.id = w.id
      WHERE o.life IS NULL OR o.life <> w.life OR o.version <> w.version OR o.token <> w.token`;
  });
}

function selectRelisted(schema: Schema, batch: Batch): string[] {
  return ifAny(batch.ranges, (ranges) => {
    const compared = rows(
      ranges.map((range) => ({ ...range, id: "" })),
      (range) => [`(${selectIds(schema, range)}) = '${range.ids.map(hex).join(",")}'`],
    );
    return `SELECT class, id FROM (${compared}) AS r (class, id, same) WHERE NOT same`;
  });
}

function apply(schema: Schema, batch: Batch, accepted: string): string[] {
  const ofKind = <Kind extends Write["change"]["kind"]>(kind: Kind) =>
    batch.writes.filter((write): write is WriteOf<Kind> => write.change.kind === kind);
  const remove = (table: string) => (names: readonly Name[]) =>
    `DELETE FROM ${table} WHERE (class, id) IN (${rows(names)})`;
  const superseding = batch.writes.filter((w) => w.expected && w.change.kind !== "delta");
  // Each of these ends in a WHERE clause.
  const statements = [
    ...ifAny(ofKind("checkpoint"), (writes) => putCheckpoints(schema, writes)),
    ...ifAny(ofKind("delta"), (writes) => advanceVersions(schema, writes)),
    ...ifAny(ofKind("delta"), (writes) => addDeltas(schema, writes)),
    ...ifAny(ofKind("delete"), remove(schema.objects)),
    ...ifAny(superseding, remove(schema.deltas)),
    ...ifAny(batch.releases, (ids) => deleteLeases(schema, ids)),
  ];
  return statements.map((statement) => `${statement} AND ${accepted}`);
}

/** A new object takes over the row of its placeholder. */
function putCheckpoints(schema: Schema, writes: readonly WriteOf<"checkpoint">[]): string {
  const values = rows(writes, ({ change }) => [
    bytes(change.revision.life),
    integer(change.revision.version),
    ascii(change.revision.token),
    integer(change.expires),
    bytes(change.bytes),
  ]);
  return `
    UPDATE ${schema.objects} AS o
    SET life = w.life, version = w.version, base = w.version, expires = w.expires,
      checkpoint = w.checkpoint, token = w.token
    FROM (${values}) AS w (class, id, life, version, token, expires, checkpoint)
    WHERE o.class = w.class AND o.id = w.id`;
}

function advanceVersions(schema: Schema, writes: readonly WriteOf<"delta">[]): string {
  const values = rows(writes, ({ change }) => [
    integer(change.revision.version),
    ascii(change.revision.token),
  ]);
  return `
    UPDATE ${schema.objects} AS o SET version = w.version, token = w.token
    FROM (${values}) AS w (class, id, version, token) WHERE o.class = w.class AND o.id = w.id`;
}

function addDeltas(schema: Schema, writes: readonly WriteOf<"delta">[]): string {
  const values = rows(writes, ({ expected, change }) => [
    integer(change.revision.version),
    integer(expected?.version),
    bytes(change.bytes),
    ascii(expected?.token ?? ""),
  ]);
  return `INSERT INTO ${schema.deltas} SELECT * FROM (${values}) AS w WHERE true`;
}

function dropPlaceholders(schema: Schema, batch: Batch): string[] {
  return ifAny(
    absentNames(batch),
    (names) => `
      DELETE FROM ${schema.objects}
      WHERE (class, id) IN (${rows(names)}) AND life = ${bytes(PLACEHOLDER.life)}`,
  );
}

/** SQL has no empty VALUES list, so a statement about nothing is left out. */
function ifAny<T>(items: readonly T[], statement: (items: readonly T[]) => string): string[] {
  return items.length > 0 ? [statement(items)] : [];
}
