// Each attempt at a batch is named by its writer and a rising number. The writer's row records the
// latest, and only a higher one can replace it. So whichever of the attempt and its settlement
// reaches the row first decides the outcome, and the table never grows with use.

import { type Mark, MARK_LIFETIME } from "@reknit/runtime/store";
import type { Schema } from "./schema.js";
import { bytes, integer, type Sql, sql } from "./sql.js";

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

/** If the attempt has been settled as failed, the null that this stores undoes its transaction. */
export function recordWritten(
  schema: Schema,
  { writer, attempt, mark }: Record<"writer" | "attempt" | "mark", Sql>,
  condition: string,
): Sql {
  return sql`
    INSERT INTO ${schema.writers} AS w SELECT ${writer}, ${attempt}, true, now(), ${mark}
    WHERE ${condition} ON CONFLICT (writer) DO UPDATE
    SET attempt = CASE WHEN w.attempt < excluded.attempt THEN excluded.attempt END,
      written = true, seen = excluded.seen, mark = excluded.mark`;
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
    sql`
      SELECT 1 FROM ${schema.writers}
      WHERE writer = ${writer} AND attempt = ${attempt} AND written`,
  ];
}
