import { inspect } from "node:util";
import pg from "pg";
import { postgres } from "reknit/postgres";
import { describe, expect, onTestFinished, test } from "vitest";
import { countRows, freshSchema, holdLocks } from "../support/databases.js";
import { startProxy } from "../support/proxy.js";
import { append, at, check, connect, create, history, list, name } from "./batches.js";
import { put, range, refusal, soon, write } from "./batches.js";

const unavailable = { code: "STORE_UNAVAILABLE" };

async function usedSchema() {
  const database = freshSchema();
  const store = await connect(database.store());
  await write(store, [create("a"), create("b")]);
  await store.close();
  return database;
}

async function behindProxy() {
  const database = await usedSchema();
  const proxy = await startProxy(database.address.url);
  const store = await connect(postgres(proxy.url, database.address));
  return { database, proxy, store };
}

describe("a schema", () => {
  const contents = (database) =>
    database.sql(`
      SELECT relname, (SELECT json_agg(o) FROM reknit_objects o) FROM pg_class
      WHERE relnamespace = quote_ident(current_schema())::regnamespace ORDER BY 1`);

  test.for([
    ["a newer format", /format 99.*Upgrade/, "UPDATE reknit_format SET version = 99"],
    ["no format", /damaged/, "DELETE FROM reknit_format"],
    ["a table missing", /reknit_deltas is missing/, "DROP TABLE reknit_deltas"],
    ["a column missing", /no column "base"/, "ALTER TABLE reknit_objects DROP base"],
    ["only the names of our tables", /not made by Reknit/, "DROP TABLE reknit_format"],
  ])("with %s is refused and left as it was", async ([, message, statement]) => {
    const database = await usedSchema();
    await database.sql(statement);
    const before = await contents(database);
    await expect(connect(database.store())).rejects.toMatchObject({
      code: "STORE_FORMAT",
      message: expect.stringMatching(message),
    });
    expect(await contents(database)).toEqual(before);
  });

  test("left half made beside the user's tables is finished", async () => {
    const database = freshSchema();
    await database.sql(`CREATE SCHEMA "${database.address.schema}"; CREATE TABLE objects (x int)`);
    await database.sql("CREATE TABLE reknit_format (version bigint PRIMARY KEY)");
    expect(await write(await connect(database.store()), [create("a")])).toEqual([]);
    expect(await countRows(database, "objects")).toBe(0);
  });

  test.for([`a"; DROP x; --`, "it's 100%_\\ $1 $&", "Схема 😀"])(
    "can be named %s",
    async (schema) => {
      const database = freshSchema({ schema });
      await write(await connect(database.store()), [create("a")]);
      expect(await list(await connect(database.store()))).toEqual(["a"]);
      expect(await countRows(database, "reknit_objects")).toBe(1);
    },
  );

  test.for(["", "é".repeat(32), "a\0", "\ud800"])("cannot be named %j", (schema) => {
    expect(() => postgres("postgres://localhost/x", { schema })).toThrow(/1 to 63 bytes/);
  });
});

test("borrows a pool whatever its settings, and gives it back as it was", async () => {
  const { address } = await usedSchema();
  const settings = ["bytea_output=escape", "standard_conforming_strings=off", "search_path=none"];
  settings.push("default_transaction_isolation=serializable", "synchronous_commit=off");
  const pool = new pg.Pool({
    connectionString: address.url,
    max: 2,
    options: settings.map((setting) => `-c ${setting}`).join(" "),
    types: { getTypeParser: () => () => "parsed" },
  });
  onTestFinished(() => pool.end());
  const store = await connect(postgres(pool, address));
  const snapshot = await store.snapshot(soon());
  await expect(store.snapshot(soon(30))).rejects.toMatchObject(unavailable);
  expect(await write(store, [append("a", 1, 2, "\\x")])).toEqual([]);
  await snapshot.release();
  expect(await history(store, "a")).toEqual({ ...at(2), checkpoint: "a", deltas: ["\\x"] });
  await store.close();
  expect(pool.listenerCount("error")).toBe(0);
  expect(pool.idleCount).toBe(pool.totalCount);
  expect((await pool.query("SELECT 1 AS one")).rows).toEqual([{ one: "parsed" }]);
});

test("outlasts the timeouts that a session has", async () => {
  const database = await usedSchema();
  const limits = ["lock_timeout", "statement_timeout", "idle_in_transaction_session_timeout"];
  const url = new URL(database.address.url);
  url.searchParams.set("options", limits.map((limit) => `-c ${limit}=300`).join(" "));
  const store = await connect(postgres(url.href, database.address));
  const snapshot = await store.snapshot(soon());
  const unlock = await holdLocks(database, "SELECT FROM reknit_objects FOR UPDATE");
  const written = write(store, [append("a", 1, 2, "x")]);
  await database.sql("SELECT pg_sleep(0.7)");
  await unlock();
  expect(await written).toEqual([]);
  expect(await history(snapshot, "a")).toMatchObject(at(1));
  await snapshot.release();
});

