// What a run's own writes do to a range that it lists.
import { type Index, liveEntry, storedEntry } from "../indexes/entries.js";
import type { ActiveVersion } from "./active-version.js";
import { inRange, type Range } from "./range.js";

export interface OwnWrites {
  /** The objects whose committed ids or entries do not count. */
  readonly replaced: ReadonlySet<string>;
  /** The ids or entries in the range that they have now. */
  readonly added: readonly string[];
}

export function ownWritesTo(range: Range, actives: readonly ActiveVersion[]): OwnWrites {
  const replaced = new Set<string>();
  const added: string[] = [];
  for (const active of actives) {
    const { type, id } = active.slot.address;
    if (type !== (range.index ?? range).type) continue;
    const member = range.index ? entryOf(active, range.index) : active.exists ? id : undefined;
    const isOwn = range.index
      ? active.isReplaced || member !== committedEntryOf(active, range.index)
      : active.isReplaced && inRange(range, id);
    if (!isOwn) continue;
    replaced.add(id);
    if (member !== undefined && inRange(range, member)) added.push(member);
  }
  return { replaced, added };
}

/** Read through the drafts, as a rival's write to one attribute may join this run's to another. */
function entryOf(active: ActiveVersion, index: Index): string | undefined {
  const { draft, exists, slot } = active;
  if (!draft) return exists ? committedEntryOf(active, index) : undefined;
  const entry = liveEntry(index, slot.address.id, draft.facade);
  return entry instanceof Error ? undefined : entry.text;
}

function committedEntryOf({ base, slot }: ActiveVersion, index: Index): string | undefined {
  const entry = base.root && storedEntry(index, slot.address.id, base.root);
  return entry instanceof Error ? undefined : entry?.text;
}
