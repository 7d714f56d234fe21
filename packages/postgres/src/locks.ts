// A batch locks all that it read or will write, and holds the locks until it commits. Every batch
// locks in one order, so none waits in a circle: types, then objects that exist, then absent ids.

import type { Batch, Check, Name } from "@reknit/runtime/store";
import { resizedTypes } from "@reknit/sql";
import { bytes, hex, rows } from "./literals.js";
import type { Schema } from "./schema.js";

/** The revision of a placeholder: a row that stands for an absent id, and is never committed. */
export const PLACEHOLDER = { life: "", version: 0, token: "" };

type Lock = Name & { readonly mode: "SHARE" | "UPDATE" };

export function lockStatements(schema: Schema, batch: Batch): string[] {
  return [...lockTypes(schema, batch), ...lockObjects(schema, batch), ...lockAbsent(schema, batch)];
}

/** Selects those of the batch's objects that exist, and that it could not lock at this moment. */
export function selectLocked(schema: Schema, batch: Batch): string[] {
  const select = (names: readonly Name[], mode: Lock["mode"]): string[] => {
    if (names.length === 0) return [];
    const wanted = `${schema.objects} WHERE (class, id) IN (${rows(names)})`;
    return [
      `SELECT encode(class, 'hex'), encode(id, 'hex') FROM ${wanted}
      AND (class, id) NOT IN (SELECT class, id FROM ${wanted} FOR ${mode} SKIP LOCKED)`,
    ];
  };
  return [...select(batch.checks, "SHARE"), ...select(batch.writes, "UPDATE")];
}

export function absentNames(batch: Batch): Name[] {
  return [...batch.checks, ...batch.writes].filter((check) => !check.expected);
}

/** Batches that create or delete share a type's row. One that listed the type keeps them out. */
function lockTypes(schema: Schema, batch: Batch): string[] {
  const listed = new Set(batch.ranges.map((range) => range.type));
  const types = [...new Set([...listed, ...resizedTypes(batch.writes)])];
  if (types.length === 0) return [];
  const locks = inOrder(
    types.map((type): Lock => ({ type, id: "", mode: listed.has(type) ? "UPDATE" : "SHARE" })),
  );
  const all = locks.map(({ type }) => `(${bytes(type)})`).join(", ");
  return [
    `INSERT INTO ${schema.types} VALUES ${all} ON CONFLICT DO NOTHING`,
    ...locks.map(
      ({ type, mode }) => `SELECT 1 FROM ${schema.types} WHERE class = ${bytes(type)} FOR ${mode}`,
    ),
  ];
}

function lockObjects(schema: Schema, batch: Batch): string[] {
  const existing = (checks: readonly Check[], mode: Lock["mode"]): Lock[] =>
    checks.filter((check) => check.expected).map(({ type, id }) => ({ type, id, mode }));
  const locks = inOrder([...existing(batch.checks, "SHARE"), ...existing(batch.writes, "UPDATE")]);
  return runsOfOneMode(locks).map(
    (run) => `
      SELECT 1 FROM ${schema.objects} WHERE (class, id) IN (${rows(run)})
      ORDER BY class, id FOR ${run[0]!.mode}`,
  );
}

/** A row that is not there cannot be locked, but the primary key makes a second insert wait. */
function lockAbsent(schema: Schema, batch: Batch): string[] {
  const absent = inOrder(absentNames(batch));
  if (absent.length === 0) return [];
  const columns = [bytes(PLACEHOLDER.life), String(PLACEHOLDER.version), "0", bytes("")];
  return [
    `INSERT INTO ${schema.objects} (class, id, life, version, base, checkpoint)
    ${rows(absent, () => columns)} ON CONFLICT DO NOTHING`,
  ];
}

/** Sorts as the database does, by bytes. */
function inOrder<T extends Name>(names: readonly T[]): T[] {
  return names
    .map((name) => ({ name, key: `${hex(name.type)} ${hex(name.id)}` }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ name }) => name);
}

function runsOfOneMode(locks: readonly Lock[]): Lock[][] {
  const runs: Lock[][] = [];
  for (const lock of locks) {
    const run = runs.at(-1);
    if (run?.[0]?.mode === lock.mode) run.push(lock);
    else runs.push([lock]);
  }
  return runs;
}
