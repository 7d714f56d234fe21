import type { Anomaly, History, Recoverability } from "../history/history.js";
import { type HistoryInput, readHistory } from "../history/input.js";
import type { Conflict } from "./anomaly.js";
import { arrange } from "./arrangement.js";
import { equivalentOrder, type Finding } from "./one-copy.js";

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
  /** Null where real-time order was not judged, or could not be decided. */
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
  const { format, names, spans, remarks = [] } = history;
  const timed = realTime && spans ? arrange(history, true) : undefined;
  // Real time guides the search among absences, and any order that it finds will do without it.
  const guided = history.existence && (timed ?? arrange(history, true));
  const plain = guided?.order ? guided : arrange(history, false);
  const { order: conflict } = plain;

  // In recorded and Jepsen histories each version builds on the last, which fixes their order.
  const settled = conflict || history.faults.length > 0 || spans;
  const view = settled ? conflict : equivalentOrder(history, "view");
  const oneCopy = settled ? conflict : view || equivalentOrder(history, "one-copy");
  const strict = timed ? timed.order : null;
  const serial = format === "multiversion" ? oneCopy : (timed ?? plain).order;

  const isPlainlyWrong = conflict === false && (plain.cycle ?? plain.anomaly);
  const failure = timed && !isPlainlyWrong ? timed : plain;
  const cycle = serial ? undefined : failure.cycle?.();
  const anomaly = cycle?.anomaly ?? failure.anomaly;
  const decided = (finding: Finding) => (finding === null ? null : finding !== false);
  const named = (order: Finding | undefined) => (order ? order.map((at) => names[at]!) : null);
  return {
    format,
    transactions: names.length,
    serializable: Boolean(serial),
    conflictSerializable: Boolean(conflict),
    viewSerializable: decided(view),
    oneCopySerializable: decided(oneCopy),
    vSerializable: Boolean(conflict),
    strictSerializable: decided(strict),
    recoverability: history.recoverability,
    serialOrder: named(serial),
    viewOrder: named(view),
    cycle: named(cycle?.members),
    cycleIsShortest: cycle?.shortest ?? null,
    conflicts: cycle?.conflicts ?? [],
    anomalies: [
      ...history.faults.slice(0, MAX_FAULTS),
      ...(anomaly ? [anomaly] : []),
      ...remarks.slice(0, MAX_FAULTS),
    ],
  };
}
