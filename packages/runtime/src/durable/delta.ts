// The difference between two versions of a value. Nodes that they share are never entered, so
// finding it costs what changed.
import { type Item, List } from "../values/list.js";
import { ABSENT, isSameKey, type Key, type Stored, weightOf } from "../values/stored.js";
import { Table } from "../values/table.js";
import { MASK, WIDTH } from "../values/vector.js";
import { type Decoder, type Encoder, type Json, malformed } from "./encoding.js";
import { HEAVY } from "./pace.js";

export function diff(old: Item, next: Item, encoder: Encoder): Json {
  // What is mostly new is written whole, which an encoder can do a piece at a time.
  if (weightOf(next) > 2 * weightOf(old) + HEAVY) return encoder.encode(next);
  if (old instanceof Table && next instanceof Table && isAlike(old, next))
    return diffTables(old, next, encoder);
  if (!(old instanceof List && next instanceof List && isAlike(old, next)))
    return encoder.encode(next);
  return (
    (old.layout === next.layout && diffInPlace(old, next, encoder)) ||
    diffBySplice(old, next, encoder)
  );
}

export function patch(old: Item, delta: Json | undefined, decoder: Decoder): Item {
  const [tag, ...parts] = Array.isArray(delta) ? delta : [];
  if (tag === "T") {
    let table = old instanceof Table ? old : misfit();
    const [deleted, changes] = parts as [Json[], Json[]];
    for (const key of deleted) table = table.without(decoder.decodeKey(key));
    for (let at = 0; at < changes.length; at += 2) {
      const key = decoder.decodeKey(changes[at]);
      table = table.with(key, patch(table.get(key), changes[at + 1], decoder) as Stored);
    }
    return table;
  }
  if (tag !== "L" && tag !== "S") return decoder.decode(delta);

  let list = old instanceof List ? old : misfit();
  const [start, count, changes] = parts as [number, number, Json[]];
  if (tag === "S") {
    const items = changes.map((item) => decoder.decode(item));
    return List.from(list.slice(0, start).concat(items, list.slice(start + count)), list.integrity);
  }
  list = list.range(start, start + count);
  for (let at = 0; at < changes.length; at += 2) {
    const index = changes[at] as number;
    list = list.with(index, patch(list.get(index), changes[at + 1], decoder));
  }
  return list;
}

function isAlike(old: Table | List, next: Table | List): boolean {
  return old.kind === next.kind && old.integrity === next.integrity;
}

/** `["T", keys to delete, [key, delta, ...]]`. A key that is not there goes to the end. */
function diffTables(old: Table, next: Table, encoder: Encoder): Json {
  const deleted: Json[] = [];
  const changes: Json[] = [];
  const change = (key: Key, from: Item, to: Item): void => {
    if (!Object.is(from, to)) changes.push(encoder.encode(key), diff(from, to, encoder));
  };
  if (isDescendant(old, next)) {
    for (const position of old.differences(next, old.extent)) {
      const { key, value } = old.entryAt(position);
      const now = next.entryAt(position).value;
      if (now !== ABSENT) change(key, value, now);
      else if (value !== ABSENT) deleted.push(encoder.encode(key));
    }
    for (let position = old.extent; position < next.extent; position++) {
      const { key, value } = next.entryAt(position);
      change(key, ABSENT, value);
    }
  } else {
    // The keys that are still in their old order stay. The rest are deleted and added again.
    const entries = [...next];
    let kept = 0;
    for (const { key, value } of old) {
      const entry = entries[kept];
      if (entry && isSameKey(entry.key, key)) change(key, value, entry.value);
      else deleted.push(encoder.encode(key));
      if (entry && isSameKey(entry.key, key)) kept++;
    }
    for (const { key, value } of entries.slice(kept)) change(key, ABSENT, value);
  }
  return deleted.length > next.size ? encoder.encode(next) : ["T", deleted, changes];
}

/** Whether every position of `old` has the same key in `next`, and none has come back to life. */
function isDescendant(old: Table, next: Table): boolean {
  const { index } = old.shape;
  if (!index || index !== next.shape.index || old.extent > next.extent) return false;
  return old.differences(next, old.extent).every((position) => {
    const [a, b] = [old.entryAt(position), next.entryAt(position)];
    return isSameKey(a.key, b.key) && (a.value !== ABSENT || b.value === ABSENT);
  });
}

/** `["L", items dropped from the front, items kept, [index, delta, ...]]`, for a few changes. */
function diffInPlace(old: List, next: List, encoder: Encoder): Json | undefined {
  const dropped = next.start - old.start;
  const kept = Math.min(old.length - dropped, next.length);
  if (dropped < 0 || kept <= 0) return undefined;
  const changed = old.items
    .differences(next.items, next.start + kept)
    .map((position) => position - next.start)
    .filter((index) => index >= 0);
  // After a splice, everything behind it has moved.
  if (changed.length > 32 && changed.length > spliceOf(old, next).added) return undefined;
  const changes = changed.flatMap((index) => [
    index,
    diff(old.get(dropped + index), next.get(index), encoder),
  ]);
  for (let index = kept; index < next.length; index++)
    changes.push(index, encoder.encode(next.get(index)));
  return ["L", dropped, kept, changes];
}

/** `["S", index, items removed there, items put in]`. */
function diffBySplice(old: List, next: List, encoder: Encoder): Json {
  const { start, removed, added } = spliceOf(old, next);
  if (added === next.length && next.weight > HEAVY) return encoder.encode(next);
  return ["S", start, removed, encoder.encodeAll(next.slice(start, start + added))];
}

function spliceOf(old: List, next: List): { start: number; removed: number; added: number } {
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [sharedStart(old, next, shorter), 0];
  while (head < shorter && Object.is(old.get(head), next.get(head))) head++;
  const fromEnd = (list: List): Item => list.get(list.length - 1 - tail);
  while (head + tail < shorter && Object.is(fromEnd(old), fromEnd(next))) tail++;
  return { start: head, removed: old.length - head - tail, added: next.length - head - tail };
}

/** How many items at the front of two lists lie in leaves that they share. */
function sharedStart({ items, start }: List, next: List, most: number): number {
  if (start !== next.start) return 0;
  let at = start;
  while (at < start + most && items.leafOf(at) === next.items.leafOf(at)) at += WIDTH - (at & MASK);
  return Math.min(at - start, most);
}

export function misfit(): never {
  return malformed("a delta does not fit the value before it");
}
