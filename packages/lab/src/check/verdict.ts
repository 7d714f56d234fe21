import type { Anomaly, History, Recoverability } from "../history/history.js";
import { type HistoryInput, readHistory } from "../history/input.js";
import { type Conflict, explainCycle } from "./anomaly.js";
import { addRealTime, dependencyGraph } from "./dependency-graph.js";
import type { Sorted } from "./digraph.js";
import { equivalentOrder, type Finding } from "./one-copy.js";
import { precedenceGraph } from "./precedence-graph.js";
import { shortestCycle } from "./shortest-cycle.js";

export interface CheckOptions {
  /** Whether a recorded or Jepsen history must also respect real-time order. It must by default. */
  realTime?: boolean;
}

export interface Verdict {
  format: History["format"];
  /** How many transactions were judged. */
  transactions: number;
  /** The verdict by the format's own criterion: conflict, one-copy or strict serializability. */
  serializable: boolean;
  conflictSerializable: boolean;
  /** Null where the history is too large to decide. */
  viewSerializable: boolean | null;
  /** Null where the history is too large to decide. */
  oneCopySerializable: boolean | null;
  vSerializable: boolean;
  /** Null where real-time order was not judged. */
  strictSerializable: boolean | null;
  /** Null where the format does not show it. */
  recoverability: Recoverability | null;
  /** Given exactly when `serializable` is true. */
  serialOrder: string[] | null;
  /** Given exactly when `viewSerializable` is true. */
  viewOrder: string[] | null;
  /** Each transaction precedes the next, and the last precedes the first. */
  cycle: string[] | null;
  /** False if the search for a shorter cycle was cut off. */
  cycleIsShortest: boolean | null;
  /** The reason for each edge of the cycle. */
  conflicts: Conflict[];
  anomalies: Anomaly[];
}

const MAX_FAULTS = 20;

/** Judges a history. Throws an `InputError` if it is malformed. */
export function check(history: HistoryInput, options?: CheckOptions): Verdict {
  return judge(readHistory(history), options);
}

export function judge(history: History, { realTime = true }: CheckOptions = {}): Verdict {
  const { format, names, spans, faults, remarks = [] } = history;
  const graph = dependencyGraph(history);
  const plain = graph.sort();
  const timed = realTime && spans ? addRealTime(graph, spans).sort() : undefined;

  const orderOf = ({ order, onCycle }: Sorted) => faults.length === 0 && onCycle === null && order;
  const conflict = orderOf(plain);
  // In recorded and Jepsen histories each version builds on the last, which fixes their order.
  const settled = conflict || faults.length > 0 || spans;
  const view = settled ? conflict : equivalentOrder(history, "view");
  const oneCopy = settled ? conflict : view || equivalentOrder(history, "one-copy");
  const strict = timed ? orderOf(timed) : null;
  const serial = format === "multiversion" ? oneCopy : (strict ?? conflict);

  const onlyTimed = plain.onCycle === null && timed !== undefined;
  const cycle = serial ? undefined : cycleOf(history, onlyTimed ? timed : plain, onlyTimed);
  const decided = (finding: Finding) => (finding === null ? null : finding !== false);
  const named = (order: Finding | undefined) => (order ? order.map((at) => names[at]!) : null);
  return {
    format,
    transactions: names.length,
    serializable: Boolean(serial),
    conflictSerializable: conflict !== false,
    viewSerializable: decided(view),
    oneCopySerializable: decided(oneCopy),
    vSerializable: conflict !== false,
    strictSerializable: decided(strict),
    recoverability: history.recoverability,
    serialOrder: named(serial),
    viewOrder: named(view),
    cycle: named(cycle?.members),
    cycleIsShortest: cycle?.shortest ?? null,
    conflicts: cycle?.conflicts ?? [],
    anomalies: [
      ...faults.slice(0, MAX_FAULTS),
      ...(cycle ? [cycle.anomaly] : []),
      ...remarks.slice(0, MAX_FAULTS),
    ],
  };
}

function cycleOf(history: History, { order, onCycle }: Sorted, realTime: boolean) {
  if (onCycle === null) return undefined;
  const graph = precedenceGraph(history, realTime);
  const cycle = shortestCycle(graph, order, onCycle);
  return { ...cycle, ...explainCycle(history, graph, cycle.members) };
}
