import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import { plainForms } from "../values/form.js";
import type { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import { descriptorOf, type Property } from "../values/properties.js";
import { ABSENT } from "../values/stored.js";
import { arrayFacade, indexOf } from "./array-facade.js";
import type { Cell } from "./cell.js";
import { type Change, Draft, type Question } from "./draft.js";
import type { Graph } from "./graph.js";
import type { Mirror, Proxied } from "./mirror.js";
import { CellsByPosition, Positions } from "./positions.js";
import type { Sealer } from "./sealer.js";

/** The draft of an array. Cells go by position in the base, so that `shift` moves none of them. */
export class ListDraft extends Draft<List> implements Proxied {
  mirror: Mirror | undefined = undefined;
  /** The positions of index 0 and of the end. */
  private start = 0;
  private end = this.base.length;
  /** From this position on, the base's items were cut off. */
  private cut = Infinity;
  private sawLength = false;
  /** The base must be this long for the writes to have left the length alone. */
  private reach = 0;
  /** The primitives that were read and have no cell. A scan is noted here, at a bit for each. */
  private scanned: Positions | undefined = undefined;

  constructor(graph: Graph, base: List, place: Place) {
    super(graph, base, plainForms.list, place, new CellsByPosition());
  }

  get length(): number {
    return (this.graph.owner.tracer ? this.ask("size") : this.answer("size", undefined)) as number;
  }

  /** Whether any element may be written, without a word from the language. */
  get isFree(): boolean {
    return this.integrity === "open" && !this.mirror;
  }

  override get(key: unknown): unknown {
    if (!isIndex(key)) return key === "length" ? this.length : super.get(key);
    const value = this.element(key);
    return value === ABSENT ? undefined : value;
  }

  override set(key: unknown, value: unknown): void {
    if (isIndex(key) && this.isFree) this.change("set", key + 0, value);
    else super.set(key, value);
  }

  override get touched(): readonly Cell[] {
    for (const position of this.scanned ?? []) {
      const cell = this.cell(position);
      cell.open(cell.stored);
    }
    this.scanned = undefined;
    return super.touched;
  }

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
    for (const key of latest === this.base ? [] : (this.scanned ?? [])) {
      if (Object.is(latest.get(key), this.base.get(key))) continue;
      stale.push({ parent: this.place, key, isProperty: true });
    }
    const holds = this.sawLength ? latest.length === this.base.length : latest.length >= this.reach;
    if (!holds) stale.push(this.placeOf("length"));
  }

  override rebase(latest: List): void {
    super.rebase(latest);
    if (!this.sawLength) this.end = latest.length;
  }

  seal(sealer: Sealer): List {
    const { start, end, base } = this;
    const isIntact = start === 0 && end === base.length && this.cut === Infinity;
    if (isIntact && this.cells.items.length === 0) return base.withIntegrity(this.integrity);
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
    const cell = this.cells.get(position);
    const isGone = position >= this.cut && !cell?.isWritten;
    if (question === "has") return !isGone && this.isPresent(this.cell(position));
    return isGone ? ABSENT : cell ? this.read(cell) : this.readAnew(position);
  }

  protected makeFacade(): object {
    return arrayFacade(this);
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

  private readAnew(position: number): unknown {
    const { base } = this;
    // The bits of a long list would cost more than a few cells.
    if (this.scanned || this.cells.items.length >= base.length >>> 8) {
      const item = base.get(position);
      if (item === null || (typeof item !== "object" && item !== ABSENT)) {
        (this.scanned ??= new Positions(base.length)).add(position);
        return item;
      }
    }
    return this.read(this.addCell(position));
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

function isIndex(key: unknown): key is number {
  return typeof key === "number" && (key | 0) === key && key >= 0;
}

function refuse(property: Property): never {
  throw new ReknitError(
    "UNSTORABLE_VALUE",
    `A stored array cannot gain the property ${String(property)}. Give that to a copy, and ` +
      "store the copy.",
  );
}
