import { setTimeout as sleep } from "node:timers/promises";
import { idOf, Job, later } from "reknit";
import { describe, expect, test } from "vitest";
import { freshDatabase } from "../../support/databases.js";
import { watchPaths } from "../../support/paths.js";
import { errorsOf, intercepted } from "../bases.js";
import { gate } from "../batches.js";
import { databases, joinShop, readThrough, shopOn, stores } from "./shop.js";

async function tillOn(store) {
  const shop = await shopOn(store);
  const { base, Till } = shop;
  const till = await base.create(Till, "t");
  const errors = [];
  base.on("error", (error) => errors.push(error.message));
  const jobs = async (state) => (await base.find(Job, { where: { state } })).refs;
  /** Resolves once something that the base has passes a test. */
  async function until(test) {
    for await (const isSo of base.watch(test)) if (isSo) return;
  }
  const drained = () => until(async () => (await jobs("pending")).length === 0);
  return { ...shop, till, errors, jobs, until, drained };
}

describe.each(stores)("%s", (store) => {
  test("a job exists if and only if its transaction commits, with the run that committed", async () => {
    const { base, till, world, jobs, drained } = await tillOn(store);
    const failing = base.transaction(async () => {
      await later(till).add(1000);
      throw new Error("no sale");
    });
    await expect(failing).rejects.toThrow("no sale");

    const held = world.hold();
    const sale = till.sell(10);
    const release = await held;
    await till.keep("rival");
    release();
    const job = await sale;
    expect(world.counts.sell).toBe(1);
    expect(await jobs("pending")).toEqual([job]);
    expect(await base.read(job)).toMatchObject({ target: till, method: "add", args: [11] });

    void base.work();
    await drained();
    expect([await till.sum(), await base.exists(job), await job.cancel()]).toEqual([
      11,
      false,
      false,
    ]);
  });

  test("jobs on one object run side by side, and each outside call is made once", async () => {
    const { base, till, world, drained, errors } = await tillOn(store);
    const labels = ["a", "b", "c", "d"];
    const held = labels.map((label) => world.hold(label));
    for (const label of [...labels, "e"]) await later(till).charge(1, label);
    void base.work({ concurrency: 4 });
    const releases = await Promise.all(held);
    expect(world.counts.e).toBeUndefined();
    for (const release of releases) release();
    await drained();
    expect([await till.sum(), world.counts, errors]).toEqual([
      5,
      { outcome: 5, a: 1, b: 1, c: 1, d: 1, e: 1 },
      [],
    ]);
  });

  test("arguments are stored as they were given", async () => {
    const { base, till, drained } = await tillOn(store);
    const value = { at: new Date(5), big: 1n, items: new Map([["tea", till]]) };
    const stored = later(till).keep(value);
    value.big++;
    await stored;
    await expect(later(till).keep(() => {})).rejects.toMatchObject({ code: "UNSTORABLE_VALUE" });
    void base.work();
    await drained();
    expect((await base.read(till)).log).toEqual([{ ...value, big: 1n }]);
  });

  test("jobs start in the order of their due times, and none before its own", async () => {
    const { base, till, until, jobs } = await tillOn(store);
    const distant = await later(till, { delay: 3_600_000 }).keep("distant");
    await later(till).keep("second");
    await later(till).keep("third");
    await later(till, { at: new Date(0) }).keep("first");
    await later(till, { delay: 150 }).keep("last");
    void base.work({ concurrency: 1 });
    await until(async () => (await jobs("pending")).length === 1);
    expect((await base.read(till)).log).toEqual(["first", "second", "third", "last"]);
    expect([await distant.cancel(), await distant.cancel()]).toEqual([true, false]);
  });

  test("a job that is cancelled as it runs writes nothing, and one cannot cancel itself", async () => {
    const { base, till, world } = await tillOn(store);
    const held = world.hold();
    const job = await later(till).charge(5);
    await base.transaction(async () => till.keep(await later(till).expire()));
    const stop = new AbortController();
    const worker = base.work({ signal: stop.signal });
    const release = await held;
    expect(await job.cancel()).toBe(true);
    stop.abort();
    release();
    await worker;
    expect(await base.read(till)).toMatchObject({ total: 0, log: [expect.anything(), false] });
  });

  test("a job that throws is tried again, stays as failed, and can be revived", async () => {
    const { base, Till, till, world, jobs, until, drained, errors } = await tillOn(store);
    const gate = await base.create(Till, "gate");
    const refused = await later(till, { attempts: 2 }).refuse();
    const waiting = await later(till, { attempts: 1 }).settle(gate);
    void base.work();
    await until(async () => (await jobs("failed")).length === 2);
    expect([world.counts.refuse, await till.sum()]).toEqual([2, 0]);
    const { error, ...rest } = await base.read(refused);
    expect(rest).toMatchObject({ state: "failed", failures: 2, class: "Till", method: "refuse" });
    expect([String(error), JSON.stringify(error)]).toEqual([
      "Error: card declined",
      expect.stringContaining("declined"),
    ]);
    expect((await base.read(waiting)).error.message).toBe("not yet");
    expect(await refused.cancel()).toBe(false);

    await gate.add(1);
    expect(await waiting.retry()).toBe(true);
    await drained();
    expect([await till.sum(), await waiting.retry(), await jobs("failed")]).toEqual([
      1,
      false,
      [refused],
    ]);
    expect(errors).toContainEqual(
      expect.stringMatching(`${idOf(refused)}, refuse on Till "t".*card declined`),
    );
  });

  test("close lets a running job finish, and then work resolves", async () => {
    const { base, till, world } = await tillOn(store);
    const held = world.hold();
    await later(till).charge(5);
    const commits = [];
    base.on("commit", ({ method }) => commits.push(method));
    const worker = base.work();
    const release = await held;
    const closed = base.close();
    await expect(till.sum()).rejects.toMatchObject({ code: "CLOSED" });
    release();
    await Promise.all([worker, closed]);
    expect(commits).toEqual(["Till.charge"]);
  });
});

