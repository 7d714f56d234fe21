// Most properties hold primitives, and are read and then perhaps replaced. Those need no cell: a
// record's draft keeps them in slots, with a bit for each that was read and for each that was written.
// Any other property has a cell, and its slot only saves looking that up again.
import type { Place } from "../values/path.js";
import { slotOf } from "../values/shape.js";
import { isPrimitive, type Stored } from "../values/stored.js";
import type { Table } from "../values/table.js";
import type { Cell } from "./cell.js";
import type { Change } from "./draft.js";
import type { Sealer } from "./sealer.js";
import { TableDraft } from "./table-draft.js";

const IN_CELL = Symbol("in a cell");

/** The draft of an object or an instance, less what the language says of properties. */
export abstract class RecordDraft extends TableDraft {
  private slotKeys = this.base.shape.slotKeys;
  /** The base's values, until one is replaced. */
  private slots: readonly unknown[] = this.base.slots;
  /** Those that hold just what code is to get, with nothing more to note. */
  private readySlots = 0;
  private readSlots = 0;
  /** Only a slot that was read is written, so its key is there in any version that is merged. */
  private writtenSlots = 0;

  /** An inner loop may spend half of its time here, so it calls nothing for a slot that is ready. */
  override get(key: unknown): unknown {
    if (typeof key !== "string" || this.owner.tracer !== undefined) return this.lookUp(key);
    const { slotKeys } = this;
    for (let at = 0; at < slotKeys.length; at++) {
      if (slotKeys[at] === key && ((this.readySlots >>> at) & 1) === 1) return this.slots[at];
    }
    return this.fetch(key);
  }

  override get touched(): readonly Cell[] {
    this.spill();
    return super.touched;
  }

  override findStale(latest: Table, stale: (Place | undefined)[]): void {
    const { base, readSlots } = this;
    if (latest === base) return;
    for (let at = 0; readSlots >>> at > 0; at++) {
      if (!has(readSlots, at)) continue;
      const key = this.slotKeys[at] as string;
      const now = latest.shape === base.shape ? latest.slots[at] : latest.get(key);
      if (!Object.is(now, base.slots[at])) stale.push(this.placeOf(key));
    }
    super.findStale(latest, stale);
  }

  override rebase(latest: Table): void {
    if (latest === this.base) return;
    if (latest.shape !== this.base.shape) this.spill();
    const { slots, writtenSlots } = this;
    super.rebase(latest);
    this.slotKeys = latest.shape.slotKeys;
    this.slots = latest.slots;
    this.readySlots = this.readSlots;
    for (let at = 0; writtenSlots >>> at > 0; at++) {
      if (has(writtenSlots, at)) this.fill(at, slots[at]);
    }
    for (const { key } of this.cells.items) this.vacate(this.slotOf(key));
  }

  override seal(sealer: Sealer): Stored {
    return this.sealOver(this.base.withSlots(this.slots, this.writtenSlots), sealer);
  }

  /** `get`, with no help from the slots. */
  protected abstract lookUp(key: unknown): unknown;

  /** Replaces a primitive that was read by another, unless that takes a cell. */
  protected replaceSlot(name: string, value: unknown): boolean {
    const at = this.owner.tracer === undefined ? this.slotOf(name) : -1;
    if (at < 0 || !has(this.readSlots, at) || !isPrimitive(value)) return false;
    this.owner.willWrite();
    this.writtenSlots |= 1 << at;
    this.fill(at, value);
    return true;
  }

  /** From now on the cell stands for its property, and knows what was done to the slot. */
  protected override addCell(key: unknown): Cell {
    const cell = super.addCell(key);
    const at = this.slotOf(key);
    if (at < 0) return cell;
    if (has(this.readSlots, at)) cell.open(cell.stored);
    if (has(this.writtenSlots, at)) super.apply("set", key, this.slots[at]);
    this.readSlots &= ~(1 << at);
    this.writtenSlots &= ~(1 << at);
    this.vacate(at);
    return cell;
  }

  protected override apply(change: Change, key: unknown, value: unknown): void {
    super.apply(change, key, value);
    this.vacate(this.slotOf(key));
  }

  private slotOf(key: unknown): number {
    return typeof key === "string" ? slotOf(this.slotKeys, key) : -1;
  }

  /** Reads a property, and makes its slot ready if it has one. */
  private fetch(key: string): unknown {
    const at = this.slotOf(key);
    if (at < 0) return this.lookUp(key);
    if (isPrimitive(this.slots[at])) this.readSlots |= 1 << at;
    else {
      const value = this.element(key);
      if (typeof value === "symbol") return this.lookUp(key);
      this.fill(at, value);
    }
    this.readySlots |= 1 << at;
    return this.slots[at];
  }

  /** Gives each slot that was read a cell. */
  private spill(): void {
    const { readSlots } = this;
    for (let at = 0; readSlots >>> at > 0; at++) {
      if (has(readSlots, at)) this.addCell(this.slotKeys[at]);
    }
  }

  private vacate(at: number): void {
    if (at < 0) return;
    this.readySlots &= ~(1 << at);
    this.fill(at, IN_CELL);
  }

  private fill(at: number, content: unknown): void {
    if (this.slots === this.base.slots) this.slots = this.slots.slice();
    (this.slots as unknown[])[at] = content;
  }
}

function has(bits: number, at: number): boolean {
  return ((bits >>> at) & 1) === 1;
}
