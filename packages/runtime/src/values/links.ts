import { List } from "./list.js";
import { ABSENT, type Absent, Atom, hasLinks, Link, type Stored } from "./stored.js";
import { type Entry, Table } from "./table.js";

type Value = Stored | Absent;

/** The ids that a value links to, once for each link. */
export function* linksIn(value: Value): Generator<number> {
  if (!hasLinks(value)) return;
  if (value instanceof Link) yield value.id;
  else if (value instanceof Atom) yield* linksIn(value.data);
  else if (value instanceof List) {
    for (let index = 0; index < value.length; index++) yield* linksIn(value.get(index));
  } else {
    for (const entry of value as Table) {
      if (entry.key instanceof Link) yield entry.key.id;
      yield* linksIn(entry.value);
    }
  }
}

/**
 * By id, how many more links `next` has than `old`. Nodes that they share are never entered, so
 * this costs what changed.
 */
export function linkChanges(old: Value, next: Value): Map<number, number> {
  const changes = new Map<number, number>();
  const count = (value: Value, by: number): void => {
    for (const id of linksIn(value)) changes.set(id, (changes.get(id) ?? 0) + by);
  };

  // Any pairing of the parts gives the same counts. Pairing by position finds the shared ones.
  const compare = (a: Value, b: Value): void => {
    if (Object.is(a, b) || (!hasLinks(a) && !hasLinks(b))) return;
    if (a instanceof Table && b instanceof Table) {
      const common = Math.min(a.extent, b.extent);
      const changed = a.differences(b, common);
      for (let at = common; at < Math.max(a.extent, b.extent); at++) changed.push(at);
      for (const position of changed) {
        const [before, after] = [entryAt(a, position), entryAt(b, position)];
        compare(before?.key, after?.key);
        compare(before?.value, after?.value);
      }
    } else if (a instanceof List && b instanceof List) {
      const ends = [a.start + a.length, b.start + b.length];
      const changed = a.items.differences(b.items, Math.min(...ends));
      for (let at = Math.min(...ends); at < Math.max(...ends); at++) changed.push(at);
      for (const position of changed) compare(itemAt(a, position), itemAt(b, position));
    } else {
      count(a, -1);
      count(b, 1);
    }
  };
  compare(old, next);
  return changes;
}

function entryAt(table: Table, position: number): Entry | undefined {
  const entry = position < table.extent ? table.entryAt(position) : undefined;
  return entry?.value === ABSENT ? undefined : entry;
}

function itemAt(list: List, position: number): Value {
  return position < list.start ? ABSENT : list.get(position - list.start);
}
