import type { Found, IdRange, IndexRange, Query, Reading } from "@reknit/runtime/store";
import { boundsOf, Chain, Pace } from "@reknit/sql";
import { markOf } from "./attempt.js";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import {
  asText,
  bytes,
  fromHex,
  ifAny,
  integer,
  NOW,
  rows,
  type Sql,
  sql,
  textOf,
  texts,
  type Value,
} from "./sql.js";

/** A statement for each range of ids, and one each for the entries, the marks and the objects. */
export function readStatements(schema: Schema, query: Query): Sql[] {
  return [
    ...query.ranges.flatMap((range) => (range.index ? [] : [selectIds(schema, range)])),
    ...ifAny(
      query.ranges.flatMap((range) => (range.index ? range : [])),
      (ranges) => sql`
        SELECT ${entriesIn(schema)} FROM ${indexRanges(ranges, (_, n) => ({ n: integer(n) }))}
        ORDER BY n`,
    ),
    selectMarks(schema, query.writers ?? []),
    ...ifAny(query.objects, () => selectHistories(schema, query)),
  ];
}

export async function parseReading(
  place: string,
  query: Query,
  results: Row[][],
): Promise<Reading> {
  const rest = [...results];
  const ids = query.ranges.flatMap(({ index }) => (index ? [] : rest.shift()!)).values();
  const entries = (query.ranges.some(({ index }) => index) ? rest.shift()! : []).values();
  const lists = query.ranges.map(({ index }) => (index ? entries : ids).next().value![0]);
  const ranges = lists.map((list) => (list ? list.split(",").map(textOf) : []));
  const [clock, histories = []] = rest;
  const [now, marks] = clock![0]!;
  const objects = await parseHistories(place, query, histories);
  return { objects, ranges, marks: marks ? marks.split(",").map(Number) : [], now: Number(now) };
}

/** Selects a range's ids as one comma-separated value. */
export function selectIds(schema: Schema, range: IdRange): Sql {
  const { from, to } = boundsOf(range);
  return sql`
    SELECT coalesce(string_agg(encode(id, 'hex'), ',' ORDER BY id), '') FROM (
      SELECT id FROM ${schema.objects}
      WHERE class = ${bytes(range.type)} AND id >= ${bytes(from)} AND id < ${bytes(to)}
      ORDER BY id LIMIT ${integer(range.limit ?? Infinity)}
    ) AS listed`;
}

/** The table `w`, with a row for each range. Its `id` is where the range begins. */
export function indexRanges<R extends IndexRange>(
  ranges: readonly R[],
  more: (range: R, index: number) => Record<string, Value>,
): Sql {
  return rows(
    ranges.map((range) => ({ type: range.type, id: range.after, range })),
    ({ range }, index) => ({
      ending: bytes(range.before),
      most: integer(range.limit ?? Infinity),
      reversed: integer(Number(range.isReversed)),
      ...more(range, index),
    }),
  );
}

/** The entries of a row of `indexRanges`, as one comma-separated value. */
export function entriesIn({ entries }: Schema): string {
  const inOrder = (order: string): string => `(
    SELECT coalesce(string_agg(encode(id, 'hex'), ',' ORDER BY id ${order}), '') FROM (
      SELECT id FROM ${entries} WHERE class = w.class AND id > w.id AND id < w.ending
      ORDER BY id ${order} LIMIT w.most) AS listed)`;
  return `CASE w.reversed WHEN 1 THEN ${inOrder("DESC")} ELSE ${inOrder("ASC")} END`;
}

function selectMarks(schema: Schema, writers: readonly string[]): Sql {
  return sql`
    SELECT ${NOW}, string_agg(${markOf(schema, "w.writer")}::text, ',' ORDER BY n)
    FROM unnest(${texts(writers)}) WITH ORDINALITY AS w (writer, n)`;
}

/**
 * Selects a row for each object, and one for each row of `reknit_deltas` that its reader lacks. A
 * subquery with LIMIT or OFFSET is run for each object, and so goes by the key under any plan.
 */
function selectHistories(schema: Schema, { objects, budget }: Query): Sql {
  const wanted = rows(objects, ({ known }, index) => ({
    n: integer(index),
    life: bytes(known?.life),
    version: integer(known?.version),
    token: bytes(known?.token),
  }));
  const deltas = `${schema.deltas} d WHERE d.class = o.class AND d.id = o.id`;
  const token = asText("w.token");
  const lacking = `
    SELECT d.version, previous, bytes FROM ${deltas} AND d.version > start AND start < o.version
    UNION ALL SELECT d.version, previous, bytes FROM ${deltas} AND d.version < 0
      AND (start < o.version OR checkpoint IS NOT NULL)
      AND (previous > start OR checkpoint IS NOT NULL)`;
  const size = `coalesce(length(checkpoint), 0) +
    (SELECT coalesce(sum(length(bytes)), 0) FROM (${lacking}) AS l)`;
  const fitting =
    budget === undefined || objects.length === 1
      ? "SELECT *, true AS fits FROM found"
      : sql`
        SELECT *, size = 0 OR sum(size) OVER (ORDER BY n) - size <= ${integer(budget)} AS fits
        FROM (SELECT *, ${size} AS size FROM found o OFFSET 0) AS sized`;
  return sql`
    WITH found AS (
      SELECT n, o.class, o.id, o.life, o.version, o.token, o.base,
        CASE WHEN leads_on THEN w.version ELSE o.base END AS start,
        CASE WHEN leads_on THEN NULL ELSE o.checkpoint END AS checkpoint
      FROM ${wanted}, LATERAL (
        SELECT *, o.life = w.life AND (o.version = w.version AND o.token = ${token} OR (
          SELECT previous = w.version AND parent = ${token}
          FROM ${deltas} AND d.version > w.version ORDER BY d.version LIMIT 1)) AS leads_on
        FROM ${schema.objects} o WHERE o.class = w.class AND o.id = w.id LIMIT 1) AS o
    ), chosen AS (${fitting})
    SELECT n, version, CASE WHEN fits THEN start END,
      CASE WHEN fits THEN encode(checkpoint, 'hex') END, base, encode(life, 'hex'), token
    FROM chosen
    UNION ALL SELECT n, l.version, previous, encode(bytes, 'hex'), NULL, NULL, NULL
    FROM chosen o, LATERAL (${lacking} OFFSET 0) AS l WHERE fits`;
}

async function parseHistories(place: string, query: Query, answer: Row[]): Promise<Found[]> {
  const pace = new Pace();
  const objects = query.objects.map((): Found => undefined);
  const chains = new Map<number, Chain>();
  for (const [n, version, start, checkpoint, base, life, token] of answer) {
    if (base === null) continue;
    if (start === null) objects[Number(n)] = "deferred";
    else {
      const head = {
        life: textOf(life!),
        version: Number(version),
        token: token!,
        base: Number(base),
      };
      const first = checkpoint === null ? undefined : fromHex(checkpoint!);
      chains.set(Number(n), new Chain(head, Number(start), first));
    }
    if (pace.isDue()) await pace.rest();
  }
  for (const [n, version, previous, digits, base] of answer) {
    if (base !== null) continue;
    const row = { version: Number(version), previous: Number(previous), bytes: fromHex(digits!) };
    chains.get(Number(n))!.add(row);
    if (pace.isDue()) await pace.rest();
  }
  for (const [n, chain] of chains) {
    if (chain.hasParts) await chain.joinParts(pace);
    objects[n] = chain.history(place, query.objects[n]!);
  }
  return objects;
}
