import type { Schema } from "../classes/schema.js";
import { slotOf } from "../values/shape.js";
import { isPrimitive } from "../values/stored.js";
import type { Table } from "../values/table.js";
import { type Draft, Holder } from "./draft.js";

/** Thrown where a method needs more than slots can do. Nothing has happened by then. */
export const NEEDS_DRAFT = Symbol("needs a draft");

/**
 * `this` for a method that only reads and replaces attributes that hold primitives, in a call that
 * cannot become stale. It is a copy of the values, and notes no reads.
 */
export class Slots extends Holder {
  #values: readonly unknown[];
  #written = 0;

  constructor(
    private readonly base: Table,
    private readonly schema: Schema,
  ) {
    super();
    this.#values = base.slots;
  }

  get draft(): Draft {
    throw NEEDS_DRAFT;
  }

  get facade(): object {
    return this;
  }

  get(key: unknown): unknown {
    return this.#values[this.#positionOf(key)];
  }

  set(key: unknown, value: unknown): void {
    const position = this.#positionOf(key);
    if (!isPrimitive(value)) throw NEEDS_DRAFT;
    if (this.#written === 0) this.#values = this.#values.slice();
    this.#written |= 1 << position;
    (this.#values as unknown[])[position] = value;
  }

  /** The base itself if nothing has changed. */
  seal(): Table {
    return this.base.withSlots(this.#values, this.#written);
  }

  #positionOf(key: unknown): number {
    const stored = typeof key === "string" ? key : this.schema.hidden.get(key as symbol);
    const position = stored === undefined ? -1 : slotOf(this.base.shape.slotKeys, stored);
    if (position < 0 || !isPrimitive(this.#values[position])) throw NEEDS_DRAFT;
    return position;
  }
}
