import { isSameValue } from "./stored.js";

const SCAN_LIMIT = 8;
const none: never[] = [];

/**
 * Items in the order in which they were added, found by their keys. Every call makes several of
 * these and most hold an item or two, where a search costs much less than making a Map.
 */
export class KeyedList<T extends { readonly key: unknown }> {
  #items: T[] = none;
  #index: Map<unknown, T> | undefined;

  /** Ask again after an `add`. */
  get items(): readonly T[] {
    return this.#items;
  }

  get(key: T["key"]): T | undefined {
    if (this.#index) return this.#index.get(key);
    const items = this.#items;
    if (typeof key === "string") {
      // V8 compares by address at a place that has seen only names.
      for (let at = 0; at < items.length; at++) if (items[at]?.key === key) return items[at];
      return undefined;
    }
    for (let at = 0; at < items.length; at++) {
      if (isSameValue((items[at] as T).key, key)) return items[at];
    }
    return undefined;
  }

  /** Its key must be new. */
  add(item: T): T {
    // A first `push` would make room for 17.
    if (this.#items === none) this.#items = [item];
    else if (this.#items.length === 1) this.#items = [this.#items[0] as T, item];
    else if (this.#items.push(item) > SCAN_LIMIT) {
      if (this.#index) this.#index.set(item.key, item);
      else this.#index = new Map(this.#items.map((each) => [each.key, each]));
    }
    return item;
  }
}
