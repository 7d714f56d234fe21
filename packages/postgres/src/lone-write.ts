// A caller that has the base to itself waits for every step of its batch, which changes one object
// and has read no other. That needs no BEGIN, and a statement with few parts, since the server sets
// each up anew every time. Whatever is out of the ordinary it leaves to the full one.

import type { Batch, Refusal, Write } from "@reknit/runtime/store";
import { PART_SIZE, redefinitionIn, timeLeft } from "@reknit/sql";
import type { Attempt } from "./attempt.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { bytes, finish, type Finished, integer, sql } from "./sql.js";

type Kind = "checkpoint" | "delta";

/** The statement's parameters, in order. */
const TYPES = {
  class: "bytea",
  id: "bytea",
  oldLife: "bytea",
  oldVersion: "bigint",
  oldToken: "bytea",
  version: "bigint",
  token: "bytea",
  bytes: "bytea",
  writer: "bytea",
  attempt: "bigint",
  oldMark: "bigint",
  mark: "bigint",
  bulletin: "bytea",
  lockWait: "bigint",
};
const $ = Object.fromEntries(
  Object.entries(TYPES).map(([name, type], index) => [name, `$${index + 1}::${type}`]),
) as typeof TYPES;

const textsBySchema = new WeakMap<Schema, Record<Kind, string>>();

/** The statement for a batch, if it is of that kind. */
export function loneWrite(schema: Schema, batch: Batch, attempt: Attempt): Finished | undefined {
  const { writes, checks, ranges, releases, heeded } = batch;
  if (writes.length !== 1 || checks.length + ranges.length + releases.length > 0) return undefined;
  if (batch.entries?.length || redefinitionIn(batch)) return undefined;
  const [{ type, id, expected, change }] = writes as [Write];
  if (change.kind === "delete" || change.bytes.length > PART_SIZE) return undefined;
  const { revision } = change;
  const { mark } = attempt;
  const isUpdate = revision.life === expected?.life && !("expires" in change && change.expires);
  const expectsLeases = batch.ticket !== undefined || heeded?.length !== 0;
  if (!isUpdate || expectsLeases || !mark.previous || !schema.dialect.aloneSettings)
    return undefined;
  if (!textsBySchema.has(schema)) {
    const [checkpoint, delta] = [textFor(schema, "checkpoint"), textFor(schema, "delta")];
    textsBySchema.set(schema, { checkpoint, delta });
  }
  return {
    text: textsBySchema.get(schema)![change.kind],
    values: [
      bytes(type),
      bytes(id),
      bytes(expected.life),
      integer(expected.version),
      bytes(expected.token),
      integer(revision.version),
      bytes(revision.token),
      bytes(change.bytes),
      bytes(mark.writer),
      integer(attempt.number),
      integer(mark.previous),
      integer(mark.number),
      bytes(mark.bulletin ?? ""),
      integer(Math.min(batch.lockWait ?? Infinity, timeLeft(batch.deadline)) || 1),
    ],
  };
}

/** Gives nothing if the statement has neither written nor refused the batch. */
export function loneRefusals({ writes }: Batch, [row]: readonly Row[]): Refusal[] | undefined {
  if (!row) return writes.map(({ type, id }) => ({ type, id, reason: "changed" }));
  return row[0] === "t" ? [] : undefined;
}

function textFor(schema: Schema, kind: Kind): string {
  const named = `class = ${$.class} AND id = ${$.id}`;
  const [token, oldToken] = [$.token, $.oldToken].map((one) => `convert_from(${one}, 'UTF8')`);
  const isAccepted = "EXISTS (SELECT 1 FROM accepted)";
  const [columns, log] =
    kind === "checkpoint"
      ? [
          `, base = ${$.version}, expires = NULL, checkpoint = ${$.bytes}`,
          `DELETE FROM ${schema.deltas} WHERE ${named} AND ${isAccepted}`,
        ]
      : [
          "",
          `INSERT INTO ${schema.deltas}
          SELECT ${$.class}, ${$.id}, ${$.version}, ${$.oldVersion}, ${$.bytes}, ${oldToken}
          FROM accepted`,
        ];
  // The settings come before the row is locked.
  const statement = sql`
    WITH locked AS (
      SELECT 1 FROM ${schema.objects}
      WHERE ${named} AND life = ${$.oldLife} AND version = ${$.oldVersion} AND token = ${oldToken!}
        AND ${schema.dialect.aloneSettings!($.lockWait)} IS NOT NULL
      FOR UPDATE
    ), accepted AS (
      UPDATE ${schema.writers}
      SET attempt = ${$.attempt}, written = true, seen = now(), mark = ${$.mark},
        bulletin = convert_from(${$.bulletin}, 'UTF8')
      WHERE writer = ${$.writer} AND mark = ${$.oldMark} AND attempt < ${$.attempt}
        AND EXISTS (SELECT 1 FROM locked)
        AND NOT EXISTS (SELECT 1 FROM ${schema.leases} WHERE ${named})
      RETURNING 1
    ), changed AS (
      UPDATE ${schema.objects} SET version = ${$.version}, token = ${token!} ${columns}
      WHERE ${named} AND ${isAccepted}
    ), logged AS (${log})
    SELECT ${isAccepted} FROM locked`;
  return finish(statement).text;
}
