import { describe, expect, test } from "vitest";
import { countRows, enginesAndPooler, freshDatabase } from "../support/databases.js";
import { skipAhead } from "./bases.js";
import { append, at, check, connect, create, gate, history, lease, list, name } from "./batches.js";
import { put, range, refusal, remove, soon, write } from "./batches.js";

describe.each(enginesAndPooler)("the %s store", (engine) => {
  async function setUp(...ids: string[]) {
    const database = freshDatabase(engine);
    const store = await connect(database.store());
    expect(
      await write(
        store,
        ids.map((id) => create(id)),
      ),
    ).toEqual([]);
    return { database, store };
  }

  test("gives a reader just the part of a history that it lacks", async () => {
    const { store } = await setUp("a");
    await write(store, [append("a", 1, 2, "x")]);
    await write(store, [append("a", 2, 10, "y")]);
    const whole = { ...at(10), checkpoint: "a", deltas: ["x", "y"] };
    expect(await history(store, "a")).toEqual(whole);
    expect(await history(store, "a", at(1))).toEqual({ ...at(10), deltas: ["x", "y"] });
    expect(await history(store, "a", at(2))).toEqual({ ...at(10), deltas: ["y"] });
    expect(await history(store, "a", at(10))).toEqual({ ...at(10), deltas: [] });
    expect(await history(store, "a", at(11))).toEqual(whole);
    expect(await history(store, "a", at(10, "other"))).toEqual(whole);
    for (const version of [1, 2, 5, 10]) {
      expect(await history(store, "a", at(version, "life", "lost"))).toEqual(whole);
    }
    expect(await history(store, "b")).toBeUndefined();
  });

  test("drops deltas with a checkpoint, and everything with a delete", async () => {
    const { database, store } = await setUp("a");
    await write(store, [append("a", 1, 2, "x")]);
    await write(store, [put("a", at(2), at(3), "ax")]);
    expect(await countRows(database, "reknit_deltas")).toBe(0);
    expect(await history(store, "a", at(2))).toEqual({ ...at(3), checkpoint: "ax", deltas: [] });
    await write(store, [append("a", 3, 4, "y")]);
    await write(store, [remove("a", at(4))]);
    expect(await countRows(database, "reknit_deltas")).toBe(0);
    expect(await countRows(database, "reknit_objects")).toBe(0);
  });

  test("keeps every byte, and answers in the query's order", async () => {
    const { store } = await setUp("z");
    const bytes = Uint8Array.from({ length: 300_000 }, (_, index) => index).subarray(3);
    await write(store, [{ ...create("a"), change: { ...create("a").change, bytes } }]);
    await write(store, [create("empty", "")]);
    const objects = ["z", "none", "a", "empty"].map((id) => ({ ...name(id), known: undefined }));
    const ranges = [range({ prefix: "z" }), range({ type: "U" })];
    const reading = await store.read({ objects, ranges }, soon());
    expect(reading.objects.map((one) => one?.checkpoint?.length)).toEqual([
      1,
      undefined,
      299_997,
      0,
    ]);
    expect(Buffer.compare(reading.objects[2]!.checkpoint!, bytes)).toBe(0);
    expect(reading.ranges).toEqual([["z"], []]);
  });

  test.for([
    ["a stale write", { writes: [put("a", at(7), at(8), "")] }, "a"],
    ["a write to another life", { writes: [remove("a", at(1, "other"))] }, "a"],
    ["a write to another history", { writes: [remove("a", at(1, "life", "lost"))] }, "a"],
    ["a read of another history", { checks: [check("a", at(1, "life", "lost"))] }, "a"],
    ["a write to nothing", { writes: [append("gone", 1, 2, "")] }, "gone"],
    ["a second creation", { writes: [create("a", "again")] }, "a"],
    ["a stale read", { checks: [check("a", at(7))] }, "a"],
    ["an absence that has ended", { checks: [check("a")] }, "a"],
    ["a range that has changed", { ranges: [{ ...range(), ids: ["a"] }] }, ""],
  ])("refuses %s, and writes nothing", async ([, fault, id]) => {
    const { store } = await setUp("a", "b", "c");
    await store.reserve(lease("mine", "me", 1, ["a"]), soon());
    const sound = [create("new"), append("b", 1, 2, "x"), remove("c", at(1))];
    const writes = [...sound, ...(fault.writes ?? [])];
    expect(await write(store, [], { ...fault, writes, releases: ["mine"] })).toEqual([refusal(id)]);
    expect(await list(store)).toEqual(["a", "b", "c"]);
    expect(await history(store, "a")).toEqual({ ...at(1), checkpoint: "a", deltas: [] });
    expect(await history(store, "b")).toEqual({ ...at(1), checkpoint: "b", deltas: [] });
    expect(await store.reserve(lease("later", "you", 2, ["a"]), soon())).toBe(false);
  });

  test("judges a range as it was before the batch, and leaves no trace of an absence", async () => {
    const { database, store } = await setUp("a", "b");
    const read = { checks: [check("none")], ranges: [{ ...range(), ids: ["a", "b"] }] };
    expect(await write(store, [create("c"), remove("a", at(1))], read)).toEqual([]);
    expect(await list(store)).toEqual(["b", "c"]);
    expect(await countRows(database, "reknit_objects")).toBe(2);
  });

  test("treats ids as text, in code point order", async () => {
    const ids = [" ", '"', "$1", "%", "%a", "'); --", "1", "10", "9", "B", "\\", "_", "_a", "a"];
    ids.push(
      "a\u0001",
      "a,b",
      "a\u{10ffff}",
      "b",
      "e\u0301",
      "é",
      "عربي",
      "\ufeff",
      "\uffff",
      "😀",
    );
    const { store } = await setUp(...ids.toReversed());
    expect(await list(store)).toEqual(ids);
    for (const prefix of ["%", "_", "\\", "a", "😀"]) {
      expect(await list(store, { prefix })).toEqual(ids.filter((id) => id.startsWith(prefix)));
    }
    expect(await list(store, { after: "a", limit: 2 })).toEqual(["a\u0001", "a,b"]);
    expect(await list(store, { prefix: "b", after: "a" })).toEqual(["b"]);
    expect(await list(store, { prefix: "a", after: "b" })).toEqual([]);
    expect(await list(store, { limit: 0 })).toEqual([]);
    expect(await write(store, [create("c")], { ranges: [{ ...range(), ids }] })).toEqual([]);
  });

  test("tells ids from the words and escapes of its SQL", async () => {
    const ids = ["NULL", "\\x41", "a\n", "null", "x41", "{a}"];
    const { store } = await setUp(...ids);
    expect(await list(store)).toEqual(ids);
    for (const id of ids) expect(await history(store, id)).toMatchObject({ checkpoint: id });
  });

  test("takes a batch of thousands of objects", async () => {
    const ids = Array.from({ length: 3000 }, (_, index) => `id${1000 + index}`);
    const { store } = await setUp(...ids);
    const checks = ids.filter((_, index) => index % 20 === 0).map((id) => check(id, at(1)));
    const writes = ids.filter((_, index) => index % 20 > 0).map((id) => append(id, 1, 2, "x"));
    expect(await write(store, writes, { checks })).toEqual([]);
    const objects = ids.map((id) => ({ ...name(id), known: at(1) }));
    const reading = await store.read({ objects, ranges: [] }, soon());
    expect(reading.objects.flatMap((one) => one!.deltas)).toHaveLength(writes.length);
  });

  test("lets the older lease go first", async () => {
    const { store } = await setUp("a", "b");
    expect(await store.reserve(lease("1", "m", 5, ["a"]), soon())).toBe(true);
    expect(await store.reserve(lease("2", "n", 5, ["a", "b"]), soon())).toBe(false);
    expect(await store.reserve(lease("1", "m", 5, ["a"]), soon())).toBe(true);
    expect(await store.isFirst(lease("2", "n", 5, ["a", "b"]), soon())).toBe(false);
    const attempt = (rest) => write(store, [append("a", 1, 2, "x")], rest);
    expect(await attempt({ owner: "z" })).toEqual([refusal("a", "leased")]);
    expect(await attempt({ owner: "n", ticket: 5 })).toEqual([refusal("a", "leased")]);
    expect(await write(store, [create("c")], { checks: [check("a", at(1))] })).toEqual([]);
    expect(await attempt({ owner: "m", ticket: 5, releases: ["1"] })).toEqual([]);
    expect(await store.isFirst(lease("2", "n", 5, ["a", "b"]), soon())).toBe(true);
    await store.release("2", soon());
    expect(await write(store, [append("b", 1, 2, "x")])).toEqual([]);
  });

  test("refuses a write until it has heeded each reservation, which holds up no lease", async () => {
    const { store } = await setUp("a", "b");
    const claim = `["it's"]`;
    await store.reserve({ ...lease("1", "you", 7, []), names: [{ ...name("a"), claim }] }, soon());
    const names = [name("a"), name("b")];
    const reserved = { ...name("a"), lease: "1", ticket: 7, claim };
    expect(await store.reservations(names, "me", soon())).toEqual([reserved]);
    expect(await store.reservations(names, "you", soon())).toEqual([]);
    expect(await store.isFirst(lease("2", "me", 9, ["a"]), soon())).toBe(true);
    const attempt = (from, heeded) =>
      write(store, [append("a", from, from + 1, "x")], { ticket: 1, heeded });
    expect([await attempt(1, []), await attempt(1, ["11"])]).toEqual([
      [refusal("a", "leased")],
      [refusal("a", "leased")],
    ]);
    expect([await attempt(1, ["1"]), await attempt(2, undefined)]).toEqual([[], []]);
  });

  test("holds back creations and deletions for a lease on the type, until it lapses", async () => {
    const { store } = await setUp("a");
    await store.reserve(lease("1", "you", 1, [""]), soon());
    expect(await write(store, [create("b")])).toEqual([refusal("", "leased")]);
    expect(await write(store, [remove("a", at(1))])).toEqual([refusal("", "leased")]);
    expect(await write(store, [append("a", 1, 2, "x")])).toEqual([]);
    await store.reserve(lease("1", "you", 1, [""], 1), soon());
    await expect.poll(() => write(store, [create("b")])).toEqual([]);
  });

  test("holds a snapshot's state while others write", async () => {
    const { store } = await setUp("a");
    const snapshot = await store.snapshot(soon());
    await write(store, [put("a", at(1), at(2), "new"), create("b")]);
    expect(await history(snapshot, "a", at(2))).toEqual({ ...at(1), checkpoint: "a", deltas: [] });
    expect(await list(snapshot)).toEqual(["a"]);
    await snapshot.release();
    expect(await list(store)).toEqual(["a", "b"]);
  });

  test("serves any number of snapshots, and writes in the meantime", async () => {
    const { store } = await setUp("a");
    const seen = [];
    const done = gate();
    for (let version = 1; version <= 80; version++) {
      seen.push(
        store.snapshot(soon()).then(async (snapshot) => {
          await done.promise;
          const found = await history(snapshot, "a");
          await snapshot.release();
          return found!.version >= version;
        }),
      );
      expect(await write(store, [append("a", version, version + 1, "x")])).toEqual([]);
    }
    done.resolve();
    expect(await Promise.all(seen)).not.toContain(false);
  });

  // Each pair conflicts only through what it read, so at most one of the two may be written.
  test.for([
    [
      "reads",
      (mine, theirs) => ({ writes: [append(mine, 1, 2, "")], checks: [check(theirs, at(1))] }),
    ],
    [
      "absences",
      (mine, theirs) => ({ writes: [create(`${mine}+`)], checks: [check(`${theirs}+`)] }),
    ],
    [
      "ranges",
      (mine, theirs) => ({
        writes: [create(`${mine}+`)],
        ranges: [{ ...range({ prefix: theirs }), ids: [theirs] }],
      }),
    ],
  ])("allows no write skew through %s", async ([, batch]) => {
    const pairs = Array.from({ length: 40 }, (_, index) => [`a${index}.`, `b${index}.`]);
    const { database, store } = await setUp(...pairs.flat());
    const rival = await connect(database.store());
    for (const [a, b] of pairs) {
      const both = await Promise.all([
        write(store, [], batch(a, b)),
        write(rival, [], batch(b, a)),
      ]);
      expect(both.map((refused) => refused.length).sort()).toEqual([0, 1]);
    }
  });

  test("sweeps away what has expired, and nothing else", async () => {
    const database = freshDatabase(engine);
    const first = await connect(database.store());
    const expired = Array.from({ length: 700 }, (_, n) => put(`k${n}`, undefined, at(1), "", 1));
    await write(first, [
      ...expired,
      put("later", undefined, at(1), "", soon(1e6)),
      create("never"),
    ]);
    await expect.poll(() => list(first), { timeout: 20_000 }).toEqual(["later", "never"]);
  });

  test("creates its tables once when many start together", async () => {
    const database = freshDatabase(engine);
    const ids = ["a", "b", "c", "d", "e", "f"];
    const stores = await Promise.all(ids.map(() => connect(database.store())));
    await Promise.all(stores.map((store, index) => write(store, [create(ids[index])])));
    expect(await list(stores[0])).toEqual(ids);
  });

  test("records a writer's mark with its batch, unless the previous one is lost", async () => {
    const { store } = await setUp("a");
    const marks = async () =>
      (await store.read({ objects: [], ranges: [], writers: ["v", "w"] }, soon())).marks;
    const attempt = (from, previous, number) =>
      write(store, [append("a", from, from + 1, "x")], { mark: { writer: "w", previous, number } });
    const rollback = [{ type: "", id: "", reason: "rollback" }];
    expect([await attempt(1, 5, 6), await marks()]).toEqual([rollback, [0, 0]]);
    expect([await attempt(1, 0, 7), await marks()]).toEqual([[], [0, 7]]);
    expect([await attempt(1, 7, 8), await marks()]).toEqual([[refusal("a")], [0, 7]]);
    expect([await attempt(2, 8, 9), await marks()]).toEqual([rollback, [0, 7]]);
    expect([await attempt(2, 7, 2 ** 52), await marks()]).toEqual([[], [0, 2 ** 52]]);
  });

  test("defers the histories that are over a query's budget", async () => {
    const { store } = await setUp("aaaa", "bbbb", "cccc", "dddd");
    const objects = ["aaaa", "bbbb", "cccc", "none"].map((id) => ({
      ...name(id),
      known: undefined,
    }));
    const query = { objects: [...objects, { ...name("dddd"), known: at(1) }], ranges: [] };
    const reading = await store.read({ ...query, budget: 5 }, soon());
    const kinds = reading.objects.map((found) => found?.revision?.version ?? found);
    expect(kinds).toEqual([1, 1, "deferred", undefined, 1]);
  });

  test("tells the time by a clock of its own", async () => {
    const { store } = await setUp();
    const before = Date.now();
    skipAhead(3_600_000);
    const { now } = await store.read({ objects: [], ranges: [] }, soon());
    expect(Math.abs(now - before)).toBeLessThan(600_000);
  });

  test("reports a history with a link missing as damage to that object alone", async () => {
    const { database, store } = await setUp("a", "b");
    for (const version of [1, 2, 3]) await write(store, [append("a", version, version + 1, "x")]);
    await database.sql("DELETE FROM reknit_deltas WHERE version = 3");
    const objects = ["a", "b"].map((id) => ({ ...name(id), known: undefined }));
    expect((await store.read({ objects, ranges: [] }, soon())).objects).toMatchObject([
      { code: "STORE_FORMAT" },
      { revision: at(1) },
    ]);
  });
});
