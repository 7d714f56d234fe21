// Which of the commits in line may pass each other, and which may share a batch.
import { changesIds, type Commit, type Slot, type Update } from "../transactions/keeper.js";
import { uniqueKeyOf } from "../transactions/uniqueness.js";
import { keyOf } from "../values/handle.js";

/** What some commits read and write. */
export class Footprint {
  readonly #isWritten = new Map<Slot, boolean>();
  /** Types, indexes and parts of indexes. */
  readonly #listed = new Set<string>();
  readonly #resized = new Set<string>();

  add(commit: Commit): void {
    for (const part of partsListedBy(commit)) this.#listed.add(part);
    for (const update of commit.updates) {
      const { slot, before, after } = update;
      if (!this.#isWritten.get(slot)) this.#isWritten.set(slot, after !== before);
      for (const part of partsChangedBy(update)) this.#resized.add(part);
    }
  }

  meets(commit: Commit): boolean {
    const clashes = (update: Update): boolean => {
      const { slot, before, after } = update;
      if (this.#listed.size > 0 && partsChangedBy(update).some((part) => this.#listed.has(part)))
        return true;
      return after === before ? this.#isWritten.get(slot) === true : this.#isWritten.has(slot);
    };
    return (
      commit.updates.some(clashes) || partsListedBy(commit).some((part) => this.#resized.has(part))
    );
  }
}

/**
 * The unique keys that a batch gives or takes. A store checks listings before it writes, and those
 * of unique keys were not validated against the line. So one of these has to wait for the next batch.
 */
export class UniqueKeys {
  readonly #keys = new Set<string>();

  add({ updates }: Commit): void {
    for (const { entries } of updates) {
      for (const entry of entries) if (entry.index.isUnique) this.#keys.add(uniqueKeyOf(entry));
    }
  }

  areListedBy({ listings }: Commit): boolean {
    return listings.some(({ range }) => range.index && this.#keys.has(range.type + range.after));
  }
}

/** The type whose ids an update changes, if it does, and the indexes whose entries it changes. */
export function setsChangedBy(update: Update): string[] {
  const indexes = update.entries.map(({ index }) => index.name);
  return changesIds(update) ? [update.slot.address.type, ...indexes] : indexes;
}

function partsChangedBy(update: Update): string[] {
  const parts = update.entries.map(({ index, part }) => keyOf(index.name, part));
  return parts.concat(setsChangedBy(update));
}

function partsListedBy({ listings }: Commit): string[] {
  return listings.map(({ range }) =>
    range.index && range.part ? keyOf(range.type, range.part) : range.type,
  );
}
