import type { Anomaly, History } from "../history/history.js";
import { type PrecedenceGraph, type Reason, reasonsFor } from "./precedence-graph.js";

/** One edge of a cycle. */
export interface Conflict extends Omit<Reason, "isExistence"> {
  from: string;
  to: string;
}

/** The fewer "rw" edges a cycle needs, the more isolation levels forbid it. */
const STRONGEST_FIRST: Reason["kind"][] = ["ww", "wr", "rw", "real-time"];

/** Picks the reason for each edge of a cycle, and names the anomaly that they make. */
export function explainCycle(
  history: History,
  graph: PrecedenceGraph,
  members: number[],
): { conflicts: Conflict[]; anomaly: Anomaly } {
  const after = (at: number) => members[(at + 1) % members.length]!;
  const strength = (reason: Reason) => STRONGEST_FIRST.indexOf(reason.kind);
  const choices = members.map((member, at) =>
    reasonsFor(graph, member, after(at)).sort((a, b) => strength(a) - strength(b)),
  );
  const reasons = onOneObject(choices) ?? choices.map(([strongest]) => strongest!);
  const conflicts = reasons.map(({ kind, object }, at) => ({
    from: history.names[members[at]!]!,
    to: history.names[after(at)]!,
    kind,
    object,
  }));
  const shown = conflicts.slice(0, 10).map((conflict) => conflict.from);
  if (conflicts.length > shown.length) shown.push("...");
  const detail = [...shown, shown[0]].join(" -> ");
  const anomaly = { name: nameOf(reasons, members, history), code: codeOf(reasons), detail };
  return { conflicts, anomaly };
}

/** Two transactions that cross on a single object are the plainest account of their cycle. */
function onOneObject(choices: Reason[][]): Reason[] | undefined {
  if (choices.length !== 2) return undefined;
  const back = new Map(choices[1]!.toReversed().map((reason) => [reason.object, reason]));
  const forth = choices[0]!.find((reason) => back.has(reason.object));
  return forth && [forth, back.get(forth.object)!];
}

const count = (reasons: Reason[], kind: Reason["kind"]): number =>
  reasons.filter((reason) => reason.kind === kind).length;

/** A creation or a deletion that a look at an id or a range did not see. */
const isMissed = ({ kind, isExistence }: Reason) => kind === "rw" && isExistence;

function codeOf(reasons: Reason[]): string {
  const plain = count(reasons, "wr") > 0 ? "G1c" : "G0";
  const several = reasons.some(isMissed) ? "G2" : "G2-item";
  const code = [plain, "G-single"][count(reasons, "rw")] ?? several;
  return count(reasons, "real-time") > 0 ? `${code}-realtime` : code;
}

function nameOf(reasons: Reason[], members: number[], history: History): string {
  const [wr, rw] = [count(reasons, "wr"), count(reasons, "rw")];
  if (count(reasons, "real-time") > 0) return rw === 1 ? "stale read" : "real-time violation";
  if (reasons.some(isMissed)) return "phantom";
  if (rw === 0) return wr > 0 ? "circular information flow" : "write cycle";
  if (reasons.length === 2 && reasons[0]!.object === reasons[1]!.object) {
    if (wr === 0) return "lost update";
    const reader = members[reasons.findIndex((reason) => reason.kind === "rw")]!;
    const { versions } = history.objects.find((object) => object.name === reasons[0]!.object)!;
    const versionsRead = versions.filter((version) => version.readers.includes(reader));
    return versionsRead.length > 1 ? "non-repeatable read" : "intermediate read";
  }
  if (rw === reasons.length) return "write skew";
  return rw === 1 && wr > 0 ? "read skew" : "anti-dependency cycle";
}
