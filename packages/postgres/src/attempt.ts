import { type Mark, MARK_LIFETIME } from "@reknit/runtime/store";
import type { Schema } from "./schema.js";
import { bytes, integer, type Sql, sql } from "./sql.js";

/** How long a silent writer's row is kept, and so how late a lost message can be fenced off. */
export const WRITER_LIFETIME = `${MARK_LIFETIME} * interval '1 millisecond'`;

let attempts = 0;

/**
 * One attempt at a batch, named by its writer and a rising number. The writer's row records the
 * latest, and only a higher one can replace it. So whichever of the attempt and its settlement
 * reaches the row first decides the outcome, and the table never grows with use.
 *
 * A writer has one attempt open at a time.
 */
export class Attempt {
  readonly #table: string;
  readonly #mark: Mark;
  readonly #writer: Sql;
  readonly #number = integer(++attempts);

  constructor(schema: Schema, mark: Mark) {
    this.#table = schema.writers;
    this.#mark = mark;
    this.#writer = bytes(mark.writer);
  }

  /** Records the outcome if the condition holds, unless the attempt has one already. */
  record({ written }: { written: boolean }, condition = "true"): Sql {
    const mark = integer(written ? this.#mark.number : 0);
    return sql`
      INSERT INTO ${this.#table} AS w
      SELECT ${this.#writer}, ${this.#number}, ${`${written}`}, now(), ${mark} WHERE ${condition}
      ON CONFLICT (writer) DO UPDATE
      SET attempt = excluded.attempt, written = excluded.written, seen = excluded.seen,
        mark = greatest(w.mark, excluded.mark)
      WHERE w.attempt < excluded.attempt`;
  }

  /** A condition that holds if the database lacks the writer's previous batch. */
  isRolledBack(): Sql {
    const mark = sql`SELECT mark FROM ${this.#table} WHERE writer = ${this.#writer}`;
    return sql`coalesce((${mark}), 0) <> ${integer(this.#mark.previous)}`;
  }

  /** Selects a row if the attempt is recorded as written. */
  selectWritten(): Sql {
    return sql`SELECT 1 FROM ${this.#table}
      WHERE writer = ${this.#writer} AND attempt = ${this.#number} AND written`;
  }
}
