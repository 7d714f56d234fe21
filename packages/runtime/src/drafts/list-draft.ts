import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import type { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import { descriptorOf, type Property } from "../values/properties.js";
import { ABSENT } from "../values/stored.js";
import { arrayFacade, indexOf } from "./array-facade.js";
import type { Cell } from "./cell.js";
import { type Change, Draft, type Question } from "./draft.js";
import type { Mirror, Proxied } from "./mirror.js";
import type { Sealer } from "./sealer.js";

/** The draft of an array. Cells go by position in the base, so that `shift` moves none of them. */
export class ListDraft extends Draft<List> implements Proxied {
  readonly facade: object = arrayFacade(this);
  mirror: Mirror | undefined = undefined;
  /** The positions of index 0 and of the end. */
  private start = 0;
  private end = this.base.length;
  /** From this position on, the base's items were cut off. */
  private cut = Infinity;
  private sawLength = false;
  /** The base must be this long for the writes to have left the length alone. */
  private reach = 0;

  describe(property: Property): PropertyDescriptor | undefined {
    if (property === "length") return { value: this.ask("size"), writable: true };
    const index = indexOf(property);
    const value = index === undefined ? ABSENT : this.ask("get", index);
    return value === ABSENT ? undefined : descriptorOf(property, value, true);
  }

  assign(property: Property, value: unknown): void {
    const index = indexOf(property);
    if (index !== undefined) return this.change("set", index, value);
    if (property !== "length") refuse(property);
    const length = Number(value);
    if (length >>> 0 !== length) throw new RangeError("Invalid array length");
    if (length !== this.ask("size")) this.change("resize", length);
  }

  setEnumerable(property: Property): void {
    refuse(property);
  }

  get sawShape(): boolean {
    return this.sawLength;
  }

  override findStale(latest: List, stale: (Place | undefined)[]): void {
    super.findStale(latest, stale);
    const holds = this.sawLength ? latest.length === this.base.length : latest.length >= this.reach;
    if (!holds) stale.push(this.placeOf("length"));
  }

  override rebase(latest: List): void {
    super.rebase(latest);
    if (!this.sawLength) this.end = latest.length;
  }

  seal(sealer: Sealer): List {
    const { start, end, base } = this;
    const kept = Math.min(this.cut, base.length);
    let list = base.range(0, kept);
    const isAppend = end - kept <= this.cells.items.length;
    if (!isAppend) list = list.range(0, end);
    const put = (position: number, cell: Cell | undefined): void => {
      if (cell?.isWritten) {
        const { value } = cell;
        list = list.with(
          position,
          value === ABSENT ? value : sealer.seal(position - start, true, value),
        );
      } else if (cell && position < kept) {
        const sealed = sealer.reseal(cell);
        if (!Object.is(sealed, cell.stored)) list = list.with(position, sealed);
      } else if (position >= list.length) list = list.with(position, ABSENT);
    };
    for (const cell of this.cells.items) {
      const position = cell.key as number;
      if (position >= start && position < Math.min(end, list.length)) put(position, cell);
    }
    while (list.length < end)
      put(list.length, list.length < start ? undefined : this.cells.get(list.length));
    return list.range(start, end).withIntegrity(this.integrity);
  }

  protected answer(question: Question, index: unknown): unknown {
    if (question === "size") {
      this.sawLength = true;
      return this.end - this.start;
    }
    const position = this.start + (index as number);
    const isGone = position >= this.cut && !this.cells.get(position)?.isWritten;
    if (question === "has") return !isGone && this.isPresent(this.cell(position));
    return isGone ? ABSENT : this.read(this.cell(position));
  }

  protected apply(change: Change, index: unknown, value: unknown): void {
    const position = this.start + (index as number);
    if (change === "resize") return this.resize(position);
    if (change === "shift") {
      this.sawLength = true;
      this.start++;
    } else if (position < this.end || change === "set") {
      if (position >= this.end) this.resize(position + 1);
      this.reach = Math.max(this.reach, position + 1);
      const cell = this.cell(position);
      cell.isWritten = true;
      cell.value = change === "set" ? value : ABSENT;
    } else this.ask("size");
  }

  private resize(end: number): void {
    if (end * 8 > limits.objectSize) {
      throw limitExceeded(`An array of ${end} elements is too large`, "Use a Map for sparse data");
    }
    this.ask("size");
    if (end < this.end) this.cut = Math.min(this.cut, end);
    for (let position = end; position < this.end; position++) {
      const cell = this.cells.get(position);
      if (cell) cell.isWritten = false;
    }
    this.end = end;
  }
}

function refuse(property: Property): never {
  throw new ReknitError(
    "UNSTORABLE_VALUE",
    `A stored array cannot gain the property ${String(property)}. Give that to a copy, and ` +
      "store the copy.",
  );
}
