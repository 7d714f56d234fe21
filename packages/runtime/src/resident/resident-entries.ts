import { type EntryChange, idIn, storedEntry } from "../indexes/entries.js";
import type { IndexRange } from "../transactions/range.js";
import type { Version } from "../transactions/version.js";
import { SortedIds } from "./sorted-ids.js";

/** The entries of all indexes that exist now, or in some snapshot. */
export class ResidentEntries {
  readonly #byIndex = new Map<string, SortedIds>();
  /** The removed ones, oldest first, by their index's name and their text. */
  readonly #removed = new Map<string, EntryChange & { readonly time: number }>();

  apply(change: EntryChange, time: number): void {
    const { index, text, isAdded } = change;
    this.#removed.delete(index.name + text);
    if (!isAdded) return void this.#removed.set(index.name + text, { ...change, time });
    const entries = this.#byIndex.get(index.name) ?? new SortedIds();
    entries.add(text);
    this.#byIndex.set(index.name, entries);
  }

  /** Forgets those that were removed by `time`. */
  forget(time: number): void {
    for (const [key, removed] of this.#removed) {
      if (removed.time > time) return;
      this.#removed.delete(key);
      this.#byIndex.get(removed.index.name)?.delete(removed.text);
    }
  }

  /** With `versionOf`, as a snapshot has them: an entry counts if its object bears it out. */
  list(range: IndexRange, versionOf?: (id: string) => Version | undefined): string[] {
    const exists = (text: string): boolean => {
      if (!versionOf) return !this.#removed.has(range.type + text);
      const root = versionOf(idIn(text))?.root;
      const entry = root && storedEntry(range.index, idIn(text), root);
      return !(entry instanceof Error) && entry?.text === text;
    };
    const entries: string[] = [];
    for (const text of this.#byIndex.get(range.type)?.within(range) ?? []) {
      if (entries.length === range.limit) break;
      if (exists(text)) entries.push(text);
    }
    return entries;
  }

  get hasRemoved(): boolean {
    return this.#removed.size > 0;
  }

  clear(): void {
    this.#byIndex.clear();
    this.#removed.clear();
  }
}
