import { BURST, type Burst } from "../burst.js";
import type { Result, Score } from "../match.js";
import { MOST_SLOWDOWN, type Scale } from "../scales.js";
import { type Growth, median, medianOf, ratioTo, rounded, times } from "./figures.js";

/** Markdown, padded so that a terminal shows it as well. The first column is text. */
export function table(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths = rows[0]!.map((_, at) => Math.max(3, ...rows.map((row) => row[at]!.length)));
  const pad = (cell: string, at: number) =>
    at < textColumns ? cell.padEnd(widths[at]!) : cell.padStart(widths[at]!);
  const rule = widths.map((width, at) => "-".repeat(width - 1) + (at < textColumns ? "-" : ":"));
  const [head, ...body] = rows.map((row) => row.map(pad));
  return [head!, rule, ...body].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

const STORES = { memory: "Memory", sqlite: "SQLite", postgres: "PostgreSQL" };

export function resultTable(result: Result): string {
  const duration = (milliseconds: number): string => {
    if (milliseconds === 0) return "";
    if (milliseconds === Infinity) return `> ${result.window / 2} ms`;
    const isShort = milliseconds < 1;
    return `${rounded(milliseconds * (isShort ? 1000 : 1), 2)} ${isShort ? "µs" : "ms"}`;
  };
  const row = (score: Score, at: number): string[] => {
    const rates = score.rounds.map(({ rate }) => rate);
    const calls = medianOf(score, "calls");
    return [
      score.setting ? `${score.name} (${score.setting})` : score.name,
      rounded(medianOf(score, "rate")),
      `${rounded(Math.min(...rates))}–${rounded(Math.max(...rates))}`,
      at === 0 ? "" : times(ratioTo(result, score.name)),
      duration(medianOf(score, "p50")),
      duration(medianOf(score, "p99")),
      calls === 0 ? "" : calls.toFixed(1),
      duration(medianOf(score, "cpu") / 1000),
      mebibytes(score.memory),
    ];
  };
  const head = ["Contender", "Commits/s", "Range", "Ratio", "p50", "p99", "Calls", "CPU", "Memory"];
  return table([head, ...result.scores.map(row)]);
}

export function burstTable(bursts: readonly Burst[]): string {
  const waits = (milliseconds: number): string => (milliseconds / BURST.wait).toFixed(1);
  const rows = bursts.map(({ engine, processes, calm, changed, mostCalls }) => [
    STORES[engine],
    `${processes}`,
    waits(median(calm)),
    waits(median(changed)),
    `${waits(Math.min(...changed))}–${waits(Math.max(...changed))}`,
    `${mostCalls}`,
  ]);
  const head = ["Store", "Processes", "No change", "One change", "Range", "Most calls of a sale"];
  return table([head, ...rows]);
}

export function growthTables({ commits, objects }: Growth): string {
  const byCommits = [0, 1, 4, 9].map((at) => {
    const { count, seconds, heap } = commits[at]!;
    return [rounded(count), rounded(commits[0]!.count / seconds), mebibytes(heap)];
  });
  const byObjects = objects.map(({ count, seconds, heap }) => [
    rounded(count),
    `${rounded((seconds * 1e6) / count, 2)} µs`,
    `${rounded(heap / count)} bytes`,
  ]);
  return [
    table([["Commits so far", "Commits/s in the last tenth", "Heap"], ...byCommits], 0),
    table([["Objects", "Time for each", "Heap for each"], ...byObjects], 0),
  ].join("\n\n");
}

export function scaleTable(scales: readonly Scale[]): string {
  const rows = scales.flatMap(({ engine, few, many }) =>
    (["create", "list"] as const).map((task) => [
      STORES[engine],
      task,
      ...[few, many].map((size) => `${rounded(size[task], 2)} µs`),
      times(many[task] / few[task]),
      `at most ${MOST_SLOWDOWN}×`,
      many[task] / few[task] <= MOST_SLOWDOWN ? "met" : "**missed**",
    ]),
  );
  const sizes = [scales[0]!.few, scales[0]!.many].map(({ count }) => `Each of ${rounded(count)}`);
  return table([["Store", "Task", ...sizes, "Ratio", "Goal", "Verdict"], ...rows], 2);
}

function mebibytes(bytes: number): string {
  return `${rounded(bytes / 2 ** 20)} MiB`;
}
