import { idOf } from "reknit";
import { describe, expect, test } from "vitest";
import { load } from "../../support/compile.js";
import { freshSchema } from "../../support/databases.js";
import { backUp, errorsOf } from "../bases.js";
import { gate } from "../batches.js";
import { databases, joinShop, placeAll, readThrough, shopOn, stores } from "./shop.js";

const take = async (results) => (await results.next()).value;
const DONE = { done: true, value: undefined };

/** A shop with a till, and the same till as another process has it. */
async function tillsOn(store) {
  const shop = await shopOn(store);
  const rival = shop.database ? await joinShop(shop.database) : shop;
  const till = await shop.base.create(shop.Till, "t");
  return { ...shop, till, rival, remote: rival.base.ref(rival.Till, "t") };
}

describe.each(stores)("%s", (store) => {
  test("runs again only for an element that it read", async () => {
    const { base, till, remote } = await tillsOn(store);
    let runs = 0;
    const tea = base.watch(() => (runs++, till.price("tea")));
    const cake = base.watch(() => till.price("cake"));
    expect([await take(tea), await take(cake)]).toEqual([undefined, undefined]);
    const next = take(tea);
    for (const price of [1, 2]) {
      await remote.setPrice("cake", price);
      expect(await take(cake)).toBe(price);
    }
    await remote.setPrice("tea", 3);
    expect([await next, runs]).toEqual([3, 2]);
  });

  test("follows a range, a list and an object that does not exist yet", async () => {
    const { base, Order, ids, order, rival } = await tillsOn(store);
    let runs = 0;
    const ann = base.watch(() => (runs++, ids({ customer: "ann" })));
    const all = base.watch(async () => (await base.list(Order)).map(idOf));
    const exists = base.watch(() => base.exists(order("b")));
    expect(await Promise.all([ann, all, exists].map(take))).toEqual([[], [], false]);
    const [next, runsAtFirst] = [take(ann), runs];
    const b = await rival.place("b", { customer: "bob" });
    expect(await Promise.all([all, exists].map(take))).toEqual([["b"], true]);
    await b.set({ customer: "ann" });
    expect([await next, runs]).toEqual([["b"], runsAtFirst + 1]);
    await rival.base.delete(b);
    expect(await Promise.all([ann, all, exists].map(take))).toEqual([[], [], false]);
  });

  test("skips to the latest, repeats no equal result, and misses no commit during its run", async () => {
    const { base, till, remote, world } = await tillsOn(store);
    const results = base.watch(async () => {
      const tens = Math.floor((await till.sum()) / 10);
      return world.slow("watch", { tens });
    });
    let held = world.hold();
    const first = take(results);
    const release = await held;
    await remote.add(10);
    release();
    expect(await first).toEqual({ tens: 0 });
    expect(await take(results)).toEqual({ tens: 1 });

    for (let n = 0; n < 3; n++) await remote.add(10);
    const latest = await take(results);
    expect(latest).toEqual({ tens: 4 });
    latest.tens = 5;
    held = world.hold();
    const next = take(results);
    await remote.add(1);
    (await held)();
    await remote.add(9);
    expect(await next).toEqual({ tens: 5 });
  });

  test("ends on break, on its signal and on close, and throws what its function throws", async () => {
    const { base, till, remote, rival } = await tillsOn(store);
    for await (const sum of base.watch(() => till.sum())) if (sum === 0) break;
    const controller = new AbortController();
    const watch = (signal?) => base.watch(() => till.sum(), { signal });
    const [returned, aborted, closed] = [watch(), watch(controller.signal), watch()];
    await Promise.all([returned, aborted].map(take));
    const waits = [returned.next(), aborted.next()];
    await returned.return();
    controller.abort();
    expect(await Promise.all(waits)).toEqual([DONE, DONE]);
    expect(await watch(controller.signal).next()).toEqual(DONE);
    await expect(take(base.watch(() => till.add(1)))).rejects.toMatchObject({ code: "READ_ONLY" });

    const failing = watch();
    await take(failing);
    await rival.base.delete(remote);
    await expect(failing.next()).rejects.toMatchObject({ code: "NOT_FOUND" });
    await rival.base.create(rival.Till, "t");
    await take(closed);
    const last = closed.next();
    await base.close();
    expect(await last).toEqual(DONE);
    expect(watch).toThrow(/after close/);
  });
});

