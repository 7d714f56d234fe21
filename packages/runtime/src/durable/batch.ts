// What some commits come to, for a store: one check or write for each object.
import type { Slot, Update } from "../transactions/keeper.js";
import { BATCH_BYTES, type InLine } from "./line.js";
import { changeOf, revisionOf } from "./log.js";
import type { Work } from "./pace.js";
import type { Batch, Check, EntryWrite, Write } from "./store.js";

export interface Contents extends Pick<Batch, "checks" | "ranges" | "writes"> {
  readonly entries: readonly EntryWrite[];
  /** How many of the commits it holds. The rest did not fit. */
  readonly count: number;
  /** One for each object, from before the first commit to after the last. */
  readonly updates: readonly Update[];
}

export function* contentsOf(entries: readonly InLine[], token: string): Work<Contents> {
  const updates = netUpdates(entries);
  const changes = new Map<Slot, Write["change"]>();
  let bytes = 0;
  for (const [count, { commit }] of entries.entries()) {
    // Only encoding shows the size. An object that later commits write too must be encoded again.
    if (bytes >= BATCH_BYTES)
      return yield* cutShort(entries.slice(0, count), token, updates, changes);
    for (const { slot } of commit.updates) {
      const update = updates.get(slot) as Update;
      if (changes.has(slot) || !isWrite(update)) continue;
      const change = yield* encode(update, token);
      changes.set(slot, change);
      if (change.kind !== "delete") bytes += change.bytes.length;
    }
  }
  return assemble(entries, updates, changes);
}

function* cutShort(
  entries: readonly InLine[],
  token: string,
  encoded: ReadonlyMap<Slot, Update>,
  changes: Map<Slot, Write["change"]>,
): Work<Contents> {
  const updates = netUpdates(entries);
  for (const [slot, update] of updates) {
    if (!isWrite(update)) changes.delete(slot);
    else if (update.after !== encoded.get(slot)?.after)
      changes.set(slot, yield* encode(update, token));
  }
  return assemble(entries, updates, changes);
}

function encode({ slot, before, after }: Update, token: string): Work<Write["change"]> {
  after.token = token;
  return changeOf(slot.address.type, before, after);
}

function assemble(
  entries: readonly InLine[],
  updates: ReadonlyMap<Slot, Update>,
  changes: ReadonlyMap<Slot, Write["change"]>,
): Contents {
  const checks: Check[] = [];
  const writes: Write[] = [];
  for (const [slot, { before }] of updates) {
    const { type, id } = slot.address;
    const change = changes.get(slot);
    if (change) writes.push({ type, id, expected: revisionOf(before), change });
    else checks.push({ type, id, expected: revisionOf(before) });
  }
  const ranges = entries.flatMap(({ commit }) =>
    commit.listings.map(({ range, ids }) => ({ ...range, ids })),
  );
  const net = [...updates.values()];
  return { count: entries.length, updates: net, checks, ranges, writes, entries: entriesOf(net) };
}

/** The last change to an entry stands. */
function entriesOf(updates: readonly Update[]): EntryWrite[] {
  const net = new Map<string, EntryWrite>();
  for (const { entries } of updates) {
    for (const { index, text, part, isAdded } of entries) {
      net.set(index.name + text, { type: index.name, id: text, part, isAdded });
    }
  }
  return [...net.values()];
}

function isWrite({ before, after }: Update): boolean {
  return after !== before && (before.root !== undefined || after.root !== undefined);
}

function netUpdates(entries: readonly InLine[]): Map<Slot, Update> {
  const net = new Map<Slot, Update>();
  for (const { commit } of entries) {
    for (const update of commit.updates) {
      const first = net.get(update.slot);
      if (!first) net.set(update.slot, update);
      else
        net.set(update.slot, { ...update, before: first.before, entries: joined(first, update) });
    }
  }
  return net;
}

function joined({ entries }: Update, next: Update): Update["entries"] {
  return next.entries.length > 0 ? entries.concat(next.entries) : entries;
}
