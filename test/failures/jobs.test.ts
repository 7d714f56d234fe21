import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Job, later } from "reknit";
import { describe, expect, onTestFinished, test } from "vitest";
import { openOn } from "../stores/bases.js";
import { Counter } from "../stores/programs/dist/box.js";
import { Ledger } from "../stores/programs/dist/ledger.js";
import { databases } from "../stores/queries/shop.js";
import { freshDatabase } from "../support/databases.js";

/** A process that has `Ledger`, and not `Counter`. */
function startWorker({ address }, starts: string[]) {
  const program = join(import.meta.dirname, "../stores/programs/dist/job-worker.js");
  const child = spawn(process.execPath, [program, JSON.stringify(address)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const ended = once(child, "close");
  onTestFinished(async () => void (child.kill("SIGKILL"), await ended));
  let count = 0;
  const lines = createInterface(child.stdout).on("line", (name) => (count++, starts.push(name)));
  return {
    async sees(wanted: number) {
      while (count < wanted) await once(lines, "line");
    },
    kill: () => (child.kill("SIGKILL"), ended),
    dismiss: async () => (child.stdin.end(), (await ended)[0]),
  };
}

async function until(base, test) {
  for await (const isSo of base.watch(test)) if (isSo) return;
}

const pendingIn = async (base) => (await base.find(Job, { where: { state: "pending" } })).refs;

describe.each(databases)("%s", (engine) => {
  test("with workers killed, each job's writes happen once, and another class's jobs stay", async () => {
    const database = freshDatabase(engine);
    const base = await openOn(database);
    const ledger = await base.create(Ledger, "l");
    const foreign = await later(await base.create(Counter, "c")).add(1);
    const names = Array.from({ length: 150 }, (_, n) => `job ${n}`);
    await Promise.all(names.map((name) => later(ledger).post(name)));
    const failed = base.transaction(() =>
      later(ledger)
        .post("never")
        .then(() => Promise.reject(1)),
    );
    await expect(failed).rejects.toBe(1);

    const starts = [];
    const killAfter = async (counts: number[]) => {
      for (const count of counts) {
        const worker = startWorker(database, starts);
        await worker.sees(count);
        await worker.kill();
      }
    };
    await Promise.all([killAfter([1, 27, 12]), killAfter([9, 3, 41])]);
    const last = startWorker(database, starts);
    await until(base, async () => (await pendingIn(base)).length === 1);
    expect(await last.dismiss()).toBe(0);

    const { lines } = await base.read(ledger);
    expect(lines.sort()).toEqual(names.flatMap((name) => [name, `${name}+`]).sort());
    expect((await base.find(Ledger, { where: { count: 300 } })).refs).toEqual([ledger]);
    // Only what a killed worker had under way was started again.
    expect(starts.length).toBeGreaterThan(300);
    expect(starts.length).toBeLessThanOrEqual(300 + 6 * 8);
    expect(await base.read(foreign)).toMatchObject({ state: "pending", claim: undefined });
  });

  test("a job that outlasts its claim is not started again while its worker lives", async () => {
    const database = freshDatabase(engine);
    const base = await openOn(database);
    const ledger = await base.create(Ledger, "l");
    const job = await later(ledger).post("endless");
    const starts = [];
    const first = startWorker(database, starts);
    await first.sees(1);
    const second = startWorker(database, starts);
    // A job that falls due just after the first claim would have lapsed shows that time has come.
    const lapse = await base.read(job, ({ due }) => due.getTime());
    await later(ledger, { at: lapse + 1 }).post("marker+");
    await until(base, async () => (await base.read(ledger)).count === 1);
    expect(starts).toEqual(["endless", "marker+"]);
    expect([await second.dismiss(), await first.dismiss()]).toEqual([0, 0]);
    expect((await base.read(ledger)).lines).toEqual(["marker+", "endless"]);
  });

  test("a base that has used indexes, jobs and a watcher lets its process exit", async () => {
    const { address } = freshDatabase(engine);
    const script = `
      import { later, open } from "reknit";
      import { postgres } from "reknit/postgres";
      import { sqlite } from "reknit/sqlite";
      import { Ledger } from "../stores/programs/dist/ledger.js";
      const address = ${JSON.stringify(address)};
      const store = address.path ? sqlite(address.path) : postgres(address.url, address);
      const base = await open({ store });
      const ledger = await base.create(Ledger, "l");
      await later(ledger).post("a+");
      const stop = new AbortController();
      void base.work({ signal: stop.signal });
      const counted = () => base.find(Ledger, { where: { count: 1 } });
      for await (const { refs } of base.watch(counted)) if (refs.length > 0) break;
      stop.abort();`;
    const child = spawn(process.execPath, ["--input-type=module", "--eval", script], {
      cwd: import.meta.dirname,
      stdio: "inherit",
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});
