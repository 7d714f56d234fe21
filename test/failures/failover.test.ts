import { postgres } from "reknit/postgres";
import { expect, test, vi } from "vitest";
import { bankOn, errorsOf, openOn, startWorker } from "../stores/bases.js";
import { checkBooks, failures } from "../stores/books.js";
import { Box, Counter } from "../stores/programs/dist/box.js";
import { query } from "../support/servers.js";
import { PATIENTLY, replicatedPair } from "./clusters.js";

const at = (url: string) => ({ address: { url, schema: "reknit" }, store: () => postgres(url) });

test("a synchronous failover under load loses nothing, though the old host vanishes", async () => {
  const pair = await replicatedPair({ isSynchronous: true });
  const database = at(pair.url);
  const base = await bankOn(database);
  const errors = errorsOf(base);
  const start = (seed) => startWorker({ address: database.address, name: `w${seed}`, seed });
  const workers = await Promise.all([1, 2].map(start));
  for (const worker of workers) worker.go();
  await Promise.all(workers.map((worker) => worker.sees(20)));
  await pair.failOver({ vanishes: true });
  await Promise.all(workers.map((worker) => worker.sees(20)));
  expect(await Promise.all(workers.map((worker) => worker.dismiss()))).toEqual([0, 0]);
  const outcomes = workers.flatMap((worker) => worker.outcomes);
  // A snapshot cannot outlive its connection, so only an audit may have failed.
  expect(failures(outcomes.filter(({ kind }) => kind !== "audit"))).toEqual([]);
  await checkBooks(base, outcomes);
  expect(errors).toEqual([]);
});

test("a commit that the synchronous standby lacks is not acknowledged, and is made again", async () => {
  const pair = await replicatedPair({ isSynchronous: true });
  const base = await openOn(at(pair.url));
  const counter = await base.create(Counter, "c");
  await pair.stopReplication();
  const answered = vi.fn();
  const call = counter.add(1).finally(answered);
  const waiter = async (besides = 0) => {
    const waiting = `pg_stat_activity WHERE wait_event = 'SyncRep' AND pid <> ${besides}`;
    return (await query(pair.primary.url, `SELECT pid FROM ${waiting}`))[0]?.pid;
  };
  // Ending the wait leaves the commit on the primary, where its settlement finds it and waits too.
  const pid = await vi.waitUntil(() => waiter(), PATIENTLY);
  await query(pair.primary.url, `SELECT pg_terminate_backend(${pid})`);
  await vi.waitUntil(() => waiter(pid), PATIENTLY);
  expect(answered).not.toHaveBeenCalled();

  await pair.failOver();
  expect(await call).toBe(1);
  const fresh = await openOn(at(pair.url));
  expect(await fresh.read(fresh.ref(Counter, "c"))).toEqual({ count: 1 });
});

test("after an asynchronous failover, running bases report the loss and go on", async () => {
  const pair = await replicatedPair({ isSynchronous: false });
  const [writer, reader] = [await openOn(at(pair.url)), await openOn(at(pair.url))];
  const errors = [errorsOf(writer), errorsOf(reader)];
  const push = (base, id, item) => base.ref(Box, id).edit(({ items }) => void items.push(item));
  const items = (base, id) => base.read(base.ref(Box, id), ({ value }) => value.items);
  // New histories shorter than the lost one, as long, and longer, as checkpoints and as deltas.
  const boxes = [1, 2, 3].flatMap((count) =>
    [0, 5000].map((size) => ({ id: `${count} ${size}`, size, kept: Array(count).fill("new") })),
  );
  for (const { id, size } of boxes)
    await writer.create(Box, id, { pad: "x".repeat(size), items: [] });
  await pair.stopReplication();
  for (const { id } of [...boxes, ...boxes]) await push(writer, id, "lost");
  for (const { id } of boxes) expect(await items(reader, id)).toEqual(["lost", "lost"]);
  await pair.failOver();

  const newcomer = await openOn(at(pair.url));
  for (const { id, kept } of boxes) for (const item of kept) await push(newcomer, id, item);
  for (const { id, kept } of boxes) {
    await push(writer, id, "after");
    for (const base of [reader, newcomer, writer]) {
      expect(await items(base, id)).toEqual([...kept, "after"]);
    }
  }
  expect(errors).toEqual([["STORE_ROLLED_BACK"], ["STORE_ROLLED_BACK"]]);
});

test.for([true, false])("a watcher follows a failover (synchronous: %s)", async (isSynchronous) => {
  const pair = await replicatedPair({ isSynchronous });
  const [watcher, writer] = [await openOn(at(pair.url)), await openOn(at(pair.url))];
  for (const base of [watcher, writer]) errorsOf(base);
  const counter = await writer.create(Counter, "c");
  if (!isSynchronous) await pair.stopReplication();
  await counter.add(5);
  const counts = watcher.watch(async () => (await watcher.read(watcher.ref(Counter, "c"))).count);
  expect((await counts.next()).value).toBe(5);
  const next = counts.next();
  await pair.failOver();
  // A commit that was lost is a change too.
  if (isSynchronous) await counter.add(1);
  expect((await next).value).toBe(isSynchronous ? 6 : 0);
});