describe.each(databases)("%s", (store) => {
  /** A base whose queries are counted, and whose polls a test can wait for or hold up. */
  async function observed(database) {
    const seen = { objects: 0, polls: 0, gate: undefined, onPoll: () => {} };
    async function connect(deadline) {
      const connection = await database.store().connect(deadline);
      const [read, marks] = [connection.read.bind(connection), connection.marks.bind(connection)];
      connection.read = (query, by) => ((seen.objects += query.objects.length), read(query, by));
      connection.marks = async (...args) => {
        seen.polls++;
        seen.onPoll();
        await seen.gate;
        return marks(...args);
      };
      return connection;
    }
    async function polls(count) {
      while (count-- > 0) await new Promise((resolve) => (seen.onPoll = resolve));
    }
    return { seen, polls, ...(await joinShop({ store: () => ({ connect }) })) };
  }

  test("idle watchers share one poll, and another object's commit has none of them read", async () => {
    const writer = await shopOn(store, "");
    const names = Array.from({ length: 200 }, (_, n) => `o${n}`);
    await placeAll(writer, Object.fromEntries(names.map((id) => [id, { note: 0 }])));
    const { base, order, seen, polls } = await observed(writer.database);
    await order("o0").get("note");
    expect(seen.polls).toBe(0);

    const watchers = names.map((id) => base.watch(() => order(id).get("note")));
    await Promise.all(watchers.map(take));
    const nexts = watchers.map(take);
    // The watchers look once as they subscribe, and once after the next poll.
    for (let before; before !== seen.objects; await polls(4)) before = seen.objects;
    seen.objects = 0;
    await polls(3);
    expect(seen.objects).toBe(0);
    const other = await joinShop(writer.database, "");
    await other.place("unwatched", {});
    await other.order("o7").set({ note: 1 });
    expect(await nexts[7]).toBe(1);
    expect(seen.objects).toBeLessThan(3);
  });

  test("the watchers that one commit wakes share their reads", async () => {
    const { base, Till } = await shopOn(store);
    const till = await base.create(Till, "t");
    const watchers = Array.from({ length: 300 }, () => base.watch(() => till.sum()));
    await Promise.all(watchers.map(take));
    const { reads } = base.stats().store;
    const next = Promise.all(watchers.map(take));
    await till.add(1);
    expect(await next).toEqual(watchers.map(() => 1));
    expect(base.stats().store.reads - reads).toBeLessThan(30);
  });

  test("a watcher that is behind a writer's bulletin, or under a flood, misses nothing", async () => {
    const writer = await shopOn(store, "");
    const order = await writer.place("a", { note: 0 });
    const { base, seen, polls, order: mine } = await observed(writer.database);
    const results = base.watch(() => mine("a").get("note"));
    await take(results);
    const oldBulletin = () =>
      writer.database.sql("UPDATE reknit_writers SET bulletin = 'zzzzzzzzzzzz.'");
    const flood = () =>
      writer.base.transaction(async () => {
        await Promise.all(Array.from({ length: 400 }, (_, n) => writer.place(`o${n}`, {})));
        await order.set({ note: 2 });
      });
    for (const [note, write] of [
      [1, () => order.set({ note: 1 }).then(oldBulletin)],
      [2, flood],
    ]) {
      const next = take(results);
      await polls(3);
      let open;
      seen.gate = new Promise((resolve) => (open = resolve));
      await polls(1);
      await write();
      open();
      expect(await next).toBe(note);
    }
  });

  test("a watcher follows a restore that takes away only a commit which no poll has seen", async () => {
    const { database, remote } = await tillsOn(store);
    const { base, Till, seen, polls } = await observed(database);
    errorsOf(base);
    const earlier = base.watch(() => base.exists(base.ref(Till, "other")));
    await take(earlier);
    void take(earlier);
    await polls(3);
    const held = gate();
    seen.gate = held.promise;
    await polls(1);

    const restore = await backUp(database);
    await remote.add(5);
    const results = base.watch(() => base.ref(Till, "t").sum());
    expect(await take(results)).toBe(5);
    const next = take(results);
    await base.ref(Till, "t").sum();
    await restore();
    held.resolve();
    expect(await next).toBe(0);
  });

  test("a watcher follows a restore", async () => {
    const { base, database, till, remote } = await tillsOn(store);
    errorsOf(base);
    const restore = await backUp(database);
    await remote.add(5);
    const results = base.watch(() => till.sum());
    expect(await take(results)).toBe(5);
    const next = take(results);
    await restore();
    expect(await next).toBe(0);
  });
});

test("a watcher outlasts the loss of its connections", async () => {
  const database = freshSchema();
  const name = database.address.schema;
  const named = freshSchema({
    url: `${database.address.url}?application_name=${name}`,
    schema: name,
  });
  const [watching, writing] = [await joinShop(named), await joinShop(database)];
  const till = await writing.base.create(writing.Till, "t");
  const results = watching.base.watch(() => watching.base.ref(watching.Till, "t").sum());
  await take(results);
  for (const sum of [1, 2]) {
    const next = take(results);
    const ended = await database.sql(
      `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = '${name}'`,
    );
    expect(ended).not.toEqual([]);
    await till.add(1);
    expect(await next).toBe(sum);
  }
});

test("a watcher outlasts a database that falls silent during a run", async () => {
  const { database, till } = await tillsOn("sqlite");
  let [runs, isSilent] = [0, false];
  const silent = readThrough(database, (read) => (isSilent ? new Promise(() => {}) : read()));
  const { base, Till } = await joinShop(silent, "", "", { timeout: 1000 });
  const results = base.watch(() => {
    isSilent = ++runs === 2;
    return base.ref(Till, "t").sum();
  });
  await take(results);
  await till.add(1);
  expect(await take(results)).toBe(1);
});

test("results that differ only in a #private field are not equal", async () => {
  const { base, till } = await tillsOn("memory");
  const { Money } = await load(
    "export class Money { #cents; constructor(n) { this.#cents = n; } get cents() { return this.#cents; } }",
  );
  const results = base.watch(async () => new Money(await till.sum()));
  await take(results);
  await till.add(5);
  expect((await take(results)).cents).toBe(5);
});

test("copies of an object that has getters are equal if their state is", async () => {
  const members = "#rate = 1; get gross() { return this.#rate * 5; } raise() { this.#rate++; }";
  const { base, Till, place, world } = await shopOn("memory", "", members);
  const [order, till] = [await place("a", {}), await base.create(Till, "t")];
  const results = base.watch(async () => world.slow(await till.sum(), await base.read(order)));
  await take(results);
  const [held, next] = [world.hold(), take(results)];
  await till.add(1);
  const release = await held;
  await order.raise();
  release();
  expect((await next).gross).toBe(10);
});

test("a watcher or a worker cannot be part of a transaction", async () => {
  const { base } = await shopOn("memory");
  await expect(base.transaction(() => base.watch(() => 1))).rejects.toThrow(/afterCommit/);
  await expect(base.transaction(() => base.work())).rejects.toThrow(/afterCommit/);
});
