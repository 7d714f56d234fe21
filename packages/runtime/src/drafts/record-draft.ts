// Most properties hold primitives, and are read and then perhaps replaced. Those need no cell: a
// record's draft keeps them in slots, with a bit for each that was read and for each that was written.
import type { Place } from "../values/path.js";
import { isPrimitive, type Stored } from "../values/stored.js";
import type { Table } from "../values/table.js";
import { Cell } from "./cell.js";
import type { Sealer } from "./sealer.js";
import { TableDraft } from "./table-draft.js";

/** The draft of an object or an instance, less what the language says of properties. */
export abstract class RecordDraft extends TableDraft {
  /** The base's values, or a copy of them with the writes, and with a property's cell if it has one. */
  private slots: readonly unknown[] = this.base.slots;
  private readSlots = 0;
  /** Only a slot that was read is written, so its key is there in any version that is merged. */
  private writtenSlots = 0;

  /** A property's value if that is at hand, and otherwise some symbol. */
  protected peek(name: string): unknown {
    const at = this.base.shape.slotOf(name);
    if (at < 0) return UNKNOWN;
    const slot = this.slots[at];
    if (isPrimitive(slot)) {
      this.readSlots |= 1 << at;
      return slot;
    }
    return slot instanceof Cell ? (slot.isWritten ? slot.value : slot.opened) : UNKNOWN;
  }

  /** Replaces a primitive that was read by another, unless that takes a cell. */
  protected poke(name: string, value: unknown): boolean {
    const at = this.base.shape.slotOf(name);
    if (at < 0 || !has(this.readSlots, at) || !isPrimitive(value)) return false;
    this.owner.willWrite();
    this.writtenSlots |= 1 << at;
    this.fill(at, value);
    return true;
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
      const key = base.shape.keys.root[at];
      const now = latest.shape === base.shape ? latest.slots[at] : latest.get(key);
      if (!Object.is(now, base.slots[at])) stale.push(this.placeOf(key as string));
    }
    super.findStale(latest, stale);
  }

  override rebase(latest: Table): void {
    if (latest === this.base) return;
    if (latest.shape !== this.base.shape) this.spill();
    const { slots, writtenSlots } = this;
    super.rebase(latest);
    this.slots = latest.slots;
    for (let at = 0; writtenSlots >>> at > 0; at++)
      if (has(writtenSlots, at)) this.fill(at, slots[at]);
    for (const cell of this.cells.items) this.takeSlot(cell);
  }

  override seal(sealer: Sealer): Stored {
    return this.sealOver(this.base.withSlots(this.slots, this.writtenSlots), sealer);
  }

  protected override addCell(key: unknown): Cell {
    return this.takeSlot(super.addCell(key));
  }

  /** From now on the cell stands for its property, and knows what was done to the slot. */
  private takeSlot(cell: Cell): Cell {
    const at = typeof cell.key === "string" ? this.base.shape.slotOf(cell.key) : -1;
    if (at < 0) return cell;
    if (has(this.readSlots, at)) cell.open(cell.stored);
    if (has(this.writtenSlots, at)) this.apply("set", cell.key, this.slots[at]);
    this.readSlots &= ~(1 << at);
    this.writtenSlots &= ~(1 << at);
    this.fill(at, cell);
    return cell;
  }

  private spill(): void {
    const { base, readSlots } = this;
    for (let at = 0; readSlots >>> at > 0; at++)
      if (has(readSlots, at)) this.addCell(base.shape.keys.root[at]);
  }

  private fill(at: number, content: unknown): void {
    if (this.slots === this.base.slots) this.slots = this.slots.slice();
    (this.slots as unknown[])[at] = content;
  }
}

const UNKNOWN = Symbol("unknown");

function has(bits: number, at: number): boolean {
  return ((bits >>> at) & 1) === 1;
}
