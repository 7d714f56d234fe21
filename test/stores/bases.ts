import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { open, type OpenOptions } from "reknit";
import { expect, onTestFinished, vi } from "vitest";
import type { Database } from "../support/databases.js";
import { openBank } from "./programs/dist/teller.js";
import type { Outcome } from "./programs/teller.js";
import type { Orders } from "./programs/worker.js";

/** Opens an object base, in memory if there is no database, and closes it after the test. */
export async function openOn(database: Pick<Database, "store"> | undefined, options?: OpenOptions) {
  const base = await open({ store: database?.store(), ...options });
  onTestFinished(() => base.close());
  return base;
}

export async function bankOn(database: Database | undefined, options?: OpenOptions) {
  const base = await openOn(database, options);
  await openBank(base);
  return base;
}

/** Moves this process's clock forward for the rest of the test. Timers are not affected. */
export function skipAhead(milliseconds: number): void {
  const { now } = Date;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + milliseconds);
  onTestFinished(() => clock.mockRestore());
}

/** The codes of what a base reports on its `error` event, from now on. */
export function errorsOf(base): string[] {
  const codes = [];
  base.on("error", (error) => codes.push(error.code));
  return codes;
}

/** Copies all of Reknit's tables, and gives the function that puts them back. */
export async function backUp({ address, sql }: Database) {
  const all = await sql(
    "path" in address
      ? "SELECT name FROM sqlite_schema WHERE type = 'table'"
      : "SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()",
  );
  const tables = all.map(({ name }) => name);
  const copies = tables.map((name) => `CREATE TABLE copy_${name} AS SELECT * FROM ${name}`);
  const back = tables.flatMap((name) => [
    `DELETE FROM ${name}`,
    `INSERT INTO ${name} SELECT * FROM copy_${name}`,
  ]);
  const run = async (statements) => {
    for (const text of "path" in address ? statements : [statements.join(";")]) await sql(text);
  };
  await run(copies);
  return () => run(back);
}

/** A database whose batches pass through `around`. */
export function intercepted(database, around) {
  async function connect(deadline) {
    const connection = await database.store().connect(deadline);
    const write = connection.write.bind(connection);
    connection.write = (batch) => around(batch, write);
    return connection;
  }
  return { store: () => ({ connect }) };
}

/** Lets a test see each query's answer, each batch, and the count of snapshots. */
export function watched(database: Database) {
  const readings = [];
  const batches = [];
  const snapshots = { taken: 0, held: 0 };
  async function connect(deadline: number) {
    const connection = await database.store().connect(deadline);
    const [read, write] = [connection.read.bind(connection), connection.write.bind(connection)];
    connection.read = async (...args) => readings[readings.push(await read(...args)) - 1];
    connection.write = (batch) => (batches.push(batch), write(batch));
    const snapshot = connection.snapshot.bind(connection);
    connection.snapshot = async (by) => {
      const { read, release } = await snapshot(by);
      snapshots.taken++;
      snapshots.held++;
      return { read, release: () => (snapshots.held--, release()) };
    };
    return connection;
  }
  return { store: () => ({ connect }), readings, batches, snapshots };
}

/** Starts a process of the bank, which opens its base and then waits for `go`. */
export async function startWorker(orders: Orders) {
  const program = join(import.meta.dirname, "programs/dist/worker.js");
  const child = spawn(process.execPath, [program, JSON.stringify(orders)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  child.stdin.on("error", () => {}); // it may have been killed
  const ended = once(child, "close").then(([code, signal]) => signal ?? code);
  onTestFinished(async () => void (child.kill("SIGKILL"), await ended));

  const outcomes: Outcome[] = [];
  const records = [];
  const lines = createInterface(child.stdout).on("line", (line) => {
    const { outcome, record } = JSON.parse(line);
    if (outcome) outcomes.push(outcome);
    if (record) records.push(record);
  });
  expect(await Promise.race([once(lines, "line"), ended])).toEqual(['{"ready":true}']);

  return {
    pid: child.pid!,
    outcomes,
    records,
    ended,
    go: () => void child.stdin.write("go"),
    kill: () => (child.kill("SIGKILL"), ended),
    dismiss: () => (child.stdin.end(), ended),
    /** Waits for this many more outcomes of the wanted kind: by default, writes that resolved. */
    async sees(count: number, isWanted = (one: Outcome) => one.kind !== "audit" && !one.error) {
      for (let next = outcomes.length; count > 0; next++) {
        while (next === outcomes.length) await once(lines, "line");
        if (isWanted(outcomes[next])) count--;
      }
    },
  };
}
