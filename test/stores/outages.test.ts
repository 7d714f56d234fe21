import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, statSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { afterCommit, onDiscard } from "reknit";
import { postgres } from "reknit/postgres";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { freshFile, freshSchema } from "../support/databases.js";
import { startProxy } from "../support/proxy.js";
import { unprivileged } from "../support/servers.js";
import { bankOn, openOn, skipAhead, startWorker } from "./bases.js";
import { checkBooks, failures } from "./books.js";
import { Counter } from "./programs/dist/box.js";

const unavailable = { code: "STORE_UNAVAILABLE" };
const isUnavailable = (outcome) => outcome.error === "STORE_UNAVAILABLE";

describe("PostgreSQL", () => {
  async function counterBehindProxy() {
    const database = freshSchema();
    const proxy = await startProxy(database.address.url);
    const base = await openOn({ store: () => postgres(proxy.url, database.address) });
    return { proxy, base, counter: await base.create(Counter, "c") };
  }

  test("cuts before, during and after COMMIT reach no caller", async () => {
    const database = freshSchema();
    const base = await bankOn(database);
    const proxy = await startProxy(database.address.url);
    const address = { ...database.address, url: proxy.url };
    const worker = await startWorker({ address, name: "w", seed: 1 });
    worker.go();
    for (let round = 0; round < 3; round++) {
      for (const fault of ["cut before", "cut inside", "cut during", "cut after"]) {
        await proxy.strike(fault);
      }
    }
    expect(await worker.dismiss()).toBe(0);
    expect(failures(worker.outcomes)).toEqual([]);
    await checkBooks(base, worker.outcomes);
  });

  test("a call waits out an outage that began after its commit", async () => {
    const { proxy, base, counter } = await counterBehindProxy();
    const struck = proxy.strike("cut after", "refusing");
    const call = counter.add(1);
    await struck;
    const short = base.transaction(() => counter.add(10), { timeout: 300 });
    await expect(short).rejects.toMatchObject(unavailable);
    proxy.setMode("open");
    expect(await call).toBe(1);
    expect(await counter.add(1)).toBe(2);
  });

  test.for([
    ["cut before", 0],
    ["cut after", 1],
  ])("after COMMIT_UNKNOWN (%s) a key is safe to repeat", async ([fault, count]) => {
    const { proxy, base, counter } = await counterBehindProxy();
    const effect = vi.fn();
    const action = vi.fn(() => (afterCommit(effect), onDiscard(effect), counter.add(1)));
    const struck = proxy.strike(fault, "refusing");
    const lost = base.transaction(action, { key: "k" });
    await struck;
    skipAhead(70_000);
    await expect(lost).rejects.toMatchObject({ code: "COMMIT_UNKNOWN" });
    expect(effect).not.toHaveBeenCalled();

    proxy.setMode("open");
    expect(await base.read(counter)).toEqual({ count });
    expect(await base.transaction(action, { key: "k" })).toBe(1);
    expect(action).toHaveBeenCalledTimes(2 - count);
    expect(await base.read(counter)).toEqual({ count: 1 });
  });
});

describe("SQLite", () => {
  test("busy: a call waits, or runs out of time and leaves no trace", async () => {
    const database = freshFile();
    const base = await openOn(database);
    const counter = await base.create(Counter, "c");
    const holder = new Sqlite(database.address.path).exec("BEGIN IMMEDIATE");
    onTestFinished(() => void holder.close());
    const hasty = base.transaction(() => counter.add(100), { timeout: 200 });
    const patient = counter.add(1);
    await expect(hasty).rejects.toMatchObject(unavailable);
    expect(await base.read(counter)).toEqual({ count: 0 });
    holder.exec("COMMIT");
    expect(await patient).toBe(1);
  });

  async function recover(database, worker, repair: () => void) {
    await worker.sees(10, isUnavailable);
    repair();
    await worker.sees(20);
    expect(await worker.dismiss()).toBe(0);
    expect(new Set(failures(worker.outcomes))).toEqual(new Set(["STORE_UNAVAILABLE"]));
    await checkBooks(await openOn(database), worker.outcomes);
  }

  test("read-only: writes fail until the file can be written again", async () => {
    const database = freshFile();
    const { path } = database.address;
    await (await bankOn(database)).close();
    if (unprivileged.uid) chownSync(path, unprivileged.uid, unprivileged.gid);
    chmodSync(path, 0o444);
    const worker = await startWorker({ address: { path }, name: "w", seed: 1, ...unprivileged });
    worker.go();
    await worker.sees(2, ({ kind, error }) => kind === "audit" && !error);
    await recover(database, worker, () => {
      // SQLite gave its two side files the mode of the first.
      for (const file of [path, `${path}-wal`, `${path}-shm`]) {
        if (statSync(file, { throwIfNoEntry: false })) chmodSync(file, 0o644);
      }
    });
  });

  // A limit on file size fails a write part of the way through, as a full disk does.
  test.runIf(process.platform === "linux")("full: writes fail until there is room", async () => {
    const database = freshFile();
    await bankOn(database);
    const worker = await startWorker({ address: database.address, name: "w", seed: 1 });
    const limit = (bytes) => execFileSync("prlimit", [`--pid=${worker.pid}`, `--fsize=${bytes}:`]);
    limit(statSync(`${database.address.path}-wal`).size + 100_000);
    worker.go();
    await recover(database, worker, () => limit("unlimited"));
  });
});
