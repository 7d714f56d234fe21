// A backlog of jobs, each of which waits for an outside call and then sells a ticket.
import assert from "node:assert/strict";
import { later } from "reknit";
import { PRICE, Show } from "../models/show.js";
import { ask, outsideCalls, untilCalls } from "../outside.js";
import type { Contender, Knob, Place, Totals, Workload } from "../workload.js";
import { createShows, sell } from "./plain-sql.js";
import { pooled } from "./pooled.js";
import { reknit } from "./reknit.js";
import { anyOf, type Sales } from "./shows.js";

const WAIT = 20;
const CONCURRENCY: Knob = { name: "concurrency", values: [256, 64, 1024] };
/** pg-boss ends a batch with its slowest job, so several overlap. */
const BATCHES = 8;

interface Payload {
  readonly show: number;
}

/** One library's side of a queue. */
interface Library {
  add(jobs: Payload[]): Promise<unknown>;
  /** Starts workers, and gives the function that stops them. */
  work(concurrency: number, run: (job: Payload) => Promise<void>): Promise<() => Promise<void>>;
}

function checkJobs(shows: readonly Sales[], { commits }: Totals): void {
  const total = (of: keyof Sales) => shows.reduce((all, show) => all + show[of], 0);
  assert.deepEqual([total("sold"), total("revenue")], [commits, commits * PRICE]);
}

/** Autovacuum would get to the queue's tables only after a round is over. */
async function vacuum({ location }: Place): Promise<void> {
  const { default: pg } = await import("pg");
  const client = new pg.Client(location);
  await client.connect();
  await client.query("VACUUM ANALYZE").finally(() => client.end());
}

function reknitJobs(shows: number): Contender {
  const contender = reknit(async (base, { place, reopen }) => {
    const ids = Array.from({ length: shows }, (_, id) => `${id}`);
    const refs = await Promise.all(ids.map((id) => base.create(Show, id)));
    let concurrency = CONCURRENCY.values[0];
    return {
      async add(count) {
        for (let left = count; left > 0; left -= 100) {
          const some = Array.from({ length: Math.min(left, 100) }, () => refs[anyOf(shows)]!);
          await Promise.all(some.map((show) => later(show).book(WAIT)));
        }
        await vacuum(place);
      },
      // Once stopped, it resolves when the jobs that it has started are over.
      async drain(count) {
        const stop = new AbortController();
        void untilCalls(outsideCalls() + count).then(() => stop.abort());
        await base.work({ concurrency, signal: stop.signal });
      },
      tune: (value) => void (concurrency = value),
      async check(totals) {
        const fresh = await reopen();
        checkJobs(await Promise.all(ids.map((id) => fresh.read(fresh.ref(Show, id)))), totals);
      },
    };
  });
  return { ...contender, knobs: [CONCURRENCY] };
}

/** The job's write is one UPDATE, apart from the job's removal, which is not waited for. */
function peer(name: string, shows: number, start: (place: Place) => Promise<Library>): Contender {
  const contender = pooled(
    name,
    shows === 1 ? [2, 1, 4, 8] : [32, 8, 16, 64],
    async (pool, place) => {
      await createShows(pool(), shows);
      const library = await start(place);
      let concurrency = CONCURRENCY.values[0]!;
      return {
        async add(count) {
          await library.add(Array.from({ length: count }, () => ({ show: anyOf(shows) })));
          await vacuum(place);
        },
        drain: (count) =>
          new Promise((drained, fail) => {
            const working = library.work(concurrency, async ({ show }) => {
              await sell(pool(), show, await ask(PRICE, WAIT)).catch(fail);
              if (--count === 0) drained(working);
            });
            working.catch(fail);
          }),
        tune: (value) => void (concurrency = value),
        check: async (totals) =>
          checkJobs((await pool().query("SELECT * FROM shows")).rows, totals),
      };
    },
  );
  return { ...contender, knobs: [CONCURRENCY, ...contender.knobs!] };
}

/** With the local queue and the batched completions that its guide to performance advises. */
async function graphileWorker({ location, schema }: Place): Promise<Library> {
  const { Logger, makeWorkerUtils, run } = await import("graphile-worker");
  const logger = new Logger(() => () => {});
  const shared = { connectionString: location, schema: `${schema}_jobs`, logger };
  const utils = await makeWorkerUtils(shared);
  await utils.migrate();
  return {
    add: (jobs) => utils.addJobs(jobs.map((payload) => ({ identifier: "book", payload }))),
    async work(concurrency, book) {
      const batching = { completeJobBatchDelay: 50, failJobBatchDelay: 50 };
      const runner = await run({
        ...{ ...shared, concurrency, noHandleSignals: true, crontab: "" },
        preset: { worker: { ...batching, localQueue: { size: 2 * concurrency } } },
        taskList: { book: (payload) => book(payload as Payload) },
      });
      return () => runner.stop();
    },
  };
}

/** It fetches in batches, without a pause while they come back full. */
async function pgBoss({ location, schema }: Place): Promise<Library> {
  const { PgBoss } = await import("pg-boss");
  const quiet = { supervise: false, schedule: false };
  const boss = new PgBoss({ connectionString: location, schema: `${schema}_jobs`, ...quiet });
  await boss.start();
  await boss.createQueue("book");
  return {
    async add(jobs) {
      await boss.deleteAllJobs("book");
      await boss.insert(
        "book",
        jobs.map((data) => ({ data })),
      );
    },
    async work(concurrency, book) {
      const fetching = { burstWhenBatchFull: true, pollingIntervalSeconds: 0.5 };
      const options = { ...fetching, localConcurrency: BATCHES, batchSize: concurrency / BATCHES };
      await boss.work<Payload>("book", options, async (jobs) => {
        await Promise.all(jobs.map(({ data }) => book(data)));
      });
      return () => boss.offWork("book", { wait: true });
    },
  };
}

function backlog(name: string, shows: number): Workload {
  const rows = shows === 1 ? "one hot row" : `one of ${shows.toLocaleString("en")} rows`;
  return {
    name,
    title: `PostgreSQL, jobs that wait ${WAIT} ms and then update ${rows}`,
    engine: "postgres",
    callers: 0,
    contenders: [
      reknitJobs(shows),
      peer("graphile-worker", shows, graphileWorker),
      peer("pg-boss", shows, pgBoss),
    ],
  };
}

export const jobs: Workload[] = [backlog("jobs-hot", 1), backlog("jobs-spread", 10_000)];
