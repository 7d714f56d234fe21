import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { openOn } from "../stores/bases.js";
import { bin, counters, exportOf, importInto, parse } from "../stores/command.js";
import { placeOf, reknit, start } from "../stores/command.js";
import { Counter } from "../stores/programs/dist/box.js";
import { engines, enginesAndPooler, freshDatabase } from "../support/databases.js";
import { freshFile, freshSchema } from "../support/databases.js";

/** Several pages, and more than a pipe holds. */
const many = counters(7000);
const few = counters(3);

async function expectNoDatabase(database) {
  const { status, stdout, stderr } = await reknit(["export", ...placeOf(database)]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("holds no Reknit database");
}

describe.each(engines)("on %s", (engine) => {
  test("a faulty input names its line, stores nothing, and can be tried again", async () => {
    const database = freshDatabase(engine);
    const some = counters(2100);
    const faults = [
      [some.slice(0, 2050), "Line 2050: the input is cut off"],
      [some.with(2001, some[7]), 'Line 2002: an earlier line has Counter "c000007" too'],
      [some.with(1, some[0]), "Line 2: an earlier line has"],
    ];
    for (const [lines, message] of faults) {
      const { status, stderr } = await reknit(["import", ...placeOf(database)], lines.join(""));
      expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
    }
    await expectNoDatabase(database);
    await importInto(database, some.join(""));
  });

  test("a killed import stores nothing, and one into a database with objects is refused", async () => {
    const database = freshDatabase(engine);
    const { child, ended } = start(["import", ...placeOf(database)]);
    await new Promise((written) => child.stdin.write(many.slice(0, -1).join(""), written));
    child.kill("SIGKILL");
    await ended;
    await expectNoDatabase(database);

    const base = await openOn(database);
    expect(await exportOf(database)).toBe('{"reknit":1,"end":0}\n');
    await importInto(database, counters(1).join(""));
    expect(await base.ref(Counter, "c000000").add(1)).toBe(1);
    const again = await reknit(["import", ...placeOf(database)], counters(2).join(""));
    expect(again).toMatchObject({ status: 2, stderr: expect.stringContaining("is not empty") });
    expect(await base.list(Counter)).toHaveLength(1);
  });

  test("a damaged object is named, and the others can be saved", async () => {
    const database = freshDatabase(engine);
    await importInto(database, few.join(""));
    await database.sql(
      engine === "sqlite"
        ? "UPDATE reknit_checkpoints SET bytes = x'0102030405' WHERE id = 'c000001'"
        : "UPDATE reknit_objects SET checkpoint = 'garbage' WHERE id = 'c000001'",
    );
    const { status, stdout, stderr } = await reknit(["export", ...placeOf(database)]);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Counter "c000001"')]);
    const copy = freshFile();
    expect((await reknit(["import", ...placeOf(copy)], stdout)).status).toBe(1);
    await importInto(copy, stdout + /\{.*\}/.exec(stderr)[0]);
    expect(await (await openOn(copy)).list(Counter)).toHaveLength(2);
  });
});

test.each(enginesAndPooler)(
  "a slow reader gets one snapshot from %s, and holds up no writer",
  async (engine) => {
    const database = freshDatabase(engine);
    await importInto(database, many.join(""));
    const { child, ended } = start(["export", ...placeOf(database)]);
    await once(child.stdout, "readable");
    const base = await openOn(database);
    await base.ref(Counter, "c006999").add(1);
    await base.delete(base.ref(Counter, "c006998"));
    await base.create(Counter, "d");
    expect(child.exitCode).toBe(null);
    expect(await text(child.stdout)).toBe(many.join(""));
    expect(await ended).toEqual({ status: 0, stderr: "" });
  },
);

test("an export leaves a SQLite file as it was, is quiet on a closed pipe, and loud on a full disk", async () => {
  const database = freshFile();
  const { path } = database.address;
  expect((await reknit(["export", path])).stderr).toContain("does not exist");
  expect(existsSync(path)).toBe(false);
  await importInto(database, many.join(""));
  await (await openOn(database)).close();
  const before = readFileSync(path);
  expect(parse(await exportOf(database))).toHaveLength(7000);
  expect([readdirSync(dirname(path)), readFileSync(path).equals(before)]).toEqual([
    ["test.db"],
    true,
  ]);

  const { child, ended } = start(["export", path]);
  await once(child.stdout, "readable");
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, stderr: "" });

  if (!existsSync("/dev/full")) return;
  const full = openSync("/dev/full", "w");
  const result = spawnSync(process.execPath, [bin, "export", path], {
    stdio: ["ignore", full, "pipe"],
  });
  closeSync(full);
  expect([result.status, `${result.stderr}`]).toEqual([
    2,
    expect.stringMatching(/^error: .*ENOSPC/),
  ]);
});

test.each([
  [[few[0], few[1].slice(0, 30)], "Line 2: it is cut off"],
  [few.toSpliced(1, 1), "Line 2: it ends an export of 3 objects, and the input has 2"],
  [[], "Line 1: the input is empty"],
])("an import that lacks a part is refused (%#)", async (lines, message) => {
  const { status, stderr } = await reknit(["import", ...placeOf(freshFile())], lines.join(""));
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test("exports can be joined, and a filtered one can be ended anew", async () => {
  const database = freshFile();
  const filtered = few[0].replace("Counter", "Meter") + '{"reknit":1,"end":true}\n';
  await importInto(database, few.join("") + filtered);
  expect(parse(await exportOf(database)).at(-1)).toMatchObject({ type: "Meter", end: 4 });
});

test("no message has the password", async () => {
  const url = freshSchema().address.url.replace("correct-horse", "s3cret");
  const places = [
    url,
    url.replace("postgres://", "postgre://"),
    url.replace("://", ":/"),
    "password=s3cret",
  ];
  for (const [at, place] of places.entries()) {
    const { status, stderr } = await reknit([at % 2 ? "import" : "export", place]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: [^\n]+\n$/)]);
    expect(stderr).not.toContain("s3cret");
  }
});
