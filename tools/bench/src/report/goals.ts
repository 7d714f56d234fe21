// The table that the page leads with: the goals, judged from the measurements, and the losses.
import type { Result } from "../match.js";
import { type Figures, medianOf, ratioTo, resultOf, times } from "./figures.js";
import { table, verdict } from "./tables.js";

interface Measure {
  readonly of: (result: Result, peer: string) => number;
  /** Set where less is better. */
  readonly unit?: string;
}

const scoreOf = ({ scores }: Result, name: string) => scores.find((each) => each.name === name)!;

const speed: Measure = { of: ratioTo };
const time: Measure = { of: (result, peer) => 1 / ratioTo(result, peer), unit: " the time" };
const memory: Measure = {
  of: (result, peer) => result.scores[0]!.memory / scoreOf(result, peer).memory,
  unit: " the memory",
};
const timeWithNew: Measure = {
  of: (result, peer) => ratioTo(result, "Compiled, made with new") / ratioTo(result, peer),
  unit: " the time",
};

/** With several workloads, the worst of them counts. */
type Row = [label: string, workloads: string, peer: string, goal?: number, measure?: Measure];

const ROW_LOCKS = "Row locks (async-mutex)";
const COLLECTIONS = ["map", "array"]
  .flatMap((kind) => ["memory", "sqlite", "postgres"].map((engine) => `${kind}-${engine}`))
  .join(" ");

const SECTIONS: Record<string, Row[]> = {
  "In memory": [
    ["One object, a 20 ms call, 64 callers", "hot-64", "async-mutex"],
    ["The same", "hot-64", "Hand-split", 0.9],
    ["The same with 1,024 callers", "hot-1024", "Hand-split", 0.9],
    ["The call depends on the hot attribute", "dependent", "async-mutex", 0.95],
    ["No contention, a synchronous method", "uncontended", "async-mutex", 5],
    ["No contention, a call that answers at once", "uncontended-async", "async-mutex", 1],
    ["TPC-C, a 5 ms call", "tpcc-wait", ROW_LOCKS, 15],
    ["TPC-C, no call", "tpcc-no-wait", ROW_LOCKS, 0.4],
    ["The same", "tpcc-no-wait", ROW_LOCKS, 1.5, memory],
    ["Sum 100,000 numbers", "scan-sum", "Plain class", 30, time],
    ["Filter 10,000 objects", "scan-filter", "Plain class", 30, time],
    ["Step a 48 × 48 board", "scan-board", "Plain class", 30, time],
    ["Those three, at worst", "scan-sum scan-filter scan-board", "Mutative"],
    [
      "Those three, made with `new`",
      "scan-sum scan-filter scan-board",
      "Plain class",
      1.2,
      timeWithNew,
    ],
  ],
  SQLite: [
    ["One object, 64 callers", "sqlite-64", "Autocommit UPDATE", 5],
    ["One object, one caller", "sqlite-1", "Autocommit UPDATE"],
    ["One hot object, four processes", "shared-hot-sqlite", "Reknit, one process", 0.9],
    ["Transfers, four bases", "shared-transfers-sqlite", "Reknit, one base", 0.7],
  ],
  PostgreSQL: [
    ["One object, a 20 ms call, 64 callers", "postgres-64", "Hand-split UPDATE", 0.8],
    ["The same with 512 callers", "postgres-512", "Hand-split UPDATE", 3],
    ["The call depends on the hot attribute", "dependent-postgres", "SELECT FOR UPDATE", 0.95],
    ["One object, one caller", "postgres-1", "Hand-split UPDATE", 0.5],
    ["10,000 objects, a 20 ms call", "postgres-spread", "Hand-split UPDATE", 0.9],
    ["The same", "postgres-spread", "SELECT FOR UPDATE", 1],
    ["One hot object, four processes", "shared-hot-postgres", "Reknit, one process", 0.9],
    ["5 ms of computing, two processes", "postgres-processes", "Reknit, one process", 1.5],
    ["Transfers, four bases", "shared-transfers-postgres", "Reknit, one base", 0.7],
    ["TPC-C, a 5 ms call", "tpcc-postgres", "SQL with row locks", 3],
    ["The same", "tpcc-postgres", "Hand-split SQL"],
    ["Jobs on one hot row, a 20 ms call", "jobs-hot", "graphile-worker", 2],
    ["The same", "jobs-hot", "pg-boss", 2],
    ["Jobs on 10,000 rows", "jobs-spread", "graphile-worker"],
    ["The same", "jobs-spread", "pg-boss"],
  ],
  "Every store": [["One element of 100,000, at worst", COLLECTIONS, "Reknit, 1,000 entries", 0.5]],
};

export function goalsTable(figures: Figures): string {
  const describe = ([label, workloads, peer, goal, { of, unit } = speed]: Row): string[] => {
    const results = workloads.split(" ").map((name) => resultOf(figures, name));
    const value = (unit ? Math.max : Math.min)(...results.map((result) => of(result, peer)));
    const figure = times(value) + (unit ?? "");
    // No ratio counts that is bought with repeated calls.
    const repeats = results.some(({ scores }) => medianOf(scores[0]!, "calls") > 1.15);
    const isMet = goal === undefined || (!repeats && (unit ? value <= goal : value >= goal));
    return [label, peer, figure, goal === undefined ? "" : verdict(`${goal}×`, isMet)];
  };
  const rows = Object.entries(SECTIONS).flatMap(([title, rows]) => [
    [`**${title}**`, "", "", ""],
    ...rows.map(describe),
  ]);
  return table([["Workload", "Against", "Reknit", "Goal"], ...rows], 2);
}
