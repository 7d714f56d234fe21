// The reads of an array's draft that have no cell. They take a bit each, and are as exact as cells:
// `orders.filter((order) => order.isOpen)` reads that each element is a record, and its `isOpen`.
import { appended, empty } from "../values/appended.js";
import type { List } from "../values/list.js";
import type { Place } from "../values/path.js";
import type { Shape } from "../values/shape.js";
import { ABSENT, isPrimitive } from "../values/stored.js";
import { Table } from "../values/table.js";
import { MASK, WIDTH } from "../values/vector.js";
import { isSameKind } from "./cell.js";
import { type Draft, Holder } from "./draft.js";
import type { ListDraft } from "./list-draft.js";
import { Positions } from "./positions.js";

/** The records in which one property was read, and where the last of them had it. */
interface Property {
  readonly key: string;
  readonly positions: Positions;
  shape: Shape | undefined;
  slot: number;
}

/** Each takes a bit for every element. Records that are read by computed names get drafts. */
const MOST_PROPERTIES = 16;

export class Scan {
  /** The primitives that were read, and the records that were glanced at. */
  readonly elements: Positions;
  private properties: Property[] = empty;

  /** The leaf of the base that was last read, and the positions in it. The next read is mostly near. */
  private leaf: readonly unknown[] = [];
  private leafStart = 0;
  private leafEnd = 0;

  constructor(private base: List) {
    this.elements = new Positions(base.length);
  }

  itemAt(position: number): unknown {
    const isNear = position >= this.leafStart && position < this.leafEnd;
    return isNear ? this.leaf[position - this.leafStart] : this.moveTo(position);
  }

  /** Reads a record's property if it is a primitive, and otherwise gives `ABSENT`. */
  takeProperty(position: number, key: string): unknown {
    const { properties } = this;
    let at = 0;
    while (at < properties.length && (properties[at] as Property).key !== key) at++;
    const property = at < properties.length ? properties[at] : this.addProperty(key);
    if (property === undefined) return ABSENT;
    const record = this.itemAt(position) as Table;
    if (record.shape !== property.shape) {
      property.shape = record.shape;
      property.slot = record.shape.find(key);
    }
    const value = record.valueAt(property.slot);
    if (!isPrimitive(value)) return ABSENT;
    property.positions.add(position);
    return value;
  }

  rebase(latest: List): void {
    this.base = latest;
    this.leafEnd = 0;
  }

  /** Each read, as a position and, for a property, its name. */
  *[Symbol.iterator](): Generator<[number, string?]> {
    for (const position of this.elements) yield [position];
    for (const { key, positions } of this.properties) for (const at of positions) yield [at, key];
  }

  findStale(latest: List, parent: Place | undefined, stale: (Place | undefined)[]): void {
    for (const position of this.elements) {
      const was = this.base.get(position);
      const now = latest.get(position);
      if (Object.is(was, now)) continue;
      const place = { parent, key: position, isProperty: true };
      if (!(was instanceof Table && isSameKind(was, now) && was.integrity === now.integrity)) {
        stale.push(place);
        continue;
      }
      for (const { key, positions } of this.properties) {
        if (!positions.has(position) || Object.is(was.get(key), (now as Table).get(key))) continue;
        stale.push({ parent: place, key, isProperty: true });
      }
    }
  }

  private moveTo(position: number): unknown {
    const { items, start, length } = this.base;
    if (position >= length) return ABSENT;
    this.leaf = items.leafOf(start + position);
    this.leafStart = position - ((start + position) & MASK);
    this.leafEnd = Math.min(this.leafStart + WIDTH, length);
    return this.leaf[position - this.leafStart];
  }

  private addProperty(key: string): Property | undefined {
    if (this.properties.length === MOST_PROPERTIES) return undefined;
    const positions = new Positions(this.base.length);
    const property = { key, positions, shape: undefined, slot: -1 };
    this.properties = appended(this.properties, property);
    return property;
  }
}

/** Stands for a record in an array for as long as compiled code only reads primitives from it. */
export class Glance extends Holder {
  constructor(
    private readonly list: ListDraft,
    private readonly position: number,
  ) {
    super();
  }

  get draft(): Draft {
    return this.list.recordAt(this.position);
  }

  get facade(): object {
    return this.draft.facade;
  }

  get(key: unknown): unknown {
    const value = typeof key === "string" ? this.list.peek(this.position, key) : ABSENT;
    return typeof value === "symbol" ? this.draft.get(key) : value;
  }

  set(key: unknown, value: unknown): void {
    this.draft.set(key, value);
  }
}
