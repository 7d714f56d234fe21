import type { Found, Name, Query, Range, Reading } from "@reknit/runtime/store";
import { boundsOf, type Delta, historyOf } from "@reknit/sql";
import { ascii, bytes, fromHex, integer, NOW, rows, textOf } from "./literals.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";

export const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY";

/** One statement for each range, one for the clock and the marks, and one for all the objects. */
export function readStatements(schema: Schema, query: Query): string[] {
  const statements = query.ranges.map((range) => selectIds(schema, range));
  statements.push(selectMarks(schema, query.writers ?? []));
  if (query.objects.length > 0) statements.push(selectHistories(schema, query));
  return statements;
}

export function parseReading(place: string, query: Query, results: Row[][]): Reading {
  const objects = query.objects.map((): Found => undefined);
  for (const [position, ...columns] of results[query.ranges.length + 1] ?? []) {
    const index = Number(position);
    objects[index] = parseHistory(place, query.objects[index]!, columns);
  }
  const lists = query.ranges.map((_, index) => results[index]![0]![0]!);
  const ranges = lists.map((list) => (list ? list.split(",").map(textOf) : []));
  const [now, ...marks] = results[query.ranges.length]![0]!.map(Number);
  return { objects, ranges, marks, now: now! };
}

/** Selects a range's ids as one comma-separated value. It skips the placeholders of a batch. */
export function selectIds(schema: Schema, range: Range): string {
  const { from, to } = boundsOf(range);
  return `
    SELECT coalesce(string_agg(encode(id, 'hex'), ',' ORDER BY id), '') FROM (
      SELECT id FROM ${schema.objects}
      WHERE class = ${bytes(range.type)} AND id >= ${bytes(from)} AND id < ${bytes(to)}
        AND life <> ${bytes("")}
      ORDER BY id ${range.limit === undefined ? "" : `LIMIT ${integer(range.limit)}`}
    ) AS listed`;
}

function selectMarks(schema: Schema, writers: readonly string[]): string {
  const mark = (writer: string): string =>
    `coalesce((SELECT mark FROM ${schema.writers} WHERE writer = ${bytes(writer)}), 0)`;
  return `SELECT ${[NOW, ...writers.map(mark)].join(", ")}`;
}

function selectHistories(schema: Schema, query: Query): string {
  const wanted = rows(query.objects, ({ known }, index) => [
    String(index),
    bytes(known?.life ?? ""),
    integer(known?.version ?? 0),
    ascii(known?.token ?? ""),
  ]);
  // The upper bound on deltas excludes none. It tells the planner that few will match.
  const deltasAfter = (version: string): string => `${schema.deltas} d
    WHERE d.class = o.class AND d.id = o.id AND d.version > ${version} AND d.version <= o.version`;
  const leadsOn = `w.life = o.life AND (w.version = o.version AND w.token = o.token OR EXISTS (
    SELECT 1 FROM ${deltasAfter("w.version")} AND d.previous = w.version AND d.parent = w.token))`;
  const start = "CASE WHEN leads_on THEN known ELSE base END";
  const size = `CASE WHEN leads_on THEN 0 ELSE length(checkpoint) END +
    (SELECT coalesce(sum(length(d.bytes)), 0) FROM ${deltasAfter(start)})`;
  const fits = `size = 0 OR sum(size) OVER (ORDER BY n) - size <= ${integer(query.budget ?? Infinity)}`;
  return `
    WITH found AS (
      SELECT o.*, w.n, w.version AS known, ${leadsOn} AS leads_on
      FROM (${wanted}) AS w (class, id, n, life, version, token)
      JOIN ${schema.objects} o ON o.class = w.class AND o.id = w.id),
    sized AS (SELECT *, ${size} AS size FROM found o)
    SELECT n, encode(life, 'hex'), version, token, base, CASE WHEN fits THEN ${start} END,
      CASE WHEN fits AND NOT leads_on THEN encode(checkpoint, 'hex') END,
      (SELECT string_agg(
          d.previous::text || ' ' || d.version::text || ' ' || encode(d.bytes, 'hex'),
          ',' ORDER BY d.version)
        FROM ${deltasAfter(start)} AND fits)
    FROM (SELECT *, ${fits} AS fits FROM sized) AS o`;
}

function parseHistory(place: string, name: Name, columns: (string | null)[]): Found {
  const [life, version, token, base, start, checkpoint, deltas] = columns;
  if (start === null) return "deferred";
  return historyOf(place, name, {
    head: { life: textOf(life!), version: Number(version), token: token!, base: Number(base) },
    start: Number(start),
    checkpoint: typeof checkpoint === "string" ? fromHex(checkpoint) : undefined,
    deltas: deltas?.split(",").map(parseDelta) ?? [],
  });
}

function parseDelta(text: string): Delta {
  const [previous, version, digits] = text.split(" ");
  return { previous: Number(previous), version: Number(version), bytes: fromHex(digits!) };
}
