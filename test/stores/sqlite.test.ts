import fs from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { sqlite } from "reknit/sqlite";
import { expect, onTestFinished, test } from "vitest";
import { freshFile } from "../support/databases.js";
import { connect, create, history, list, soon, write } from "./batches.js";

async function usedFile() {
  const database = freshFile();
  const store = await connect(database.store());
  await write(store, [create("a", "x".repeat(100_000))]);
  await store.close();
  return database;
}

test.for([
  ["a newer format", /format 99.*Upgrade/, (db) => db.sql("UPDATE reknit_format SET version = 99")],
  ["no format", /damaged/, (db) => db.sql("DELETE FROM reknit_format")],
  ["a table missing", /reknit_deltas is missing/, (db) => db.sql("DROP TABLE reknit_deltas")],
  ["its end cut off", /damaged/, (db) => fs.truncateSync(db.address.path, 20_000)],
  ["text", /not a SQLite file/, (db) => fs.writeFileSync(db.address.path, "Dear diary,\n")],
  [
    "another program's tables",
    /"users".*file of its own/,
    (db) => {
      fs.rmSync(db.address.path);
      return db.sql("CREATE TABLE users (name)");
    },
  ],
])("refuses a file with %s, and leaves it as it was", async ([, message, spoil]) => {
  const database = await usedFile();
  await spoil(database);
  const before = fs.readFileSync(database.address.path);
  await expect(connect(database.store())).rejects.toMatchObject({
    code: "STORE_FORMAT",
    message: expect.stringMatching(message),
  });
  expect(fs.readFileSync(database.address.path).equals(before)).toBe(true);
  expect(fs.readdirSync(dirname(database.address.path))).toEqual(["test.db"]);
});

test("tolerates tables that were added to its file, which keeps a write-ahead log", async () => {
  const database = await usedFile();
  await database.sql("CREATE TABLE notes (text)");
  expect(await list(await connect(database.store()))).toEqual(["a"]);
  expect(await database.sql("PRAGMA journal_mode")).toEqual([{ journal_mode: "wal" }]);
});

test("waits for a lock with the event loop running, and reads meanwhile", async () => {
  const database = await usedFile();
  const holder = new Sqlite(database.address.path).exec("BEGIN IMMEDIATE");
  onTestFinished(() => void holder.close());
  const store = await connect(database.store());
  await expect(write(store, [create("late")], { deadline: soon(30) })).rejects.toMatchObject({
    code: "STORE_UNAVAILABLE",
    message: expect.stringContaining("locked"),
  });
  const waiting = write(store, [create("b")]);
  await nextTurn();
  expect(await history(store, "a")).toMatchObject({ version: 1 });
  holder.exec("COMMIT");
  expect(await waiting).toEqual([]);
  expect(await list(store)).toEqual(["a", "b"]);
});

test("names the trouble with a path", async () => {
  for (const path of ["", ":memory:", undefined]) expect(() => sqlite(path)).toThrow(TypeError);
  const folder = dirname(freshFile().address.path);
  for (const path of [folder, join(folder, "missing", "a.db")]) {
    await expect(connect(sqlite(path))).rejects.toMatchObject({
      code: "STORE_UNAVAILABLE",
      message: expect.stringContaining(path),
    });
  }
});
