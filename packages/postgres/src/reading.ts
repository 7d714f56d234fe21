import type { History, Name, Query, Range, Reading } from "@reknit/runtime/store";
import { boundsOf, type Delta, historyOf } from "@reknit/sql";
import { bytes, fromHex, integer, rows, textOf } from "./literals.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";

export const BEGIN_SNAPSHOT = "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY";

/** One statement for each range, and then one for all the objects. */
export function readStatements(schema: Schema, query: Query): string[] {
  const statements = query.ranges.map((range) => selectIds(schema, range));
  if (query.objects.length > 0) statements.push(selectHistories(schema, query));
  return statements;
}

export function parseReading(place: string, query: Query, results: Row[][]): Reading {
  const objects = query.objects.map((): History | undefined => undefined);
  for (const [position, ...columns] of results[query.ranges.length] ?? []) {
    const index = Number(position);
    objects[index] = parseHistory(place, query.objects[index]!, columns);
  }
  const lists = query.ranges.map((_, index) => results[index]![0]![0]!);
  return { objects, ranges: lists.map((list) => (list ? list.split(",").map(textOf) : [])) };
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

function selectHistories(schema: Schema, query: Query): string {
  const wanted = rows(query.objects, ({ known }, index) => [
    String(index),
    bytes(known?.life ?? ""),
    integer(known?.version ?? 0),
  ]);
  const leadsOn = "w.life = o.life AND w.version BETWEEN o.base AND o.version";
  const start = `CASE WHEN ${leadsOn} THEN w.version ELSE o.base END`;
  // The upper bound on deltas excludes none. It tells the planner that few will match.
  return `
    SELECT w.n, encode(o.life, 'hex'), o.version, o.base, ${start},
      CASE WHEN NOT (${leadsOn}) THEN encode(o.checkpoint, 'hex') END,
      (SELECT string_agg(
          d.previous::text || ' ' || d.version::text || ' ' || encode(d.bytes, 'hex'),
          ',' ORDER BY d.version)
        FROM ${schema.deltas} d
        WHERE d.class = o.class AND d.id = o.id AND d.version > ${start} AND d.version <= o.version)
    FROM (${wanted}) AS w (class, id, n, life, version)
    JOIN ${schema.objects} o ON o.class = w.class AND o.id = w.id`;
}

function parseHistory(place: string, name: Name, columns: (string | null)[]): History {
  const [life, version, base, start, checkpoint, deltas] = columns;
  return historyOf(place, name, {
    head: { life: textOf(life!), version: Number(version), base: Number(base) },
    start: Number(start),
    checkpoint: typeof checkpoint === "string" ? fromHex(checkpoint) : undefined,
    deltas: deltas?.split(",").map(parseDelta) ?? [],
  });
}

function parseDelta(text: string): Delta {
  const [previous, version, digits] = text.split(" ");
  return { previous: Number(previous), version: Number(version), bytes: fromHex(digits!) };
}
