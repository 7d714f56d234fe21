// What a run's own writes do to a range that it lists.
import type { Cell } from "../drafts/cell.js";
import type { RootDraft } from "../drafts/instance-draft.js";
import type { ReknitError } from "../errors.js";
import { type Entry, type Index, liveEntry, storedEntry } from "../indexes/entries.js";
import { isObject } from "../values/stored.js";
import type { ActiveVersion } from "./active-version.js";
import { inRange, type Range } from "./range.js";

export interface OwnWrites {
  /** The committed objects whose ids or entries do not count. */
  readonly replaced: Set<string>;
  /** The ids or entries that the run has put in the range. */
  readonly added: string[];
}

export function ownWritesTo(range: Range, actives: readonly ActiveVersion[]): OwnWrites {
  const { type } = range.index ?? range;
  const own: OwnWrites = { replaced: new Set(), added: [] };
  for (const active of actives.filter(({ slot }) => slot.address.type === type)) {
    const { exists, base, slot } = active;
    const { id } = slot.address;
    if (range.index) noteEntry(own, active, range, range.index);
    else if (exists === !!base.root || !inRange(range, id)) continue;
    else if (exists) own.added.push(id);
    else own.replaced.add(id);
  }
  return own;
}

/** It reads through the drafts, as a rival's write to one attribute may join this run's to another. */
function noteEntry(own: OwnWrites, active: ActiveVersion, range: Range, index: Index): void {
  const { draft, base, isReplaced, slot } = active;
  const isMoved = draft && mayHaveMoved(draft, index);
  if (!isMoved && !isReplaced) return;
  const { id } = slot.address;
  const text =
    draft && (isMoved ? textOf(liveEntry(index, id, draft.facade)) : firstText(draft, index));
  if (base.root && !isReplaced && text === textOf(storedEntry(index, id, base.root))) return;
  if (base.root) own.replaced.add(id);
  if (text !== undefined && inRange(range, text)) own.added.push(text);
}

/** It reads nothing, so an object that the run has only looked at adds no conflict. */
function mayHaveMoved({ touched, graph }: RootDraft, { attributes, paths }: Index): boolean {
  // A Date changes in place, and an alias or a cycle leads to an attribute by another name.
  const mayChange = (cell: Cell): boolean => cell.isWritten || isObject(cell.opened);
  const isAny = graph.openNodes.length > 0 || paths.some((path) => path.length > 1);
  return touched.some(
    (cell) => mayChange(cell) && (isAny || attributes.includes(cell.key as string)),
  );
}

const firstTexts = new WeakMap<RootDraft, Map<Index, string | undefined>>();

/** The entry of an object as the run created it. A loop that finds and creates asks again and again. */
function firstText(draft: RootDraft, index: Index): string | undefined {
  let texts = firstTexts.get(draft);
  if (!texts) firstTexts.set(draft, (texts = new Map()));
  if (!texts.has(index))
    texts.set(index, textOf(storedEntry(index, draft.graph.address.id, draft.base)));
  return texts.get(index);
}

/** A value that has no entry fails the commit, if it is still there by then. */
function textOf(entry: Entry | ReknitError): string | undefined {
  return entry instanceof Error ? undefined : entry.text;
}
