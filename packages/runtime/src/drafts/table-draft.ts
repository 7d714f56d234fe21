import { appended, empty } from "../values/appended.js";
import { startAlike } from "../values/equality.js";
import { isInterned } from "../values/form.js";
import { KeyedList } from "../values/keyed-list.js";
import type { Place } from "../values/path.js";
import { ABSENT, type Key, type Stored } from "../values/stored.js";
import type { Table } from "../values/table.js";
import type { Cell } from "./cell.js";
import { type Change, Draft, type Question } from "./draft.js";
import type { Sealer } from "./sealer.js";

const noCells = new KeyedList<Cell>();

/** The draft of an object, a Map or a Set. */
export abstract class TableDraft extends Draft<Table> {
  protected cells: KeyedList<Cell> = noCells;
  /** In the order that decides where new keys go. Only `writes[cell.order]` is current. */
  private writes: Cell[] = empty;
  private growth = 0;
  private sawSize = false;
  /** How many of the base's keys iteration has passed; `Infinity` once it has seen the end. */
  private keysSeen = 0;

  /** As `ask("get", key)`, but it may give a holder. */
  element(key: unknown): unknown {
    return this.owner.tracer ? this.consult("get", key) : this.read(this.cell(key));
  }

  /** Counts a primitive of the base as read, whatever has been written over it since. */
  noteRead(key: string): void {
    const cell = this.cell(key);
    cell.open(cell.stored);
  }

  /** Live, as a Map's iterator is: it skips what is deleted and reaches what is added. */
  keys(): Generator<unknown> {
    // The tracer hears of the keys in growing batches, so that stopping early stays cheap.
    let told = 0;
    return this.walk((passed) => {
      this.keysSeen = Math.max(this.keysSeen, passed);
      if (passed <= told || !this.owner.tracer) return;
      const count = 4 * passed + 64;
      const keys = this.firstKeys(count, () => {});
      this.owner.tracer.asked(this, "keys", count, keys);
      told = keys.length < count ? Infinity : count;
    });
  }

  get sawShape(): boolean {
    return this.sawSize || this.keysSeen > 0;
  }

  override findStale(latest: Table, stale: (Place | undefined)[]): void {
    super.findStale(latest, stale);
    if (this.sawSize && !this.hasSameSize(latest)) stale.push(this.placeOf("size"));
    else if (!startAlike(this.base, latest, this.keysSeen)) stale.push(this.place);
  }

  override rebase(latest: Table): void {
    super.rebase(latest);
    this.growth = 0;
    for (const { isWritten, value, stored } of this.cells.items) {
      if (isWritten) this.growth += Number(value !== ABSENT) - Number(stored !== ABSENT);
    }
  }

  seal(sealer: Sealer): Stored {
    return this.sealOver(this.base, sealer);
  }

  /** Applies the cells to the base, or to a table that differs from it only where there are none. */
  protected sealOver(table: Table, sealer: Sealer): Table {
    for (const cell of this.cells.items) {
      const sealed = cell.isWritten ? cell.stored : sealer.reseal(cell);
      if (!Object.is(sealed, cell.stored))
        table = table.with(cell.storedKey as Key, sealed as Stored);
    }
    for (let order = 0; order < this.writes.length; order++) {
      const cell = this.writes[order] as Cell;
      if (cell.order !== order) continue;
      const { key, storedKey, isProperty, value } = cell;
      if (cell.wasDeleted && storedKey !== ABSENT) table = table.without(storedKey);
      if (value === ABSENT) continue;
      const sealedKey = sealer.sealKey(key, this.form);
      table = table.with(sealedKey, sealer.seal(key, isProperty, value));
    }
    return table.withIntegrity(this.integrity);
  }

  /** Whether it has gained a key that only decoding can give again. */
  protected get hasInternedKey(): boolean {
    return this.writes.some(
      ({ key, storedKey, value }) => storedKey === ABSENT && value !== ABSENT && isInterned(key),
    );
  }

  protected override addCell(key: unknown): Cell {
    if (this.cells === noCells) this.cells = new KeyedList();
    return super.addCell(key);
  }

  protected answer(question: Question, key: unknown): unknown {
    if (question === "get") return this.read(this.cell(key));
    if (question === "has") return this.isPresent(this.cell(key));
    if (question === "keys") {
      const count = (key as number | undefined) ?? Infinity;
      return this.firstKeys(count, (passed) => (this.keysSeen = Math.max(this.keysSeen, passed)));
    }
    this.sawSize = true;
    return this.base.size + this.growth;
  }

  protected apply(change: Change, key: unknown, value: unknown): void {
    const cell = this.cell(key);
    const was = cell.isWritten ? cell.value : cell.stored;
    const now = change === "set" ? value : ABSENT;
    if (!cell.isWritten || (was === ABSENT && now !== ABSENT)) {
      cell.order = this.writes.length;
      this.writes = appended(this.writes, cell);
    }
    this.growth += Number(now !== ABSENT) - Number(was !== ABSENT);
    cell.wasDeleted ||= now === ABSENT;
    cell.isWritten = true;
    cell.value = now;
  }

  private hasSameSize(latest: Table): boolean {
    // What a write did to the size depends on whether its key was there.
    const grewAlike = ({ storedKey, stored }: Cell): boolean =>
      (stored === ABSENT) === (latest.get(storedKey) === ABSENT);
    return latest.size === this.base.size && this.writes.every(grewAlike);
  }

  private firstKeys(count: number, pass: (passed: number) => void): unknown[] {
    const keys: unknown[] = [];
    for (const key of this.walk(pass)) if (keys.push(key) === count) break;
    return keys;
  }

  /** Tells `pass` how many of the base's keys it has come to. */
  private *walk(pass: (passed: number) => void): Generator<unknown> {
    let passed = 0;
    for (const entry of this.base) {
      pass(++passed);
      const key = this.graph.keyFor(entry.key, this.place);
      if (!this.cells.get(key)?.wasDeleted) yield key;
    }
    pass(Infinity);
    for (let order = 0; order < this.writes.length; order++) {
      const cell = this.writes[order] as Cell;
      const isNew = cell.wasDeleted || cell.stored === ABSENT;
      if (isNew && cell.order === order && cell.value !== ABSENT) yield cell.key;
    }
  }
}
