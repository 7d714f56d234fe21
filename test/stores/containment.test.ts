// One slow, locked, damaged or large thing must cost only those who use it.

import { describe, expect, test } from "vitest";
import { engines, freshDatabase, freshFile, freshSchema, holdLocks } from "../support/databases.js";
import { intercepted, openOn, skipAhead, watched } from "./bases.js";
import { gate } from "./batches.js";
import { Box, Counter } from "./programs/dist/box.js";

const MiB = 2 ** 20;
const numbers = (length: number) => Array.from({ length }, (_, n) => n);
const sum = (lengths: number[]) => lengths.reduce((a, b) => a + b, 0);
const counters = (base, count) =>
  Promise.all(numbers(count).map((n) => base.create(Counter, `c${n}`)));

test("a locked row holds up only the commits that use it", async () => {
  const database = freshSchema();
  const base = await openOn(database);
  const [locked, partner, ...others] = await counters(base, 5);
  const unlock = await holdLocks(database, "SELECT FROM reknit_objects WHERE id = 'c0' FOR UPDATE");
  const both = base.transaction(async () => [await locked.add(1), await partner.add(1)]);
  const giveUp = new AbortController();
  const late = base.transaction(() => locked.add(100), { signal: giveUp.signal });
  for (const round of [1, 2, 3]) {
    expect(await Promise.all([partner, ...others].map((one) => one.add(1)))).toEqual(
      Array(4).fill(round),
    );
  }
  giveUp.abort(new Error("enough"));
  await expect(late).rejects.toThrow("enough");
  await unlock();
  expect(await both).toEqual([1, 4]);
  expect(base.stats().store.lockWaits).toBeGreaterThan(0);
});

test("a batch that is slow is passed by those on other objects, and by no other", async () => {
  const [sent, leave] = [gate(), gate()];
  const slowly = async (batch, write) => {
    if (batch.writes.some(({ id, expected }) => id === "c0" && expected)) {
      sent.resolve();
      await leave.promise;
    }
    return write(batch);
  };
  const base = await openOn(intercepted(freshFile(), slowly));
  const [slow, other, reader] = await counters(base, 3);
  const first = slow.add(1);
  await sent.promise;
  const after = base.transaction(async () => reader.add((await base.read(slow)).count));
  expect(await other.add(1)).toBe(1);
  expect(await base.read(reader)).toEqual({ count: 0 });
  leave.resolve();
  expect([await first, await after]).toEqual([1, 1]);
});

test("a commit that keeps losing takes a lease, whose place owes nothing to its clock", async () => {
  const realTime = Date.now();
  let ticket;
  const onlyWithLease = async (batch, write) => {
    ticket = batch.ticket;
    return ticket || !batch.writes[0].expected
      ? write(batch)
      : [{ type: "Counter", id: "c0", reason: "changed" }];
  };
  skipAhead(3_600_000);
  const [counter] = await counters(await openOn(intercepted(freshFile(), onlyWithLease)), 1);
  expect(await counter.add(1)).toBe(1);
  expect(Math.abs(ticket - realTime)).toBeLessThan(600_000);
});