describe.each(databases)("%s", (store) => {
  test("workers share the jobs, and each runs once", async () => {
    const { database, base, till, drained, world } = await tillOn(store);
    const others = [await joinShop(database), await joinShop(database)];
    for (const other of others) other.base.ref(other.Till, "t");
    await Promise.all(Array.from({ length: 100 }, () => later(till).charge(1)));
    for (const each of [{ base }, ...others]) void each.base.work({ concurrency: 8 });
    await drained();
    const calls = [{ world }, ...others].reduce(
      (sum, one) => sum + (one.world.counts.charge ?? 0),
      0,
    );
    expect([await till.sum(), calls]).toEqual([100, 100]);
  });

  test("a job that is stored is seen by its base before the commit is answered", async () => {
    const [stored, answer] = [gate(), gate()];
    const database = intercepted(freshDatabase(store), async (batch, write) => {
      const refusals = await write(batch);
      if (!batch.writes.some(({ type }) => type === "reknit:job")) return refusals;
      stored.resolve();
      return answer.promise.then(() => refusals);
    });
    const { base, Till } = await joinShop(database);
    const till = await base.create(Till, "t");
    const pending = () => base.find(Job, { where: { state: "pending" } });
    await pending();
    const making = later(till).add(1);
    await stored.promise;
    const found = await base.read((await pending()).refs[0]).finally(answer.resolve);
    expect(found).toEqual(await base.read(await making));
  });

  test("a damaged job holds up no other", async () => {
    const { database, till } = await tillOn(store);
    const damaged = await later(till).add(100);
    await later(till).add(1);
    const [table, column] =
      store === "sqlite" ? ["checkpoints", "bytes = x'00'"] : ["objects", "checkpoint = 'x'"];
    await database.sql(`UPDATE reknit_${table} SET ${column} WHERE id = '${idOf(damaged)}'`);
    const { base, Till } = await joinShop(database);
    const codes = errorsOf(base);
    const sums = base.watch(() => base.ref(Till, "t").sum());
    await sums.next();
    void base.work({ concurrency: 1 });
    expect([(await sums.next()).value, codes]).toEqual([1, ["STORE_FORMAT"]]);
  });
});

