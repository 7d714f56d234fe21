import { flagOf } from "./parameters.js";
import type { Estimate, Run, Study } from "./study.js";

type Column = [heading: string, cell: (run: Run) => string];

/** The runs of a study, one to a line. */
export function table({ title, axis }: Study, runs: Run[]): string {
  const columns: Column[] = [
    ["protocol", (run) => run.protocol],
    ["commits/s", (run) => run.throughput.toFixed(3)],
    ["95%", interval],
  ];
  if (axis) columns.unshift([flagOf(axis), (run) => String(run.x)]);
  if (runs.some((run) => run.published)) {
    columns.push(
      ["published", ({ published }) => published?.throughput.toFixed(3) ?? ""],
      ["", ({ published }) => (published ? interval(published) : "")],
      ["difference", difference],
    );
  }
  columns.push(["response ms", (run) => run.responseTime?.toFixed(1) ?? "-"]);
  for (const count of ["restarts", "reconciliations", "deadlocks"] as const) {
    if (count !== "restarts" && runs.every((run) => run[count] === 0)) continue;
    columns.push([count, (run) => String(run[count])]);
  }

  const padded = columns.map(([heading, cell]) => {
    const cells = [heading, ...runs.map(cell)];
    const width = Math.max(...cells.map((text) => text.length));
    return cells.map((text) =>
      heading === "protocol" ? text.padEnd(width) : text.padStart(width),
    );
  });
  const lines = padded[0]!.map((_, row) => padded.map((cells) => cells[row]).join("  "));
  return `${title}\n\n${lines.join("\n")}\n`;
}

function interval({ throughput, margin }: Estimate): string {
  return throughput > 0 ? `±${((100 * margin) / throughput).toFixed(1)}%` : "-";
}

function difference({ throughput, published }: Run): string {
  if (!published) return "";
  const percent = 100 * (throughput / published.throughput - 1);
  return `${percent < 0 ? "" : "+"}${percent.toFixed(1)}%`;
}
