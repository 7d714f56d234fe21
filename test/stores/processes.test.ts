import { check } from "reknit/lab";
import { describe, expect, test } from "vitest";
import { countRows, engines, freshDatabase, freshFile, freshSchema } from "../support/databases.js";
import { startProxy } from "../support/proxy.js";
import { bankOn, startWorker } from "./bases.js";
import { checkBooks, failures } from "./books.js";
import { work } from "./programs/dist/teller.js";

const OPERATIONS = 100;

async function audit(base, outcomes, records) {
  expect(outcomes).toHaveLength(4 * OPERATIONS);
  expect(failures(outcomes)).toEqual([]);
  const stored = await checkBooks(base, outcomes);
  const written = outcomes.filter(({ kind, error }) => kind !== "audit" && !error);
  expect(stored.size).toBe(written.length);
  expect(new Set(written.map((one) => one.outsideCalls))).toEqual(new Set([1]));
  const verdict = check(records);
  expect(verdict).toMatchObject({ strictSerializable: true, anomalies: [] });
  expect(verdict.transactions).toBeGreaterThanOrEqual(outcomes.filter((one) => !one.error).length);
}

describe("random transfers and appends keep every invariant, in real-time order", () => {
  test("in memory", async () => {
    const [outcomes, records] = [[], []];
    const base = await bankOn(undefined, { record: (record) => records.push(record) });
    const goOn = (begun) => begun < 4 * OPERATIONS;
    await work(base, { name: "m", seed: 1, callers: 16, goOn, report: (o) => outcomes.push(o) });
    await audit(base, outcomes, records);
  });

  test.for(engines)("in four processes on %s", async (engine) => {
    const database = freshDatabase(engine);
    const base = await bankOn(database);
    const { address } = database;
    const workers = await Promise.all(
      [1, 2, 3, 4].map((seed) =>
        startWorker({ address, name: `p${seed}`, seed, operations: OPERATIONS }),
      ),
    );
    for (const worker of workers) worker.go();
    expect(await Promise.all(workers.map((worker) => worker.ended))).toEqual([0, 0, 0, 0]);
    await audit(
      base,
      workers.flatMap((w) => w.outcomes),
      workers.flatMap((w) => w.records),
    );
    expect(await countRows(database, "reknit_leases")).toBe(0);
  });
});

describe("after SIGKILL nothing acknowledged is lost, and the survivor goes on", () => {
  /** `kill` gets a way to start victims. The survivor works all the while. */
  async function survive(database, kill) {
    const base = await bankOn(database);
    const { address } = database;
    const workers = [await startWorker({ address, name: "survivor", seed: 1 })];
    await kill(async (orders) => {
      const seed = workers.length + 1;
      const victim = await startWorker({ address, name: `victim${seed}`, seed, ...orders });
      workers.push(victim);
      return victim;
    }, workers[0]);
    await workers[0].sees(20);
    expect(await workers[0].dismiss()).toBe(0);
    const outcomes = workers.flatMap((worker) => worker.outcomes);
    expect(failures(outcomes)).toEqual([]);
    await checkBooks(base, outcomes);
  }

  const stages = ["before the write", "after the write"];

  test.for([
    ["sqlite", [...stages, "inside SQLite's transaction", "before SQLite's COMMIT"]],
    ["postgres", stages],
  ])("at each stage of a commit on %s", ([engine, dyingStages]) =>
    survive(freshDatabase(engine), async (start, survivor) => {
      for (const dieAt of dyingStages) {
        const victim = await start({ dieAt });
        victim.go();
        expect(await victim.ended).toBe("SIGKILL");
      }
      survivor.go();
    }),
  );

  test("while PostgreSQL has none, part or all of the commit", async () => {
    const database = freshSchema();
    await survive(database, async (start, survivor) => {
      for (const fault of ["cut before", "cut inside", "cut during", "cut after"]) {
        const proxy = await startProxy(database.address.url);
        const victim = await start({ address: { ...database.address, url: proxy.url } });
        victim.go();
        await victim.sees(5);
        await proxy.strike(fault, "refusing");
        await victim.kill();
      }
      survivor.go();
    });
  });

  test.for(engines)("of a process that holds a lease on %s", (engine) => {
    const database = freshDatabase(engine);
    return survive(database, async (start, survivor) => {
      const victim = await start({ dieAt: "holding a lease" });
      survivor.go();
      victim.go();
      expect(await victim.ended).toBe("SIGKILL");
      expect(await countRows(database, "reknit_leases")).toBeGreaterThan(0);
    });
  });

  test.for(engines)("at random moments on %s", (engine) =>
    survive(freshDatabase(engine), async (start, survivor) => {
      const victims = [];
      for (let count = 0; count < 3; count++) victims.push(await start());
      for (const worker of [survivor, ...victims]) worker.go();
      // Each dies when the survivor has got so far, wherever in its own work that finds it.
      await Promise.all(victims.map((victim) => victim.sees(3)));
      await Promise.all(victims.map((victim, n) => survivor.sees(1 + n).then(victim.kill)));
    }),
  );
});

test("processes that start together on a new file agree on its tables", async () => {
  const { address } = freshFile();
  const start = (seed) => startWorker({ address, name: "", seed, operations: 0 });
  const workers = await Promise.all([1, 2, 3, 4].map(start));
  for (const worker of workers) worker.go();
  expect(await Promise.all(workers.map((worker) => worker.ended))).toEqual([0, 0, 0, 0]);
});
