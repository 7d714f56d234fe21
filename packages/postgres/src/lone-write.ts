// A caller that has the base to itself waits for every step of its batch, which changes one object
// and has read no other. That takes no lock beforehand and no BEGIN: it is one conditional UPDATE.

import type { Batch, Refusal, Write } from "@reknit/runtime/store";
import { PART_SIZE, timeLeft } from "@reknit/sql";
import { type Attempt, markOf, recordWritten } from "./attempt.js";
import { standsInTheWay } from "./leases.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { bytes, finish, type Finished, integer, sql, texts } from "./sql.js";

type Kind = "checkpoint" | "delta";

/** The statement's parameters, in order. */
const TYPES = {
  class: "bytea",
  id: "bytea",
  oldLife: "bytea",
  oldVersion: "bigint",
  oldToken: "bytea",
  life: "bytea",
  version: "bigint",
  token: "bytea",
  bytes: "bytea",
  expires: "bigint",
  owner: "bytea",
  ticket: "bigint",
  heeded: "bytea[]",
  writer: "bytea",
  attempt: "bigint",
  oldMark: "bigint",
  mark: "bigint",
  lockWait: "bigint",
};
const $ = Object.fromEntries(
  Object.entries(TYPES).map(([name, type], index) => [name, `$${index + 1}::${type}`]),
) as typeof TYPES;

const textsBySchema = new WeakMap<Schema, Record<Kind, string>>();

/** The statement for a batch, if it is of that kind. It selects the reason for any refusal. */
export function loneWrite(schema: Schema, batch: Batch, attempt: Attempt): Finished | undefined {
  const { writes, checks, ranges, releases, heeded } = batch;
  if (writes.length !== 1 || checks.length + ranges.length + releases.length > 0) return undefined;
  const [{ type, id, expected, change }] = writes as [Write];
  if (!expected || change.kind === "delete" || change.bytes.length > PART_SIZE) return undefined;
  if (!schema.dialect.aloneSettings) return undefined;
  if (!textsBySchema.has(schema)) {
    const [checkpoint, delta] = [textFor(schema, "checkpoint"), textFor(schema, "delta")];
    textsBySchema.set(schema, { checkpoint, delta });
  }
  const { revision } = change;
  const { mark } = attempt;
  return {
    text: textsBySchema.get(schema)![change.kind],
    values: [
      bytes(type),
      bytes(id),
      bytes(expected.life),
      integer(expected.version),
      bytes(expected.token),
      bytes(revision.life),
      integer(revision.version),
      bytes(revision.token),
      bytes(change.bytes),
      integer(change.kind === "checkpoint" ? change.expires : undefined),
      bytes(batch.owner),
      integer(batch.ticket ?? Infinity),
      heeded ? texts(heeded) : bytes(undefined),
      bytes(mark.writer),
      integer(attempt.number),
      integer(mark.previous),
      integer(mark.number),
      integer(Math.min(batch.lockWait ?? Infinity, timeLeft(batch.deadline)) || 1),
    ],
  };
}

export function loneRefusals({ writes: [write] }: Batch, answer: readonly Row[]): Refusal[] {
  return answer.map((row) => {
    const reason = row[0] as Refusal["reason"];
    const { type, id } = reason === "rollback" ? { type: "", id: "" } : write!;
    return { type, id, reason };
  });
}

function textFor(schema: Schema, kind: Kind): string {
  const named = `class = ${$.class} AND id = ${$.id}`;
  const [token, oldToken] = [$.token, $.oldToken].map((one) => `convert_from(${one}, 'UTF8')`);
  const isChanged = "EXISTS (SELECT 1 FROM changed)";
  const [columns, log] =
    kind === "checkpoint"
      ? [
          `, life = ${$.life}, base = ${$.version}, expires = ${$.expires},
          checkpoint = ${$.bytes}`,
          `DELETE FROM ${schema.deltas} WHERE ${named} AND ${isChanged}`,
        ]
      : [
          "",
          `INSERT INTO ${schema.deltas}
          SELECT ${$.class}, ${$.id}, ${$.version}, ${$.oldVersion}, ${$.bytes}, ${oldToken}
          FROM changed`,
        ];
  // The settings come before the row is locked. Naming every parameter tells the server its type.
  const statement = sql`
    WITH verdict AS (
      SELECT CASE
        WHEN ${markOf(schema, $.writer)} <> ${$.oldMark} THEN 'rollback'
        WHEN EXISTS (SELECT 1 FROM ${schema.leases} WHERE ${named} AND ${standsInTheWay($)})
        THEN 'leased' END AS reason,
        ${schema.dialect.aloneSettings!($.lockWait)}, ${$.life}, ${$.expires}
    ), changed AS (
      UPDATE ${schema.objects} SET version = ${$.version}, token = ${token!} ${columns}
      WHERE ${named} AND life = ${$.oldLife} AND version = ${$.oldVersion} AND token = ${oldToken!}
        AND (SELECT reason IS NULL FROM verdict)
      RETURNING 1
    ), logged AS (${log}), accepted AS (${recordWritten(schema, $, isChanged)})
    SELECT coalesce(reason, 'changed') FROM verdict WHERE NOT ${isChanged}`;
  return finish(statement).text;
}
