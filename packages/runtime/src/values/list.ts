import type { Integrity } from "./integrity.js";
import {
  ABSENT,
  type Absent,
  depthOf,
  hasLinks,
  type Stored,
  StoredNode,
  weightOf,
} from "./stored.js";
import { Vector } from "./vector.js";

export type Item = Stored | Absent;

let layouts = 0;

/** An immutable array. Changing an item, or adding or removing one at an end, takes log time. */
export class List extends StoredNode {
  readonly kind = "list";

  private constructor(
    readonly items: Vector<Item>,
    /** Where index 0 is in `items`. Removing from the front only moves this. */
    readonly start: number,
    readonly length: number,
    readonly weight: number,
    readonly depth: number,
    readonly hasLinks: boolean,
    /** The same number for lists in which a position in `items` means the same element. */
    readonly layout: number,
    readonly integrity: Integrity,
  ) {
    super();
  }

  /** Takes the array over. */
  static from(items: Item[], integrity: Integrity = "open"): List {
    let weight = 8;
    let depth = 0;
    let links = false;
    for (const item of items) {
      weight += weightOf(item);
      links ||= hasLinks(item);
      depth = Math.max(depth, depthOf(item));
    }
    // A short array that has been pushed onto has much room to spare.
    const vector = Vector.from(items.length < 16 ? items.slice() : items);
    return new List(vector, 0, items.length, weight, depth + 1, links, ++layouts, integrity);
  }

  get(index: number): Item {
    return index < this.length ? this.items.get(this.start + index) : ABSENT;
  }

  slice(from = 0, to = this.length): Item[] {
    const items: Item[] = [];
    for (let index = from; index < to; index++) items.push(this.get(index));
    return items;
  }

  /** The index may be the length, to append. */
  with(index: number, item: Item): List {
    const { start, length, layout, integrity } = this;
    const weight = this.weight + weightOf(item) - (index < length ? weightOf(this.get(index)) : 0);
    const items = this.items.with(start + index, item);
    const depth = Math.max(this.depth, depthOf(item) + 1);
    const links = this.hasLinks || hasLinks(item);
    return new List(
      items,
      start,
      Math.max(length, index + 1),
      weight,
      depth,
      links,
      layout,
      integrity,
    );
  }

  concat(added: readonly Item[]): List {
    const { start, length, layout, integrity } = this;
    let { weight, depth, hasLinks: links } = this;
    for (const item of added) {
      weight += weightOf(item);
      links ||= hasLinks(item);
      depth = Math.max(depth, depthOf(item) + 1);
    }
    const items = this.items.withAll(start + length, added);
    return new List(items, start, length + added.length, weight, depth, links, layout, integrity);
  }

  withIntegrity(integrity: Integrity): List {
    return integrity === this.integrity ? this : List.from(this.slice(), integrity);
  }

  /** The items from `from` up to `to`, with holes for any past the end. */
  range(from: number, to: number): List {
    if (from === 0 && to === this.length) return this;
    const length = to - from;
    const moved = from + Math.abs(this.length - to);
    if (moved > length || this.start + from > length + 32) {
      return List.from(this.slice(from, to), this.integrity);
    }

    let { items, weight } = this;
    // Clearing what is cut off lets its memory go.
    const clear = (index: number): void => {
      weight += index < this.length ? -weightOf(this.get(index)) : weightOf(ABSENT);
      items = items.with(this.start + index, ABSENT);
    };
    for (let index = 0; index < from; index++) clear(index);
    for (let index = Math.min(to, this.length); index < Math.max(to, this.length); index++) {
      clear(index);
    }
    return new List(
      items,
      this.start + from,
      length,
      weight,
      this.depth,
      this.hasLinks,
      this.layout,
      this.integrity,
    );
  }
}
