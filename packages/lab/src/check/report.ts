import type { Conflict } from "./anomaly.js";
import { EXACT_LIMIT } from "./one-copy.js";
import type { Verdict } from "./verdict.js";

export type Paint = (colour: "green" | "red" | "yellow", text: string) => string;

const FORMATS: Record<Verdict["format"], string> = {
  schedule: "a single-version schedule",
  multiversion: "a multiversion schedule",
  reknit: "a Reknit recording",
  jepsen: "a Jepsen list-append history",
};

const MAX_SHOWN = 20;

/** The verdict for people to read. */
export function report(verdict: Verdict, paint: Paint): string {
  const { transactions, serialOrder, viewOrder, cycle, conflicts } = verdict;
  const count = `${transactions} transaction${transactions === 1 ? "" : "s"}`;
  const lines = [`${headline(verdict, paint)}: ${count} in ${FORMATS[verdict.format]}`, ""];
  const row = (label: string, value: string) => lines.push(label.padEnd(23) + printable(value));
  const answer = (value: boolean | null) =>
    value === null ? `undecided (exact up to ${EXACT_LIMIT} transactions)` : value ? "yes" : "no";
  const firm = (value: boolean | null) => (isOpen(verdict) ? "undecided" : answer(value));

  row("Conflict serializable", firm(verdict.conflictSerializable));
  const witness = viewOrder && !verdict.conflictSerializable ? `, as ${list(viewOrder)}` : "";
  row("View serializable", firm(verdict.viewSerializable) + witness);
  row("One-copy serializable", firm(verdict.oneCopySerializable));
  row("V-serializable", firm(verdict.vSerializable));
  if (verdict.strictSerializable !== null) {
    row("Strictly serializable", answer(verdict.strictSerializable));
  }
  if (verdict.recoverability) row("Recoverability", verdict.recoverability);
  if (serialOrder?.length) row("Serial order", list(serialOrder));
  for (const { name, code, detail } of verdict.anomalies) {
    row("Anomaly", `${name}${code ? ` (${code})` : ""}: ${detail}`);
  }
  if (cycle) {
    const title = verdict.cycleIsShortest ? "Shortest cycle" : "Shortest cycle found";
    lines.push("", `${title}, of ${cycle.length} transactions:`);
    for (const edge of conflicts.slice(0, MAX_SHOWN)) lines.push(`  ${printable(sentence(edge))}`);
    if (conflicts.length > MAX_SHOWN) lines.push("  ... (--json has them all)");
  }
  return `${lines.join("\n")}\n`;
}

/** A search among a recording's absences gave up, and has shown neither answer. */
function isOpen({ format, oneCopySerializable }: Verdict): boolean {
  return format === "reknit" && oneCopySerializable === null;
}

function headline(verdict: Verdict, paint: Paint): string {
  if (verdict.serializable) return paint("green", "Serializable");
  const isUndecided =
    verdict.format === "multiversion"
      ? verdict.oneCopySerializable === null
      : verdict.anomalies.some(({ name }) => name === "undecided");
  if (isUndecided) return paint("yellow", "Not shown to be serializable");
  if (verdict.conflictSerializable || isOpen(verdict))
    return paint("red", "Not strictly serializable");
  return paint("red", verdict.viewSerializable ? "Not conflict serializable" : "Not serializable");
}

function list(names: string[]): string {
  const rest = names.length > MAX_SHOWN ? ", ... (--json has them all)" : "";
  return names.slice(0, MAX_SHOWN).join(", ") + rest;
}

function sentence({ from, to, kind, object }: Conflict): string {
  switch (kind) {
    case "ww":
      return `${from} wrote ${object} before ${to} did`;
    case "wr":
      return `${from} wrote ${object} before ${to} read it`;
    case "rw":
      return `${from} read ${object} without seeing the write of ${to}`;
    case "real-time":
      return `${from} ended before ${to} began`;
  }
}

/** Names come from the input, and must not steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
