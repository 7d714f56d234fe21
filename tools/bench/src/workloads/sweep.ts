// Where reconciliation stops paying: contention against the share of a method that is stale.
import assert from "node:assert/strict";
import { Mutex } from "async-mutex";
import { Job, STAGES } from "../models/job.js";
import type { Contender, Totals, Workload } from "../workload.js";
import { reknit } from "./reknit.js";

const OBJECTS = 1000;
const CALLERS = 32;
const SKEWS = [0, 0.8, 1.2, 2];

type Kind = "wait" | "compute";

/** Draws an object's rank, with a chance in proportion to 1 / (rank + 1) ** skew. */
function zipf(skew: number): () => number {
  let total = 0;
  const bounds = Array.from({ length: OBJECTS }, (_, rank) => (total += (rank + 1) ** -skew));
  return () => {
    const point = Math.random() * total;
    return bounds.findIndex((bound) => bound >= point);
  };
}

/** Each commit counted once, and each digest is the one that its last run, alone, would leave. */
async function checkJobs(
  jobs: readonly Pick<Job, "runs" | "digest">[],
  { commits, sum }: Totals,
  digestAfter: (runs: number) => Promise<number>,
): Promise<void> {
  const found = { commits: 0, sum: 0 };
  for (const { runs } of jobs) {
    found.commits += runs;
    found.sum += (runs * (runs + 1)) / 2;
  }
  assert.deepEqual(found, { commits, sum });
  const used = jobs.filter(({ runs }) => runs > 0);
  const digests = await Promise.all(used.map(({ runs }) => digestAfter(runs - 1)));
  assert.deepEqual(
    used.map(({ digest }) => digest),
    digests,
  );
}

function point(kind: Kind, skew: number, stale: number): Workload {
  const digestAfter = async (runs: number) => {
    const job = Object.assign(new Job(), { runs });
    await job[kind](stale);
    return job.digest;
  };
  const versioned = (onConflict: "reconcile" | "restart") =>
    reknit(async (base) => {
      const draw = zipf(skew);
      const creations = Array.from({ length: OBJECTS }, (_, id) => base.create(Job, `${id}`));
      const jobs = await Promise.all(creations);
      return {
        call: () => jobs[draw()]![kind](stale),
        check: async (totals) =>
          checkJobs(await Promise.all(jobs.map((job) => base.read(job))), totals, digestAfter),
      };
    }, onConflict);
  const locked: Contender = {
    name: "async-mutex",
    async start() {
      const draw = zipf(skew);
      const jobs = Array.from({ length: OBJECTS }, () => new Job());
      const locks = jobs.map(() => new Mutex());
      return {
        call() {
          const at = draw();
          return locks[at]!.runExclusive(() => jobs[at]![kind](stale));
        },
        check: (totals) => checkJobs(jobs, totals, digestAfter),
      };
    },
  };
  const share = (100 * stale) / STAGES;
  return {
    name: `sweep-${kind}-${skew}-${share}`,
    title: `Stages that ${kind}, skew ${skew}, ${share}% stale`,
    engine: "memory",
    callers: CALLERS,
    isPoint: true,
    contenders: [versioned("reconcile"), versioned("restart"), locked],
  };
}

export const sweep: Workload[] = (["wait", "compute"] as const).flatMap((kind) =>
  SKEWS.flatMap((skew) => [0, 1, 2, 4].map((stale) => point(kind, skew, stale))),
);
