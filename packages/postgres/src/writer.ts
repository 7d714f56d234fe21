import { randomUUID } from "node:crypto";
import { bytes, integer } from "./literals.js";
import type { Schema } from "./schema.js";

/** How long a silent writer's row is kept, and so how late a lost message can be fenced off. */
export const WRITER_LIFETIME = "interval '1 day'";

/**
 * Gives each attempt at a batch its commit id: the writer's name and a rising number. The writer's
 * row records the latest, and only a higher one can replace it. So whichever of the attempt and
 * its settlement reaches the row first decides the outcome, and the table never grows with use.
 *
 * A writer has one attempt open at a time.
 */
export class Writer {
  readonly #table: string;
  readonly #name = bytes(randomUUID());
  #attempt = 0;

  constructor(schema: Schema) {
    this.#table = schema.writers;
  }

  beginAttempt(): void {
    this.#attempt++;
  }

  /** Records the attempt's outcome if the condition holds, unless it has one already. */
  record(outcome: { written: boolean }, condition = "true"): string {
    return `
      INSERT INTO ${this.#table} AS w
      SELECT ${this.#name}, ${integer(this.#attempt)}, ${outcome.written}, now() WHERE ${condition}
      ON CONFLICT (writer) DO UPDATE
      SET attempt = excluded.attempt, written = excluded.written, seen = excluded.seen
      WHERE w.attempt < excluded.attempt`;
  }

  /** A condition that holds if the attempt is recorded as written. */
  isWritten(): string {
    return `EXISTS (
      SELECT 1 FROM ${this.#table}
      WHERE writer = ${this.#name} AND attempt = ${integer(this.#attempt)} AND written)`;
  }
}
