// What happens to a SQLite file and its log while object bases have it open.

import fs from "node:fs";
import { Worker } from "node:worker_threads";
import Sqlite from "better-sqlite3";
import { expect, test, vi } from "vitest";
import { errorsOf, openOn } from "../stores/bases.js";
import { at, connect, create, history, put, soon, write } from "../stores/batches.js";
import { Counter } from "../stores/programs/dist/box.js";
import { freshFile } from "../support/databases.js";

const MiB = 2 ** 20;

async function copyByBackup(from: string, to: string) {
  const db = new Sqlite(from);
  await db.backup(to);
  db.close();
}

/** A base that has committed 1 before a backup, and 2 more after it. */
async function backedUp() {
  const database = freshFile();
  const { path } = database.address;
  const base = await openOn(database);
  const counter = await base.create(Counter, "c");
  await counter.add(1);
  const backup = `${path}.backup`;
  await copyByBackup(path, backup);
  await counter.add(2);
  const dropSideFiles = () => ["-wal", "-shm"].forEach((suffix) => fs.rmSync(path + suffix));
  return { database, path, backup, counter, dropSideFiles, errors: errorsOf(base) };
}

test.for(["the backup API", "replacing its files"])("a restore by %s is noticed", async (way) => {
  const { database, path, backup, counter, dropSideFiles, errors } = await backedUp();
  if (way === "the backup API") await copyByBackup(backup, path);
  else {
    dropSideFiles();
    fs.renameSync(backup, path);
  }
  const newcomer = await openOn(database);
  expect(await newcomer.ref(Counter, "c").add(10)).toBe(11);
  expect(await counter.add(100)).toBe(111);
  expect(await newcomer.ref(Counter, "c").add(0)).toBe(111);
  expect(errors).toEqual(["STORE_ROLLED_BACK"]);
  expect(await database.sql("PRAGMA integrity_check")).toEqual([{ integrity_check: "ok" }]);
});

test("a file that is gone, or has another's log, takes no commit until that is mended", async () => {
  const { path, backup, counter, dropSideFiles } = await backedUp();
  fs.rmSync(path);
  await expect(counter.add(10)).rejects.toThrow(/moved or deleted/);
  fs.renameSync(backup, path);
  await expect(counter.add(10)).rejects.toThrow(/Delete the -wal and -shm files/);
  dropSideFiles();
  expect(await counter.add(100)).toBe(101);
});

async function writing() {
  const database = freshFile();
  const [writer, readers] = [await connect(database.store()), await connect(database.store())];
  await write(writer, [create("a")]);
  let version = 1;
  return {
    readers,
    logSize: () => fs.statSync(`${database.address.path}-wal`).size,
    /** Adds half a mebibyte to the log. */
    grow: () =>
      write(writer, [put("a", at(version), at(++version), `${version % 10}`.repeat(MiB / 2))]),
  };
}

test("the log stays bounded while readers always overlap", async () => {
  const { readers, logSize, grow } = await writing();
  let isDone = false;
  const reading = (async () => {
    let held = await readers.snapshot(soon());
    while (!isDone) {
      const seen = await history(held, "a");
      const next = await readers.snapshot(soon());
      await new Promise(setImmediate);
      expect((await history(held, "a")).version).toBe(seen.version);
      await held.release();
      held = next;
    }
    await held.release();
  })();
  let largest = 0;
  for (let n = 0; n < 100; n++) {
    expect(await grow()).toEqual([]);
    largest = Math.max(largest, logSize());
    await new Promise(setImmediate);
  }
  isDone = true;
  await reading;
  expect(largest).toBeLessThan(20 * MiB);
});

test("a reader that never ends does not stop writers, and the log shrinks after it", async () => {
  const { readers, logSize, grow } = await writing();
  const stuck = await readers.snapshot(soon());
  while (logSize() < 20 * MiB) expect(await grow()).toEqual([]);
  // Writers have paused for it once. When the log has doubled, one look shows it is still there.
  const looks = vi.spyOn(Worker.prototype, "postMessage");
  while (logSize() < 40 * MiB) expect(await grow()).toEqual([]);
  expect(looks).toHaveBeenCalledOnce();
  looks.mockRestore();
  expect(await history(stuck, "a")).toMatchObject(at(1));
  await stuck.release();
  await vi.waitUntil(() => grow().then(() => logSize() < MiB), { timeout: 30_000, interval: 1 });
});