test("prepares its statements, until a connection turns out to forget them", async () => {
  const { address } = await usedSchema();
  const pool = new pg.Pool({ connectionString: address.url, max: 1 });
  onTestFinished(() => pool.end());
  const store = await connect(postgres(pool, address));
  const prepared = async () => (await pool.query("SELECT FROM pg_prepared_statements")).rowCount;
  await write(store, [append("a", 1, 2, "x")]);
  expect(await prepared()).toBeGreaterThan(0);
  await pool.query("DISCARD ALL");
  expect(await write(store, [append("a", 2, 3, "y")])).toEqual([]);
  expect(await history(store, "a")).toMatchObject({ deltas: ["x", "y"] });
  expect(await prepared()).toBe(0);
});

test("keeps a bounded number of statements on a connection", async () => {
  const { address } = await usedSchema();
  const pool = new pg.Pool({ connectionString: address.url, max: 1 });
  onTestFinished(() => pool.end());
  const store = await connect(postgres(pool, address));
  const none = { ...range({ prefix: "x" }), ids: [] };
  for (let shape = 0; shape < 72; shape++) {
    const ranges = Array(1 + (shape % 8)).fill(none);
    const checks = [
      ...["a", "b"].slice(0, Math.floor(shape / 8) % 3).map((id) => check(id, at(1))),
      ...["y", "z"].slice(0, Math.floor(shape / 24)).map((id) => check(id)),
    ];
    expect(await write(store, [], { checks, ranges })).toEqual([]);
  }
  expect((await pool.query("SELECT FROM pg_prepared_statements")).rowCount).toBe(64);
});

test("keeps the password out of every error", async () => {
  const proxy = await startProxy(freshSchema().address.url);
  const { host } = new URL(proxy.url);
  const failure = async (url) => connect(postgres(url));
  const errors = await Promise.all(
    [
      `postgres://nobody:s3cr%40t@${host}/x`,
      `postgres://s3cr%40t:s3cr%40t@${host}/x`,
      `postgres://nobody@${host}/x?password=s3cr%40t`,
      `postgres://nobody:s3cr/t@${host}/x`,
      `host=127.0.0.1 password=s3cr@t`,
    ].map((url) => failure(url).catch((error) => error)),
  );
  for (const error of errors) {
    expect(error).toBeInstanceOf(Error);
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain("s3cr");
  }
});

test("takes one round trip for a read, and one for a write", async () => {
  const { proxy, store } = await behindProxy();
  const start = proxy.counts.messages;
  await store.read({ objects: [{ ...name("a"), known: undefined }], ranges: [range()] }, soon());
  const read = { checks: [check("b", at(1))], ranges: [{ ...range(), ids: ["a", "b"] }] };
  expect(await write(store, [append("a", 1, 2, "x"), create("c")], read)).toEqual([]);
  expect(proxy.counts.messages - start).toBe(2);
});

test("does not let a locked object hold up readers or other objects", async () => {
  const database = await usedSchema();
  const store = await connect(database.store());
  const unlock = await holdLocks(database, "SELECT FROM reknit_objects WHERE id = 'a' FOR UPDATE");
  const waiting = write(store, [append("a", 1, 2, "x"), create("c")]);
  expect(await write(store, [append("b", 1, 2, "x"), create("d")])).toEqual([]);
  expect(await history(store, "a")).toMatchObject(at(1));
  await unlock();
  expect(await waiting).toEqual([]);
});

test("removes an entry that a build added while the batch waited, unless it is refused", async () => {
  const database = await usedSchema();
  const store = await connect(database.store());
  const entries = [{ type: "I", id: "old", part: "o", isAdded: false }];
  const finishPage = await holdLocks(
    database,
    "SELECT FROM reknit_objects FOR SHARE; INSERT INTO reknit_entries VALUES ('I', 'old'), ('J', 'old')",
  );
  const waiting = write(store, [append("a", 1, 2, "x")], { entries });
  const blocked = `SELECT FROM pg_locks WHERE locktype = 'tuple' AND relation = 'reknit_objects'::regclass`;
  await expect.poll(() => database.sql(blocked), { timeout: 30_000 }).not.toEqual([]);
  await finishPage();
  expect(await waiting).toEqual([]);
  expect(await countRows(database, "reknit_entries")).toBe(1);
  const late = { entries: [{ ...entries[0], type: "J" }] };
  expect(await write(store, [append("a", 1, 2, "x")], late)).toEqual([refusal("a", "changed")]);
  expect(await countRows(database, "reknit_entries")).toBe(1);
});

