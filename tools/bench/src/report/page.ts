import fs from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import type { Workload } from "../workload.js";
import { barChart, sweepChart } from "./charts.js";
import { type Figures, resultOf } from "./figures.js";
import { goalsTable } from "./goals.js";
import { burstTable, delayTable, growthTables, resultTable, scaleTable } from "./tables.js";

const root = join(import.meta.dirname, "../../../..");
const RECORD = join(root, "tools/bench/figures.json");
const PAGE = join(root, "docs/performance.md");

/** Adds a run to the record of all rounds, and draws the page and its charts from that. */
export async function publish(run: Figures, workloads: readonly Workload[]): Promise<void> {
  const earlier = readRecord(run.machine);
  const results = [...run.results, ...(earlier?.results ?? [])];
  const figures: Figures = {
    machine: run.machine,
    results: workloads.flatMap(({ name }) => results.find((each) => each.name === name) ?? []),
    bursts: run.bursts ?? earlier?.bursts,
    growth: run.growth ?? earlier?.growth,
    delays: run.delays ?? earlier?.delays,
    scales: run.scales ?? earlier?.scales,
  };
  writeRecord(figures);

  const bars = (...names: string[]) => barChart(names.map((name) => resultOf(figures, name)));
  const charts = {
    throughput: bars("hot-64", "postgres-512"),
    tpcc: bars("tpcc-wait", "tpcc-no-wait"),
    "sweep-wait": sweepChart(figures, "wait"),
    "sweep-compute": sweepChart(figures, "compute"),
  };
  fs.mkdirSync(join(root, "docs/images"), { recursive: true });
  for (const [name, chart] of Object.entries(charts)) {
    fs.writeFileSync(join(root, `docs/images/${name}.svg`), chart);
  }
  const page = fs
    .readFileSync(PAGE, "utf8")
    .replace(
      /(<!-- figures: (.+?) -->).*?(<!-- end -->)/gs,
      (_, start, names: string, end) => `${start}\n\n${section(figures, names)}\n\n${end}`,
    );
  fs.writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
}

function section(figures: Figures, names: string): string {
  if (names === "machine") return `Measured on: ${figures.machine}.`;
  if (names === "goals") return goalsTable(figures);
  if (names === "burst") return figures.bursts ? burstTable(figures.bursts) : "";
  if (names === "growth") return figures.growth ? growthTables(figures.growth) : "";
  if (names === "delay") return figures.delays ? delayTable(figures.delays) : "Not measured.";
  if (names === "scale") return figures.scales ? scaleTable(figures.scales) : "Not measured.";
  const results = names.split(" ").map((name) => resultOf(figures, name));
  return results
    .map((one) => `**${one.title}** (\`${one.name}\`)\n\n${resultTable(one)}`)
    .join("\n\n");
}

/** Figures from two machines never share a page. */
function readRecord(machine: string): Figures | undefined {
  if (!fs.existsSync(RECORD)) return undefined;
  const record: Figures = JSON.parse(
    fs.readFileSync(RECORD, "utf8"),
    (_, value) => value ?? Infinity,
  );
  return record.machine === machine ? record : undefined;
}

/** A line for each workload. JSON writes a latency of `Infinity` as `null`. */
function writeRecord(figures: Figures): void {
  const shorten = (_: string, value: unknown) =>
    typeof value === "number" ? Number(value.toPrecision(5)) : value;
  const json = JSON.stringify(figures, shorten);
  fs.writeFileSync(
    RECORD,
    `${json.replace(/\{"name":"[^"]*","title"|"bursts":|"growth":|"delays":|"scales":/g, "\n$&")}\n`,
  );
}
