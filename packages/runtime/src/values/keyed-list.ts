import { appended, empty } from "./appended.js";
import { isSameValue } from "./stored.js";

const SCAN_LIMIT = 8;

/**
 * Items in the order in which they were added, found by their keys. Every call makes several of
 * these and most hold an item or two, where a search costs much less than making a Map.
 */
export class KeyedList<T extends { readonly key: unknown }> {
  /** Ask again after an `add`. */
  items: readonly T[] = empty;
  private index: Map<unknown, T> | undefined = undefined;

  get(key: T["key"]): T | undefined {
    if (this.index) return this.index.get(key);
    const { items } = this;
    for (let at = 0; at < items.length; at++) {
      if (isSameValue((items[at] as T).key, key)) return items[at];
    }
    return undefined;
  }

  /** The same for a property's name. V8 compares by address at a place that has seen only those. */
  named(name: string): T | undefined {
    if (this.index) return this.index.get(name);
    const { items } = this;
    for (let at = 0; at < items.length; at++) if ((items[at] as T).key === name) return items[at];
    return undefined;
  }

  /** Its key must be new. */
  add(item: T): T {
    this.items = appended(this.items as T[], item);
    if (this.items.length > SCAN_LIMIT) {
      if (this.index) this.index.set(item.key, item);
      else this.index = new Map(this.items.map((each) => [each.key, each]));
    }
    return item;
  }
}
