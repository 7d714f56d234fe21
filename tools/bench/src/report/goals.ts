// The figures that Reknit sets out to reach, judged from the measurements.
import { type Figures, medianOf, ratioTo, resultOf, rounded, times } from "./figures.js";
import { table } from "./tables.js";

/** A workload, the contender to compare with, and the least ratio. */
const RATIOS: [workload: string, peer: string, least: number, mostCalls?: number][] = [
  ["hot-64", "Hand-split", 0.9, 1],
  ["hot-1024", "Hand-split", 0.9, 1],
  ["uncontended", "async-mutex", 2],
  ["dependent", "async-mutex", 0.95, 1.1],
  ["dependent-postgres", "SELECT FOR UPDATE", 0.95, 1.1],
  ["sqlite-64", "Autocommit UPDATE", 5],
  ["postgres-512", "Hand-split UPDATE", 3],
  ["postgres-64", "Hand-split UPDATE", 0.8],
  ["postgres-1", "Hand-split UPDATE", 0.5],
  ["postgres-spread", "Hand-split UPDATE", 0.9],
  ["postgres-spread", "SELECT FOR UPDATE", 1],
  ["shared-hot-sqlite", "Reknit, one process", 0.9],
  ["shared-hot-postgres", "Reknit, one process", 0.9],
  ["shared-transfers-sqlite", "Reknit, one base", 0.7],
  ["shared-transfers-postgres", "Reknit, one base", 0.7],
  ["tpcc-postgres", "SQL with row locks", 3],
  ["postgres-processes", "Reknit, one process", 1.5],
  ...["map", "array"].flatMap((kind) =>
    ["memory", "sqlite", "postgres"].map((engine): [string, string, number] => [
      `${kind}-${engine}`,
      "Reknit, 1,000 entries",
      0.5,
    ]),
  ),
];

export function goalsTable(figures: Figures): string {
  const rows = RATIOS.map(([name, peer, least, mostCalls]) => {
    const result = resultOf(figures, name);
    const ratio = ratioTo(result, peer);
    const [reknit] = result.scores;
    const calls = Number(medianOf(reknit!, "calls").toFixed(1));
    const withCalls = (count: number) => (mostCalls ? `, calls ${count.toFixed(1)}` : "");
    return [
      result.title,
      peer,
      rounded(medianOf(reknit!, "rate")),
      times(ratio) + withCalls(calls),
      `${least}×${withCalls(mostCalls ?? 0)}`,
      ratio >= least && calls <= (mostCalls ?? Infinity) ? "met" : "**missed**",
    ];
  });
  return table([["Workload", "Against", "Commits/s", "Ratio", "Goal", "Verdict"], ...rows], 2);
}

/** Every comparison in which another way of doing the work was more than 5% faster. */
export function lossesTable({ results }: Figures): string {
  const rows = results
    .filter(({ name }) => !name.startsWith("sweep-"))
    .flatMap((result) =>
      result.scores
        .filter(({ name }) => !/^Reknit, (?!restarting)/.test(name) && ratioTo(result, name) < 0.95)
        .map(({ name }) => [result.title, name, times(ratioTo(result, name))]),
    );
  return table([["Workload", "Faster", "Reknit's ratio"], ...rows], 2);
}
