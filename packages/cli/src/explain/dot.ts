import type { MethodAnalysis } from "@reknit/compiler";
import { edgesOf } from "./edges.js";
import { oneLine } from "./listing.js";
import type { Report } from "./report.js";

const styles = { true: "solid", control: "dashed", anti: "dotted", output: "dotted" } as const;

/** One graph, with a cluster for each method. */
export function renderDot(report: Report): string {
  const clusters = report.classes
    .flatMap((owner) => owner.methods.map((method) => ({ owner, method })))
    .flatMap(({ owner, method }, at) => cluster(`${owner.name}.${method.name}`, method, `m${at}`));
  return [
    `digraph ${quote(report.file)} {`,
    '  node [shape=box, fontname="monospace"];',
    '  edge [fontname="monospace"];',
    ...clusters.map((line) => `  ${line}`),
    "}",
  ].join("\n");
}

function cluster(title: string, method: MethodAnalysis, id: string): string[] {
  const nodes = method.steps.map((step) => {
    const label = quote(`${step.span.line}: ${oneLine(step.text, 60)}`);
    return `${id}_${step.id} [label=${label}];`;
  });
  const edges = edgesOf(method).map(({ from, to, kind, on }) => {
    const label =
      kind === "anti" || kind === "output" ? `${kind}: ${on.join(", ")}` : on.join(", ");
    return `${id}_${from} -> ${id}_${to} [label=${quote(label)}, style=${styles[kind]}];`;
  });
  const body = [`label=${quote(title)};`, ...nodes, ...edges];
  return [`subgraph cluster_${id} {`, ...body.map((line) => `  ${line}`), "}"];
}

/** Graphviz reads backslash escapes and HTML entities even inside quotes. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
