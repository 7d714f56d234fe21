// A commit that gives an object a unique key also lists the key's entries, and expects none of
// another object. So the checks against phantoms keep keys unique, and cost no read beforehand.
import { spell } from "../classes/indexes.js";
import { ReknitError } from "../errors.js";
import { type EntryChange, idIn, type Index, keysIn } from "../indexes/entries.js";
import { empty } from "../values/appended.js";
import type { Commit, Session } from "./keeper.js";
import { type Listing, rangeOf } from "./range.js";

/**
 * Adds those listings. If a key is known to be taken, the commit writes nothing: it only has that,
 * and all that was read, confirmed before its caller is told.
 */
export function withUniqueKeys(commit: Commit, session: Session): Commit {
  const listings = [...commit.listings];
  let duplicate: ReknitError | undefined;
  for (const changes of uniqueChangesOf(commit).values()) {
    const textsOf = (isAdded: boolean): string[] =>
      changes.filter((change) => change.isAdded === isAdded).map(({ text }) => text);
    const [added, removed] = [textsOf(true), textsOf(false)];
    if (added.length === 0) continue;
    const { index, text, part } = changes[0] as EntryChange;
    const range = { ...rangeOf(index, [keysIn(text)], removed.length + 1), part };
    const listing: Listing = { range, ids: session.listed(range) ?? removed };
    listings.push(listing);
    const holders = listing.ids.filter((id) => !removed.includes(id)).concat(added);
    if (holders.length > 1) duplicate ??= duplicateIn(index, holders);
  }
  if (!duplicate) return { ...commit, listings };
  const updates = commit.updates.map((one) => ({ ...one, after: one.before, entries: empty }));
  return { ...commit, updates, listings, duplicate };
}

/** Names a unique key among those of all indexes. */
export function uniqueKeyOf({ index, text }: EntryChange): string {
  return index.name + keysIn(text);
}

/** The ids of objects that share a key, for messages. */
export function describeHolders(entries: readonly string[]): string {
  return entries.map((entry) => JSON.stringify(idIn(entry))).join(" and ");
}

function uniqueChangesOf({ updates }: Commit): Map<string, EntryChange[]> {
  const byKey = new Map<string, EntryChange[]>();
  for (const change of updates.flatMap(({ entries }) => entries)) {
    const key = change.isUnique && uniqueKeyOf(change);
    if (key && !byKey.get(key)?.push(change)) byKey.set(key, [change]);
  }
  return byKey;
}

function duplicateIn({ type, attributes }: Index, entries: readonly string[]): ReknitError {
  return new ReknitError(
    "ALREADY_EXISTS",
    `${type} ${describeHolders(entries.slice(0, 2))} would have the same ${spell(attributes)}, ` +
      "which is unique. Nothing was written. Use other values, or find() the object that has them.",
  );
}
