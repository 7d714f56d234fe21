// Objects and batches that are too large to move in one piece.

import { randomBytes } from "node:crypto";
import { describe, expect, test } from "vitest";
import { append, at, check, connect, create, history, list, put } from "../stores/batches.js";
import { range, refusal, remove, write } from "../stores/batches.js";
import { countRows, enginesAndPooler, freshDatabase } from "../support/databases.js";

const PART = 2 ** 19;
const text = (length: number) => randomBytes(length).toString("base64").slice(0, length);

describe.each(enginesAndPooler)("on %s", (engine) => {
  test("large checkpoints and deltas are stored in parts, and read back whole", async () => {
    const database = freshDatabase(engine);
    const store = await connect(database.store());
    const [checkpoint, ...deltas] = [3 * PART + 1, PART, 2 * PART, 5, PART + 1].map(text);
    await write(store, [create("a", checkpoint)]);
    const before = await store.snapshot(Date.now() + 60_000);
    for (const [n, delta] of deltas.entries())
      await write(store, [append("a", n + 1, n + 2, delta)]);
    const longest = await database.sql("SELECT max(length(bytes)) AS n FROM reknit_deltas");
    expect(longest).toEqual([{ n: PART }]);

    const is = async (found, expected) => JSON.stringify(await found) === JSON.stringify(expected);
    expect(await is(history(store, "a"), { ...at(5), checkpoint, deltas })).toBe(true);
    for (const known of [1, 2, 3, 4, 5]) {
      const lacking = { ...at(5), deltas: deltas.slice(known - 1) };
      expect(await is(history(store, "a", at(known)), lacking)).toBe(true);
    }
    await write(store, [put("a", at(5), at(6), deltas[1])]);
    expect(await is(history(store, "a"), { ...at(6), checkpoint: deltas[1], deltas: [] })).toBe(
      true,
    );
    expect(await is(history(before, "a"), { ...at(1), checkpoint, deltas: [] })).toBe(true);
    await before.release();
    await write(store, [remove("a", at(6))]);
    expect(await countRows(database, "reknit_deltas")).toBe(0);
  });

  test("a large batch is written whole or not at all", async () => {
    const database = freshDatabase(engine);
    const store = await connect(database.store());
    await write(store, [create("a"), create("z")]);
    const ids = Array.from({ length: 6000 }, (_, n) => `id${10_000 + n}`);
    const writes = [append("a", 1, 2, text(2 * PART)), ...ids.map((id) => create(id))];
    const read = { checks: [check("none")], ranges: [{ ...range(), ids: ["a", "z"] }] };
    expect(await write(store, [...writes, create("z")], read)).toEqual([refusal("z")]);
    expect(await list(store)).toEqual(["a", "z"]);
    expect(await countRows(database, "reknit_deltas")).toBe(0);
    expect(await write(store, writes, read)).toEqual([]);
    expect(await list(store)).toEqual(["a", ...ids, "z"]);

    const checks = ids.map((id) => check(id, at(1)));
    expect(await write(store, [], { checks: [...checks, check("z")] })).toEqual([refusal("z")]);
  });
});
