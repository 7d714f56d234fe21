import { type Mark, MARK_LIFETIME } from "@reknit/runtime/store";
import { bytes, integer } from "./literals.js";
import type { Schema } from "./schema.js";

/** How long a silent writer's row is kept, and so how late a lost message can be fenced off. */
export const WRITER_LIFETIME = `${MARK_LIFETIME} * interval '1 millisecond'`;

let attempts = 0;

/**
 * Gives each attempt at a batch its commit id: the writer's name and a rising number. The writer's
 * row records the latest, and only a higher one can replace it. So whichever of the attempt and
 * its settlement reaches the row first decides the outcome, and the table never grows with use.
 *
 * A writer has one attempt open at a time.
 */
export class Writer {
  readonly #table: string;
  readonly #name: string;
  readonly #mark: Mark;
  #attempt = 0;

  constructor(schema: Schema, mark: Mark) {
    this.#table = schema.writers;
    this.#name = bytes(mark.writer);
    this.#mark = mark;
  }

  beginAttempt(): void {
    this.#attempt = ++attempts;
  }

  /** Records the attempt's outcome if the condition holds, unless it has one already. */
  record({ written }: { written: boolean }, condition = "true"): string {
    const mark = integer(written ? this.#mark.number : 0);
    return `
      INSERT INTO ${this.#table} AS w
      SELECT ${this.#name}, ${integer(this.#attempt)}, ${written}, now(), ${mark} WHERE ${condition}
      ON CONFLICT (writer) DO UPDATE
      SET attempt = excluded.attempt, written = excluded.written, seen = excluded.seen,
        mark = greatest(w.mark, excluded.mark)
      WHERE w.attempt < excluded.attempt`;
  }

  /** A condition that holds if the database lacks the writer's previous batch. */
  isRolledBack(): string {
    const mark = `SELECT mark FROM ${this.#table} WHERE writer = ${this.#name}`;
    return `coalesce((${mark}), 0) <> ${integer(this.#mark.previous)}`;
  }

  /** A condition that holds if the attempt is recorded as written. */
  isWritten(): string {
    return `EXISTS (
      SELECT 1 FROM ${this.#table}
      WHERE writer = ${this.#name} AND attempt = ${integer(this.#attempt)} AND written)`;
  }
}
