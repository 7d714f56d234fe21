import { BURST, type Burst } from "../burst.js";
import { type Delay, IDLE_WATCHERS, LONGEST_DELAY } from "../delays.js";
import type { Result, Score } from "../match.js";
import type { Scale, Task } from "../scales.js";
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
  const tasks: Record<Task, [label: string, goal?: number]> = {
    create: ["Create an object", 1.5],
    list: ["List an id", 1.5],
    index: ["Add an object to a new index"],
    find: ["Find a page of 20", 2],
  };
  const rows = scales.map(({ engine, task, few, many }) => {
    const [[label, goal], ratio] = [tasks[task], many.time / few.time];
    const sizes = [few, many].map(
      ({ count, time }) => `${rounded(time, 2)} µs at ${rounded(count)}`,
    );
    return [
      STORES[engine],
      label,
      ...sizes,
      times(ratio),
      goal ? verdict(`${goal}×`, ratio <= goal) : "",
    ];
  });
  return table([["Store", "Task", "Few objects", "Many", "Ratio", "Goal"], ...rows], 2);
}

export function delayTable(delays: readonly Delay[]): string {
  const media = { watch: `A watcher, beside ${rounded(IDLE_WATCHERS)} idle ones`, job: "A job" };
  const rows = delays.map(({ engine, medium, p50, p99 }) => [
    media[medium],
    STORES[engine],
    ...[p50, p99].map((time) => `${rounded(time, 2)} ms`),
    verdict(`${LONGEST_DELAY} ms`, p99 <= LONGEST_DELAY),
  ]);
  return table([["Receiver", "Store", "p50", "p99", "Goal"], ...rows], 2);
}

export function verdict(goal: string, isMet: boolean): string {
  return isMet ? goal : `${goal}, **missed**`;
}

function mebibytes(bytes: number): string {
  return `${rounded(bytes / 2 ** 20)} MiB`;
}
