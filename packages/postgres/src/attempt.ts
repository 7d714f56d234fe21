// Each attempt at a batch is named by its writer and a rising number. The writer's row records the
// latest, and only a higher one can replace it. So whichever of the attempt and its settlement
// reaches the row first decides the outcome, and the table never grows with use.

import {
  DEFINITIONS,
  type Mark,
  MARK_LIFETIME,
  type Marks,
  MARKS_MODULUS,
} from "@reknit/runtime/store";
import type { Schema } from "./schema.js";
import type { Row } from "./session.js";
import { asText, bytes, integer, type Sql, sql, textOf } from "./sql.js";

/** How long a silent writer's row is kept, and so how late a lost message can be fenced off. */
export const WRITER_LIFETIME = `${MARK_LIFETIME} * interval '1 millisecond'`;

/** A writer has one open at a time. */
export interface Attempt {
  readonly mark: Mark;
  readonly number: number;
}

let attempts = 0;

export function nextAttempt(mark: Mark): Attempt {
  return { mark, number: ++attempts };
}

/** The number of a writer's last batch, or 0. */
export function markOf(schema: Schema, writer: Sql): Sql {
  return sql`coalesce((SELECT mark FROM ${schema.writers} WHERE writer = ${writer}), 0)`;
}

/** The reason to refuse the writer, if there is one. The lock shows a mark that is being raised. */
export function selectUnfit(schema: Schema, mark: Mark, edition: string | undefined): Sql[] {
  const previous = integer(mark.previous);
  const stored = sql`SELECT mark FROM ${schema.writers} WHERE writer = ${bytes(mark.writer)}`;
  const moved = sql`
    SELECT '', '', CASE WHEN mark < ${previous} THEN 'rollback' ELSE 'redefined' END
    FROM (SELECT coalesce((${stored} FOR UPDATE), 0) AS mark OFFSET 0) AS m WHERE mark <> ${previous}`;
  if (edition === undefined) return [moved];
  return [moved, sql`SELECT '', '', 'redefined' WHERE NOT (${hasEdition(schema, edition)})`];
}

/** Stops every writer, if this transaction has written the definitions. */
export function raiseMarks(schema: Schema, token: string): Sql {
  return sql`
    UPDATE ${schema.writers} SET mark = mark + 1 WHERE mark > 0 AND ${hasEdition(schema, token)}`;
}

export function selectMarksSince({ writers }: Schema, since: number): Sql {
  return sql`
    SELECT NULL, coalesce(sum(mark % ${`${MARKS_MODULUS}`}), 0)::bigint, NULL FROM ${writers}
    UNION ALL SELECT encode(writer, 'hex'), mark, bulletin FROM ${writers}
    WHERE mark >= ${integer(since)}`;
}

export function marksOf(answer: readonly Row[]): Marks {
  return {
    checksum: Number(answer.find(([writer]) => writer === null)![1]),
    writers: answer.flatMap(([writer, mark, bulletin]) =>
      writer === null ? [] : { writer: textOf(writer!), mark: Number(mark), bulletin: bulletin! },
    ),
  };
}

function hasEdition({ objects }: Schema, edition: string): Sql {
  const named = sql`class = ${bytes(DEFINITIONS.type)} AND id = ${bytes(DEFINITIONS.id)}`;
  return sql`coalesce((SELECT token FROM ${objects} WHERE ${named}), '') = ${asText(bytes(edition))}`;
}

/** If the attempt has been settled as failed, the null that this stores undoes its transaction. */
export function recordWritten(schema: Schema, { mark, number }: Attempt, condition: string): Sql {
  return sql`
    INSERT INTO ${schema.writers} AS w
    SELECT ${bytes(mark.writer)}, ${integer(number)}, true, now(), ${integer(mark.number)},
      ${asText(bytes(mark.bulletin ?? ""))}
    WHERE ${condition} ON CONFLICT (writer) DO UPDATE
    SET attempt = CASE WHEN w.attempt < excluded.attempt THEN excluded.attempt END,
      written = true, seen = excluded.seen, mark = excluded.mark, bulletin = excluded.bulletin`;
}

/** Records an attempt as failed unless it has an outcome. Then selects a row if it is written. */
export function settlement(schema: Schema, { mark, number }: Attempt): Sql[] {
  const [writer, attempt] = [bytes(mark.writer), integer(number)];
  return [
    sql`
      INSERT INTO ${schema.writers} AS w SELECT ${writer}, ${attempt}, false, now(), 0
      ON CONFLICT (writer) DO UPDATE SET attempt = excluded.attempt, seen = excluded.seen,
        written = w.written AND w.attempt = excluded.attempt
      WHERE w.attempt <= excluded.attempt`,
    selectWritten(schema, { mark, number }),
  ];
}

export function selectWritten(schema: Schema, { mark, number }: Attempt): Sql {
  return sql`
    SELECT 1 FROM ${schema.writers}
    WHERE writer = ${bytes(mark.writer)} AND attempt = ${integer(number)} AND written`;
}
