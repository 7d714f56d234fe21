// Reads what a recording says of which ids exist: their lives, and the looks at them.
import { entry } from "../entry.js";
import { type Existence, type Life, type Look, NOBODY } from "./history.js";
import type { Commit, Range } from "./record.js";

export function existenceOf(commits: Commit[]): Existence | undefined {
  if (!commits.some(({ absent, ranges }) => absent.length + ranges.length > 0)) return undefined;
  const ids = [...livesOf(commits)].map(([name, lives]) => ({ name, lives }));
  ids.sort((a, b) => compare(a.name, b.name));
  const names = ids.map(({ name }) => name);
  const indexes = new Map(names.map((name, index) => [name, index]));
  const indexesOf = (list: string[]) => list.flatMap((name) => indexes.get(name) ?? []);

  const none = new Set<number>();
  const looks = commits.flatMap(({ absent, ranges }, transaction): Look[] => [
    ...indexesOf(absent).map((from) => ({ transaction, from, to: from + 1, found: none })),
    ...ranges.map((range) => {
      const found = new Set(indexesOf(namesIn(range)));
      return { transaction, ...sliceOf(range, names), found };
    }),
  ]);
  return { ids, looks };
}

/** By `Class/id`. An id is left out if a deletion of it may be unmarked. */
function livesOf(commits: Commit[]): Map<string, Life[]> {
  const byId = new Map<string, Life[]>();
  const byObject = new Map<string, Life>();
  const unknown = new Set<string>();
  const idOf = (object: string) => object.replace(/@[^@]*$/, "");
  const lifeOf = (object: string) =>
    entry(byObject, object, () => {
      const life = unbounded();
      entry(byId, idOf(object), () => []).push(life);
      return life;
    });

  commits.forEach(({ reads, writes, marksDeletions }, transaction) => {
    for (const { object, version } of reads) {
      if (version > 0) lifeOf(object).witnesses.push(transaction);
    }
    for (const { object, version, deleted } of writes) {
      if (!marksDeletions) unknown.add(idOf(object));
      if (deleted) lifeOf(object).deleter = transaction;
      else if (version === 1) lifeOf(object).creator = transaction;
    }
  });
  commits.forEach(({ ranges }, transaction) => {
    for (const name of ranges.flatMap(namesIn)) {
      const lives = entry(byId, name, () => [unbounded()]);
      if (lives.length === 1) lives[0]!.witnesses.push(transaction);
    }
  });
  for (const name of unknown) byId.delete(name);
  return byId;
}

function unbounded(): Life {
  return { creator: NOBODY, deleter: NOBODY, witnesses: [] };
}

function namesIn(range: Range): string[] {
  return range.ids.map((id) => `${range.class}/${id}`);
}

/** The ids that a listing speaks for. A full page says nothing of those after its last. */
function sliceOf(range: Range, names: string[]): { from: number; to: number } {
  const { prefix = "", after, limit, ids } = range;
  const named = (id: string) => `${range.class}/${id}`;
  const follows = (id: string) => firstWhere(names, (name) => compare(name, named(id)) > 0);
  const first = firstWhere(names, (name) => compare(name, named(prefix)) >= 0);
  const from = after === undefined ? first : Math.max(first, follows(after));
  if (ids.length === limit) return { from, to: limit === 0 ? from : follows(ids.at(-1)!) };
  return { from, to: firstWhere(names, (name) => !name.startsWith(named(prefix)), first) };
}

function firstWhere(names: string[], holds: (name: string) => boolean, low = 0): number {
  for (let high = names.length; low < high;) {
    const middle = (low + high) >> 1;
    if (holds(names[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** By code point, as ids are listed. */
function compare(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
