import { type Anomaly, type History, NOBODY, type ObjectHistory } from "../history/history.js";
import { explainCycle } from "./anomaly.js";
import { addRealTime, dependencyGraph } from "./dependency-graph.js";
import type { Sorted } from "./digraph.js";
import { Looks, type Precedence } from "./looks.js";
import type { Finding } from "./one-copy.js";
import { searchOrder } from "./polygraph.js";
import { precedenceGraph } from "./precedence-graph.js";
import { type Cycle, shortestCycle } from "./shortest-cycle.js";

/** A serial order that keeps to a history's conflicts, or why none was found. */
export interface Arrangement {
  order: Finding;
  /** Finding the shortest takes time, so it is left until it is wanted. */
  cycle?: () => Cycle & ReturnType<typeof explainCycle>;
  anomaly?: Anomaly;
}

const UNDECIDED: Anomaly = {
  name: "undecided",
  code: null,
  detail: "the search for an order that fits the absent ids and the ranges reached its limit",
};

export function arrange(history: History, realTime: boolean): Arrangement {
  const { existence, spans, faults, names, objects } = history;
  const graph = dependencyGraph(history);
  if (realTime && spans) addRealTime(graph, spans);
  const sorted = graph.sort();
  if (sorted.onCycle !== null) {
    return { order: false, cycle: () => cycleOf(history, sorted, realTime) };
  }
  if (faults.length > 0) return { order: false };
  if (!existence) return { order: sorted.order };

  const result = searchOrder(graph, sorted, new Looks(existence, realTime ? spans : undefined));
  if (!result) return { order: null, anomaly: UNDECIDED };
  if ("order" in result) return result;
  const { transaction, id, contradiction } = result;
  const detail = `no order of the others gives what ${names[transaction]} found of ${id}`;
  const settled = [...objects, ...contradiction.map(objectOf)];
  const { cycle } = arrange({ ...history, objects: settled, existence: undefined }, realTime);
  return { order: false, cycle, anomaly: { name: "phantom", code: null, detail } };
}

/** An object whose versions make just this conflict. */
function objectOf({ from, to, kind, id }: Precedence): ObjectHistory {
  const versions = [
    { writer: NOBODY, readers: kind === "rw" ? [from] : [] },
    kind === "rw" ? { writer: to, readers: [] } : { writer: from, readers: [to] },
  ];
  return { name: id, versions, lateWriters: [], isExistence: true };
}

function cycleOf(history: History, { order, onCycle }: Sorted, realTime: boolean) {
  const graph = precedenceGraph(history, realTime);
  const cycle = shortestCycle(graph, order, onCycle!);
  return { ...cycle, ...explainCycle(history, graph, cycle.members) };
}
