import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import { plainForms } from "../values/form.js";
import type { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import { descriptorOf, type Property } from "../values/properties.js";
import { stampOf } from "../values/stamps.js";
import { ABSENT, isPrimitive, isSameKey } from "../values/stored.js";
import { Reserved, Table } from "../values/table.js";
import { arrayFacade, indexOf } from "./array-facade.js";
import type { Cell } from "./cell.js";
import { type Change, Draft, type Question } from "./draft.js";
import type { Graph } from "./graph.js";
import type { Mirror, Proxied } from "./mirror.js";
import { CellsByPosition } from "./positions.js";
import { Glance, Scan } from "./scan.js";
import type { Sealer } from "./sealer.js";
import type { TableDraft } from "./table-draft.js";

/** The draft of an array. Cells go by position in the base, so that `shift` moves none of them. */
export class ListDraft extends Draft<List> implements Proxied {
  mirror: Mirror | undefined = undefined;
  protected readonly cells = new CellsByPosition();
  /** The positions of index 0 and of the end. */
  private start = 0;
  private end = this.base.length;
  /** From this position on, the base's items were cut off. */
  private cut = Infinity;
  private sawLength = false;
  /** The base must be this long for the writes to have left the length alone. */
  private reach = 0;
  private isWritten = false;
  /** What was read and has no cell. */
  private scan: Scan | undefined = undefined;
  /** The class of the elements, once one has been opened and has needed no upgrade. */
  private stamp: unknown = undefined;

  constructor(graph: Graph, base: List, place: Place) {
    super(graph, base, plainForms.list, place);
  }

  get length(): number {
    if (this.owner.tracer !== undefined) return this.ask("size") as number;
    this.sawLength = true;
    return this.end - this.start;
  }

  /** Whether any element may be written, without a word from the language. */
  get isFree(): boolean {
    return this.integrity === "open" && !this.mirror;
  }

  override get(key: unknown): unknown {
    if (isIndex(key)) return this.item(key);
    return key === "length" ? this.length : super.get(key);
  }

  item(index: number): unknown {
    const value = this.element(index);
    return typeof value === "symbol" && value === ABSENT ? undefined : value;
  }

  /** As `ask("get", index)`, but it may give a holder. */
  element(index: number): unknown {
    const { scan } = this;
    if (this.isWritten || this.owner.tracer !== undefined) return this.lookUp(index);
    const cell = this.cells.get(index);
    if (cell !== undefined) return this.read(cell);
    return scan === undefined ? this.lookUp(index) : this.take(index, scan.itemAt(index), true);
  }

  /** A primitive in a record that has no draft, or `ABSENT` if it takes the draft to say. */
  peek(position: number, key: string): unknown {
    if (this.owner.tracer !== undefined || this.cells.get(position) !== undefined) return ABSENT;
    return (this.scan as Scan).takeProperty(position, key);
  }

  /** The draft of a record of the base, whatever has taken its place since. */
  recordAt(position: number): Draft {
    const cell = this.cell(position);
    if (cell.seen !== "value") this.graph.open(cell, cell);
    return cell.child as Draft;
  }

  override set(key: unknown, value: unknown): void {
    if (isIndex(key) && this.isFree) this.change("set", key + 0, value);
    else super.set(key, value);
  }

  override get touched(): readonly Cell[] {
    for (const [position, key] of this.scan ?? []) {
      const record = this.recordAt(position) as TableDraft;
      if (key !== undefined) record.noteRead(key);
    }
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
    if (latest !== this.base) this.scan?.findStale(latest, this.place, stale);
    const holds = this.sawLength ? latest.length === this.base.length : latest.length >= this.reach;
    if (!holds) stale.push(this.placeOf("length"));
  }

  override rebase(latest: List): void {
    super.rebase(latest);
    this.scan?.rebase(latest);
    if (!this.sawLength) this.end = latest.length;
  }

  seal(sealer: Sealer): List {
    const { start, end, base } = this;
    if (!this.isWritten && this.cells.items.length === 0) return base.withIntegrity(this.integrity);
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
    if (question === "get") return this.readAt(position, false);
    const isGone = position >= this.cut && !this.cells.get(position)?.isWritten;
    return !isGone && this.isPresent(this.cell(position));
  }

  protected makeFacade(): object {
    return arrayFacade(this);
  }

  protected apply(change: Change, index: unknown, value: unknown): void {
    const position = this.start + (index as number);
    this.isWritten = true;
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

  private lookUp(index: number): unknown {
    return this.owner.tracer ? this.consult("get", index) : this.readAt(this.start + index, true);
  }

  private readAt(position: number, mayGlance: boolean): unknown {
    const { base, cells } = this;
    const cell = cells.get(position);
    if (position >= this.cut && !cell?.isWritten) return ABSENT;
    if (cell) return this.read(cell);
    // The bits of a long list would cost more than a few cells.
    if (!this.scan && cells.items.length < base.length >>> 8) return this.open(position);
    return this.take(position, base.get(position), mayGlance);
  }

  /** Reads an item of the base that has no cell, and gives it none if a bit will do. */
  private take(position: number, item: unknown, mayGlance: boolean): unknown {
    const isWhole = isPrimitive(item);
    if (!isWhole && !(mayGlance && this.isRecord(item))) return this.open(position);
    (this.scan ??= new Scan(this.base)).elements.add(position);
    return isWhole ? item : new Glance(this, position);
  }

  private open(position: number): unknown {
    const cell = this.addCell(position);
    const value = this.read(cell);
    const { base, form } = cell.child ?? {};
    if (form?.name && isSameKey((base as Table).get(Reserved.class), stampOf(form))) {
      this.stamp = stampOf(form);
    }
    return value;
  }

  private isRecord(item: unknown): boolean {
    if (!(item instanceof Table)) return false;
    const { kind } = item;
    return (
      kind === "object" || (kind === "instance" && isSameKey(item.get(Reserved.class), this.stamp))
    );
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