test("a worker in memory neither rests beside a backlog nor keeps the event loop from turning", async () => {
  const { base, till } = await tillOn("memory");
  for (let n = 0; n < 20; n++) await later(till).add(1);
  void base.work({ concurrency: 1 });
  const sums = new Set();
  for (let turn = 0; turn < 100; turn++)
    sums.add(await new Promise(setImmediate).then(() => till.sum()));
  expect([...sums]).toEqual(Array.from({ length: 20 }, (_, n) => n + 1));
});

test("a start that has lost its claim commits, if it is the first to finish", async () => {
  const { database, base, till, world, drained } = await tillOn("sqlite");
  await later(till).charge(1);
  const held = world.hold();
  void base.work();
  const release = await held;
  // To this one, the claim has lapsed.
  const ahead = readThrough(database, async (read) => ({
    ...(await read()),
    now: Date.now() + 6e4,
  }));
  const other = await joinShop(ahead);
  const heldToo = other.world.hold();
  void other.base.work();
  const releaseToo = await heldToo;
  release();
  await drained().finally(releaseToo);
  await other.base.close();
  expect(await till.sum()).toBe(1);
});

test("a worker stops without an answer from a silent database, and a late one shortens no delay", async () => {
  const { database, jobs } = await tillOn("sqlite");
  await jobs("pending");
  let answer = async () => {};
  const slow = readThrough(database, (read) => read().finally(answer));
  const { base, Till } = await joinShop(slow);
  await base.find(Job, { where: { state: "pending" } });
  answer = () => sleep(100);
  await base.read(base.ref(Till, "t"));
  const now = Date.now();
  const job = await later(base.ref(Till, "t"), { delay: 1000 }).add(1);
  expect((await base.read(job)).due - now).toBeGreaterThan(990);

  const [asked, stop] = [gate(), new AbortController()];
  answer = () => new Promise(asked.resolve);
  const worker = base.work({ signal: stop.signal });
  await asked.promise;
  stop.abort();
  await worker;
});

test("a procedure reconciles a method that makes a job", async () => {
  const { base, till, world, jobs } = await tillOn("memory");
  await later(till, { delay: 1e9 }).add(0);
  const paths = watchPaths();
  const held = world.hold();
  const sale = till.sellAtOnce();
  const release = await held;
  await till.add(5);
  release();
  expect(await sale).toBe(true);
  expect(paths).toEqual(["procedure"]);
  expect((await base.read((await jobs("pending"))[0])).args).toEqual([5]);
});

test("bad options name the remedy", async () => {
  const { base, till } = await tillOn("memory");
  expect(() => later({})).toThrow(/not a Ref/);
  expect(() => later(till, { delay: -1 })).toThrow(/delay is -1/);
  expect(() => later(till, { at: new Date(NaN) })).toThrow(/at is Invalid Date/);
  expect(() => later(till, { at: 1, delay: 1 })).toThrow(/Give one/);
  expect(() => later(till, { attempts: 0 })).toThrow(/attempts is 0/);
  expect(() => later(till, { wait: 1 })).toThrow(/no option wait/);
  await expect(base.work({ concurrency: 0 })).rejects.toThrow(/concurrency is 0/);
  await expect(base.work({ signal: new AbortController() })).rejects.toThrow(/not an AbortSignal/);
  const readOnly = base.transaction(() => later(till).add(1), { readOnly: true });
  await expect(readOnly).rejects.toMatchObject({ code: "READ_ONLY" });
});
