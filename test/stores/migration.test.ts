import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { postgres } from "reknit/postgres";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { engines, freshSchema, holdLocks } from "../support/databases.js";
import { connect, create, list, soon, write } from "./batches.js";
import { earlierProcess, restore } from "./format-1.js";

const TABLES = ["format", "objects", "deltas", "leases"];
const BOXES = ["large", "values"];

/** Every row, under its columns' names. */
const contents = (database) =>
  Promise.all(TABLES.map((table) => database.sql(`SELECT * FROM reknit_${table}`)));

const formats = async (database) =>
  (await database.sql("SELECT version FROM reknit_format")).map((row) => Number(row.version));

const boxes = async (store) => list(await connect(store), { type: "Box" });

async function startOpener({ address }, dieAfter = "") {
  const program = join(import.meta.dirname, "programs/dist/opener.js");
  const child = spawn(process.execPath, [program, JSON.stringify(address), dieAfter], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  return async () => {
    child.stdin.end();
    const [printed, [, signal]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    return signal ?? printed.trim();
  };
}

describe.for(engines)("on %s", (engine) => {
  test("a running process of format 1 can neither read nor write afterwards", async () => {
    const database = await restore[engine]();
    const operations = Object.entries(earlierProcess[engine](database));
    expect(operations).toHaveLength(6);
    for (const [, operate] of operations) await operate();

    expect(await write(await connect(database.store()), [create("b")])).toEqual([]);
    expect(await formats(database)).toEqual([2]);
    const before = await contents(database);
    for (const [name, operate] of operations) {
      await expect(operate(), name).rejects.toThrow(/column.*type|has [67] columns/);
    }
    expect(await contents(database)).toEqual(before);
  });

  test("processes that start together migrate it once", async () => {
    const database = await restore[engine]();
    const openers = await Promise.all([1, 2, 3, 4].map(() => startOpener(database)));
    expect(await Promise.all(openers.map((go) => go()))).toEqual(["2", "2", "2", "2"]);
    expect(await formats(database)).toEqual([2]);
  });

  test("a damaged database is not migrated", async () => {
    const database = await restore[engine]();
    await database.sql("ALTER TABLE reknit_deltas DROP COLUMN previous");
    const before = await contents(database);
    await expect(connect(database.store())).rejects.toThrow(/damaged.*"previous"/);
    expect(await contents(database)).toEqual(before);
  });
});

test.for(["reknit_objects", "reknit_deltas", "reknit_format"])(
  "a process killed after it changed %s leaves a SQLite file in format 1",
  async (table) => {
    const database = await restore.sqlite();
    const before = await contents(database);
    expect(await (await startOpener(database, table))()).toBe("SIGKILL");
    expect(await contents(database)).toEqual(before);
    expect(await boxes(database.store())).toEqual(BOXES);
  },
);

describe("on PostgreSQL", () => {
  /** The migration comes to this table last. */
  const LONG_READ = "SELECT FROM reknit_deltas";

  test("a migration cut off at its last table leaves format 1, and is made again", async () => {
    const database = await restore.postgres();
    const before = await database.sql("SELECT * FROM reknit_objects");
    const finishRead = await holdLocks(database, LONG_READ);
    const go = await startOpener(database);
    const opened = go();
    const waiter = "FROM pg_locks WHERE relation = 'reknit_deltas'::regclass AND NOT granted";
    const [{ pid }] = await vi.waitUntil(
      () => database.sql(`SELECT pid ${waiter}`).then((rows) => rows[0] && rows),
      20_000,
    );
    // This reader is next in line, and keeps the second attempt back while we look.
    const reading = holdLocks(database, "LOCK reknit_format IN ACCESS SHARE MODE");
    const queued =
      "SELECT FROM pg_locks WHERE relation = 'reknit_format'::regclass AND NOT granted";
    await vi.waitUntil(async () => (await database.sql(queued)).length > 0, 20_000);
    await database.sql(`SELECT pg_terminate_backend(${pid})`);
    const finishLooking = await reading;
    expect(await database.sql("SELECT * FROM reknit_objects")).toEqual(before);
    await finishLooking();
    await finishRead();
    expect(await opened).toBe("2");
  });

  test("a long transaction makes it give up, and nobody is left waiting", async () => {
    const database = await restore.postgres();
    const before = await contents(database);
    await holdLocks(database, LONG_READ);
    await expect(database.store().connect(soon(2000))).rejects.toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: expect.stringMatching(/must be migrated.*long transaction/),
    });
    expect(await contents(database)).toEqual(before);
  });

  test("a role that does not own the tables is told so, and works once they are migrated", async () => {
    const database = await restore.postgres();
    const { schema } = database.address;
    const url = Object.assign(new URL(database.address.url), { username: schema, password: "pw" });
    await database.sql(`
      CREATE ROLE "${schema}" LOGIN PASSWORD 'pw';
      GRANT USAGE ON SCHEMA "${schema}" TO "${schema}";
      GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA "${schema}" TO "${schema}"`);
    onTestFinished(() => database.sql(`DROP OWNED BY "${schema}"; DROP ROLE "${schema}"`));
    const store = postgres(url.href, { schema });
    await expect(connect(store)).rejects.toThrow(/must be migrated.*role that owns/);
    await connect(database.store());
    expect(await boxes(store)).toEqual(BOXES);
  });

  test("a migration that an engine without transactional DDL left half done is finished", async () => {
    const database = await restore.postgres();
    await database.sql("ALTER TABLE reknit_objects RENAME type TO class");
    expect(await boxes(database.store())).toEqual(BOXES);
  });

  test("a schema that the earlier release left half made is finished", async () => {
    const database = await restore.postgres();
    await database.sql("TRUNCATE reknit_format, reknit_objects; DROP TABLE reknit_leases");
    expect(await write(await connect(database.store()), [create("a")])).toEqual([]);
    expect(await formats(database)).toEqual([2]);
  });

  test("the earlier release cannot add its number to a schema that it found empty", async () => {
    const database = freshSchema();
    await connect(database.store());
    const lastStep = "INSERT INTO reknit_format VALUES (1) ON CONFLICT DO NOTHING";
    await expect(database.sql(lastStep)).rejects.toThrow(/reknit_oldest_format/);
  });
});