describe.each(engines)("on %s", (engine) => {
  test("a key does not expire by a process's clock", async () => {
    const base = await openOn(freshDatabase(engine), { keyRetention: 3_600_000 });
    await base.transaction(() => "first", { key: "k" });
    skipAhead(7_200_000);
    expect(await base.transaction(() => "second", { key: "k" })).toBe("first");
  });

  test("an object that lacks a delta fails only those who asked for it", async () => {
    const database = freshDatabase(engine);
    const first = await openOn(database);
    await (await first.create(Box, "bad", numbers(1000))).edit((list) => list.push(0));
    await first.create(Box, "good", []);
    await database.sql("DELETE FROM reknit_deltas");
    const base = await openOn(database);
    const push = (id) => base.ref(Box, id).edit((list) => list.push(1));
    expect(await Promise.allSettled(["bad", "good"].map(push))).toMatchObject([
      { reason: { code: "STORE_FORMAT" } },
      { value: 1 },
    ]);
    expect(base.stats().store.reads).toBe(1);
  });

  test("batches and shared reads are limited in bytes", async () => {
    const database = freshDatabase(engine);
    const [writer, reader] = [watched(database), watched(database)];
    const base = await openOn(writer);
    const boxes = await Promise.all(
      numbers(14).map((n) => base.create(Box, `b${n}`, "x".repeat(MiB / 2))),
    );
    await Promise.all(boxes.map((box) => box.put("y".repeat(MiB / 2))));
    const other = await openOn(reader);
    const all = () =>
      Promise.all(
        numbers(14).map((n) => other.read(other.ref(Box, `b${n}`), (box) => box.value[0])),
      );
    expect(await other.transaction(all)).toEqual(Array(14).fill("y"));

    const written = writer.batches.map(({ writes }) =>
      sum(writes.map(({ change }) => change.bytes.length)),
    );
    const read = reader.readings.map(({ objects }) =>
      sum(objects.map((one) => one.checkpoint?.length ?? 0)),
    );
    expect(sum(written)).toBeGreaterThan(14 * MiB);
    expect(sum(read) >> 20).toBe(7);
    expect(Math.max(...written, ...read)).toBeLessThan(5 * MiB);
  });

  test("a writer gives up its snapshot while it waits, and still sees one state", async () => {
    const database = watched(freshDatabase(engine));
    const base = await openOn(database);
    const [last, ...all] = await counters(base, 16);
    const [arrived, leave] = [gate(), gate()];
    const seen = [];
    const parked = base.transaction(async () => {
      const counts = [];
      for (const counter of all) counts.push(await counter.add(0));
      arrived.resolve();
      await leave.promise;
      seen.push(counts[0] + (await last.add(0)));
      await all[1].add(1);
    });
    await arrived.promise;
    await expect.poll(() => database.snapshots).toEqual({ taken: 1, held: 0 });
    await base.transaction(() => Promise.all([all[0].add(5), last.add(-5)]));
    leave.resolve();
    await parked;
    expect(seen).toEqual([0]);
  });

  test("a writer of many objects does without a snapshot if readers hold them all", async () => {
    const store = freshDatabase(engine).store();
    const room = gate();
    async function connect(deadline) {
      const connection = await store.connect(deadline);
      connection.snapshot = () => room.promise;
      return connection;
    }
    const base = await openOn({ store: () => ({ connect }) });
    const all = await counters(base, 30);
    await base.transaction(async () => {
      for (const counter of all) await counter.add(1);
    });
    expect(await base.read(all[29])).toEqual({ count: 1 });

    const givenBack = gate();
    room.resolve({ release: givenBack.resolve });
    await givenBack.promise;
  });
});

test("stats() counts the store's side", async () => {
  const database = freshFile();
  const [base, other] = [await openOn(database), await openOn(database)];
  await counters(other, 2);
  const [arrived, leave] = [gate(), gate()];
  const parked = base.ref(Counter, "c0").add(1, () => (arrived.resolve(), leave.promise));
  await arrived.promise;
  await other.ref(Counter, "c0").add(1);
  leave.resolve();
  await parked;
  const { waitTime, cachedBytes, ...counts } = base.stats().store;
  expect(counts).toEqual({
    ...{ reads: 2, batches: 1, commits: 1, refusals: 1, rollbacks: 0 },
    ...{ cacheHits: 1, cacheMisses: 1, cachedObjects: 1 },
    ...{ catchUpWaits: 1, leaseWaits: 0, lockWaits: 0 },
  });
  expect(Math.min(waitTime, cachedBytes)).toBeGreaterThan(0);
  expect(other.stats().store).toMatchObject({ batches: 2, commits: 3 });
  expect((await openOn(undefined)).stats().store).toBeUndefined();
});
