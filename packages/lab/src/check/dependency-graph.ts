import type { History, Span } from "../history/history.js";
import { Digraph } from "./digraph.js";

/**
 * The dependency graph of Muro, Kameda and Minoura, with edges around neighbouring versions only.
 * It has the same paths as the precedence graph, and its size is linear in the history's.
 */
export function dependencyGraph({ names, objects }: History): Digraph {
  const graph = new Digraph(names.length);
  for (const { versions, lateWriters } of objects) {
    versions.forEach(({ writer, readers }, at) => {
      for (const reader of readers) graph.add(writer, reader);
      const next = versions[at + 1];
      if (next) for (const earlier of [writer, ...readers]) graph.add(earlier, next.writer);
      else graph.connect([writer, ...readers], lateWriters);
    });
  }
  return graph;
}

/** The transactions in order of start, and for each the first of them to start after its end. */
export function realTimeOrder(spans: Span[]): { byStart: number[]; firstAfter: number[] } {
  const byStart = [...spans.keys()].sort((a, b) => spans[a]!.start - spans[b]!.start || a - b);
  const firstAfter = spans.map(({ end }) => {
    let [low, high] = [0, byStart.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (spans[byStart[middle]!]!.start > end) high = middle;
      else low = middle + 1;
    }
    return low;
  });
  return { byStart, firstAfter };
}

/** Adds real-time order as a chain of junctions, one for each start: three edges a transaction. */
export function addRealTime(graph: Digraph, spans: Span[]): Digraph {
  const { byStart, firstAfter } = realTimeOrder(spans);
  const moments = byStart.map(() => graph.junction());
  moments.forEach((moment, at) => {
    graph.add(moment, byStart[at]!);
    if (at > 0) graph.add(moments[at - 1]!, moment);
  });
  firstAfter.forEach((at, transaction) => {
    if (at < moments.length) graph.add(transaction, moments[at]!);
  });
  return graph;
}
