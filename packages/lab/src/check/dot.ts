import type { History } from "../history/history.js";
import { precedenceGraph, type Reason, reasonsFor } from "./precedence-graph.js";
import { printable } from "./report.js";
import type { Verdict } from "./verdict.js";

/** The edges grow with the square of the transactions, and no one can read a larger drawing. */
const MAX_NODES = 100;

/** The precedence graph for Graphviz, with the cycle in red. Of a large history, only the cycle. */
export function dot(history: History, verdict: Verdict): string {
  const { names } = history;
  const inCycle = new Map(verdict.conflicts.map((conflict) => [conflict.from, conflict]));
  const lines: string[] = [];
  const edge = (from: string, to: string, reasons: Reason[]) => {
    const label = [...new Set(reasons.map(labelOf))].join(", ");
    const colour = inCycle.get(from)?.to === to ? ", color=red, fontcolor=red" : "";
    lines.push(`${quote(from)} -> ${quote(to)} [label=${quote(label)}${colour}]`);
  };

  if (names.length > MAX_NODES) {
    const shown = verdict.cycle ? "only the cycle is drawn" : "no cycle to draw";
    lines.push(`label=${quote(`${names.length} transactions: ${shown}`)}`);
    for (const conflict of verdict.conflicts) edge(conflict.from, conflict.to, [conflict]);
  } else {
    const graph = precedenceGraph(history, false);
    lines.push(...names.map(quote));
    names.forEach((from, source) => {
      names.forEach((to, target) => {
        const reasons = source === target ? [] : reasonsFor(graph, source, target);
        if (reasons.length > 0) edge(from, to, reasons);
        else if (inCycle.get(from)?.to === to) edge(from, to, [inCycle.get(from)!]);
      });
    });
  }
  return `digraph history {\n${lines.map((line) => `  ${line};\n`).join("")}}\n`;
}

function labelOf({ kind, object }: Reason): string {
  return object === null ? kind : `${kind}(${object})`;
}

function quote(text: string): string {
  return `"${printable(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
