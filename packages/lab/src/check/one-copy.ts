import { type History, NOBODY, type Version } from "../history/history.js";
import { Digraph } from "./digraph.js";

/** Both questions are NP-complete. The exact search visits up to 2^n sets of transactions. */
export const EXACT_LIMIT = 20;

/** A serial order, or false if there is none, or null if the history is too large to tell. */
export type Finding = number[] | false | null;

/**
 * Looks for a serial order in which every read sees the write that it saw in the history, whose
 * dependency graph has a cycle. That is one-copy serializability; if every object must also keep
 * its last writer, it is view serializability.
 */
export function equivalentOrder(history: History, criterion: "one-copy" | "view"): Finding {
  const size = history.names.length;
  const objects = history.objects.map((object) => lastWrites(object.versions));
  // A writer that read the object must directly follow the version it read. If all did, no other
  // version order is possible, and the cycle stands.
  if (!objects.some(hasBlindWrite)) return false;

  const keepLast = criterion === "view";
  const rankings = keepLast ? [] : (history.rankings ?? []);
  for (const ranking of [undefined, ...rankings]) {
    const ordered = ranking ? reordered(objects, ranking) : objects;
    const { order, onCycle } = serializationGraph(size, ordered, keepLast).sort();
    if (onCycle === null) return order;
  }
  return size <= EXACT_LIMIT ? search(size, objects, keepLast) : null;
}

/** Reading an earlier write of a transaction is a fault, so here only its last one matters. */
function lastWrites(versions: Version[]): Version[] {
  const last = new Map(versions.map((version) => [version.writer, version]));
  return versions.filter((version) => last.get(version.writer) === version);
}

function hasBlindWrite(versions: Version[]): boolean {
  const readers = new Set(versions.flatMap((version) => version.readers));
  return versions.some(({ writer }) => writer !== NOBODY && !readers.has(writer));
}

function reordered(objects: Version[][], ranking: number[]): Version[][] {
  const ranks = new Map(ranking.map((transaction, rank) => [transaction, rank]));
  const rankOf = (version: Version) => ranks.get(version.writer) ?? -1;
  return objects.map((versions) => versions.toSorted((a, b) => rankOf(a) - rankOf(b)));
}

/**
 * Bernstein and Goodman's multiversion serialization graph for one version order: a version that
 * is read follows all older ones, and its readers precede all newer ones. Edges that a path through
 * the next such version implies are left out.
 */
function serializationGraph(size: number, objects: Version[][], keepLast: boolean): Digraph {
  const graph = new Digraph(size);
  for (const versions of objects) {
    let previous = versions[0]!;
    let since: number[] = [];
    for (const version of versions.slice(1)) {
      since.push(version.writer);
      if (version.readers.length === 0 && !(keepLast && version === versions.at(-1))) continue;
      for (const older of [previous.writer, ...since]) graph.add(older, version.writer);
      for (const reader of version.readers) graph.add(version.writer, reader);
      graph.connect(previous.readers, since);
      [previous, since] = [version, []];
    }
    graph.connect(previous.readers, since);
  }
  return graph;
}

/**
 * Tries every version order at once, by building the serial order from the front. Whether a
 * transaction can go next depends on the set before it and not on their order, so no set is tried
 * twice. Sets are bit masks.
 */
function search(size: number, objects: Version[][], keepLast: boolean): number[] | false {
  const bit = (transaction: number) => (transaction === NOBODY ? 0 : 1 << transaction);
  const needs = new Int32Array(size);
  // Once s is placed, t would hide a version of s from the readers in hides[t][s].
  const hides = Array.from({ length: size }, () => new Int32Array(size));
  for (const versions of objects) {
    const writers = versions.slice(1).map((version) => version.writer);
    for (const { writer: source, readers } of versions) {
      const mask = readers.reduce((set, reader) => set | bit(reader), 0);
      for (const reader of readers) needs[reader]! |= bit(source);
      for (const writer of writers) {
        if (source === NOBODY) needs[writer]! |= mask & ~bit(writer);
        else if (source !== writer) hides[writer]![source]! |= mask & ~bit(writer);
      }
    }
    if (keepLast) for (const writer of writers.slice(0, -1)) needs[writers.at(-1)!]! |= bit(writer);
  }

  const fits = (next: number, placed: number): boolean => {
    if (placed & bit(next) || needs[next]! & ~placed) return false;
    for (let source = 0; source < size; source++) {
      if (placed & bit(source) && hides[next]![source]! & ~placed) return false;
    }
    return true;
  };
  const tried = new Uint8Array(2 ** size);
  const complete = (placed: number): number[] | false => {
    if (placed === tried.length - 1) return [];
    tried[placed] = 1;
    for (let next = 0; next < size; next++) {
      const rest = !tried[placed | bit(next)] && fits(next, placed) && complete(placed | bit(next));
      if (rest) return [next, ...rest];
    }
    return false;
  };
  return complete(0);
}