test("names a locked object instead of waiting for it", async () => {
  const database = await usedSchema();
  const store = await connect(database.store());
  await holdLocks(database, "SELECT FROM reknit_objects WHERE id = 'a' FOR UPDATE");
  const writes = [append("a", 1, 2, "x"), append("b", 1, 2, "x"), create("c")];
  expect(await write(store, writes, { lockWait: 0 })).toEqual([refusal("a", "locked")]);
});

test.for([
  ["its type's row", "SELECT FROM reknit_types FOR UPDATE"],
  ["its id", "INSERT INTO reknit_objects VALUES ('T', 'c', 'x', 1, 1, NULL, '', '')"],
])("names a creation when %s is locked", async ([, statement]) => {
  const database = await usedSchema();
  const store = await connect(database.store());
  await holdLocks(database, statement);
  const writes = [append("a", 1, 2, "x"), create("c")];
  expect(await write(store, writes, { lockWait: 0 })).toEqual([refusal("c", "locked")]);
});

test("asks for a lease when creations keep a listing batch waiting", async () => {
  const database = await usedSchema();
  const store = await connect(database.store());
  await holdLocks(database, "SELECT FROM reknit_types FOR SHARE");
  const ranges = [{ ...range(), ids: ["a", "b"] }];
  expect(await write(store, [append("a", 1, 2, "x")], { ranges })).toEqual([refusal("", "leased")]);
});

test("keeps one row for a writer, however much it writes, and forgets old writers", async () => {
  const database = await usedSchema();
  await database.sql("UPDATE reknit_writers SET seen = now() - interval '2 days'");
  const store = await connect(database.store());
  for (let n = 1; n < 30; n++) await write(store, [put("a", at(n), at(n + 1), "")]);
  await store.close();
  expect(await countRows(database, "reknit_writers")).toBe(1);
});

describe("when the network fails", () => {
  const once = { ...at(2), checkpoint: "a", deltas: ["x"] };

  test.for(["cut before", "cut inside", "cut during", "cut after"])(
    "a batch %s its COMMIT is written once",
    async (fault) => {
      const { proxy, store } = await behindProxy();
      const struck = proxy.strike(fault);
      expect(await write(store, [append("a", 1, 2, "x")])).toEqual([]);
      await struck;
      expect(await history(store, "a")).toEqual(once);
    },
  );

  test("a batch that was reported as failed cannot arrive later", async () => {
    const { proxy, store } = await behindProxy();
    const struck = proxy.strike("delay");
    const failed = write(store, [append("a", 1, 2, "x")], { deadline: soon(500) });
    await expect(failed).rejects.toMatchObject(unavailable);
    await (await struck).deliver();
    expect(await history(store, "a")).toMatchObject(at(1));
  });

  test("an outcome that cannot be learned in time is unknown", async () => {
    const { proxy, store } = await behindProxy();
    void proxy.strike("cut after", "refusing");
    const lost = write(store, [append("a", 1, 2, "x")], { settleBy: soon(200) });
    await expect(lost).rejects.toMatchObject({ code: "COMMIT_UNKNOWN" });
    proxy.setMode("open");
    expect(await history(store, "a")).toEqual(once);
  });

  test("silence ends each operation at its deadline", async () => {
    const { proxy, store } = await behindProxy();
    const snapshot = await store.snapshot(soon());
    await list(store);
    proxy.setMode("silent");
    const times = { deadline: soon(100), settleBy: soon(200) };
    await expect(write(store, [create("c")], times)).rejects.toMatchObject({
      code: "COMMIT_UNKNOWN",
    });
    await expect(write(store, [create("c")], times)).rejects.toMatchObject(unavailable);
    await expect(history(store, "a", undefined, soon(50))).rejects.toMatchObject(unavailable);
    await expect(history(snapshot, "a", undefined, soon(50))).rejects.toMatchObject(unavailable);
    await expect(store.snapshot(soon(50))).rejects.toMatchObject(unavailable);
    await snapshot.release();
    proxy.setMode("open");
    expect(await list(store)).toEqual(["a", "b"]);
  });

  test("idle connections are replaced, and a snapshot fails rather than moves", async () => {
    const { proxy, store } = await behindProxy();
    const snapshot = await store.snapshot(soon());
    await Promise.all([list(store), list(store), list(store)]);
    proxy.cutAll();
    expect(await write(store, [create("c")])).toEqual([]);
    await expect(list(snapshot)).rejects.toMatchObject(unavailable);
    await snapshot.release();
  });
});
