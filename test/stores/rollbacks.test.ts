// A database is restored under running object bases.

import { idOf } from "reknit";
import { describe, expect, test } from "vitest";
import { engines, freshDatabase } from "../support/databases.js";
import { backUp, errorsOf, openOn } from "./bases.js";
import { gate } from "./batches.js";
import { Box, Counter } from "./programs/dist/box.js";

describe.each(engines)("after a restore on %s", (engine) => {
  const push = (base, id, item) => base.ref(Box, id).edit(({ items }) => void items.push(item));
  const items = async (base, id) => (await base.read(base.ref(Box, id))).value.items;

  test.for([
    ["ahead of", 1],
    ["level with", 2],
    ["behind", 3],
  ])("a cache that is %s the new history gives way to it", async ([, count]) => {
    const database = freshDatabase(engine);
    const [writer, reader] = [await openOn(database), await openOn(database)];
    const errors = [errorsOf(writer), errorsOf(reader)];
    // One is stored as checkpoints, and the other as deltas.
    const paddings = { small: "", large: "x".repeat(5000) };
    const ids = Object.keys(paddings);
    for (const id of ids) await writer.create(Box, id, { padding: paddings[id], items: [] });
    const restore = await backUp(database);
    for (const id of [...ids, ...ids]) await push(writer, id, "lost");
    for (const id of ids) expect(await items(reader, id)).toEqual(["lost", "lost"]);
    await restore();

    const other = await openOn(database);
    const kept = Array(count).fill("new");
    for (const id of ids) for (const item of kept) await push(other, id, item);
    for (const id of ids) {
      expect(await items(reader, id)).toEqual(kept);
      await push(writer, id, "after");
      expect(await items(other, id)).toEqual([...kept, "after"]);
    }
    expect(errors).toEqual([["STORE_ROLLED_BACK"], ["STORE_ROLLED_BACK"]]);
    expect([writer, other].map((base) => base.stats().store.rollbacks)).toEqual([1, 0]);
  });

  test("lost creations, deletions and keys are forgotten", async () => {
    const database = freshDatabase(engine);
    const base = await openOn(database);
    const errors = errorsOf(base);
    const counter = await base.create(Counter, "count");
    const deleted = await base.create(Box, "deleted", 1);
    const replaced = await base.create(Box, "replaced", "first");
    const restore = await backUp(database);
    const once = () => base.transaction(() => counter.add(1), { key: "k" });
    await once();
    await base.create(Box, "created", 1);
    for (const box of [deleted, replaced]) await base.delete(box);
    await base.create(Box, "replaced", "second");
    await restore();

    expect((await base.list(Box)).map(idOf)).toEqual(["deleted", "replaced"]);
    expect(errors).toEqual(["STORE_ROLLED_BACK"]);
    expect(base.stats().store.cachedObjects).toBe(0);
    expect(await base.read(replaced)).toEqual({ value: "first" });
    await base.create(Box, "created", 2);
    expect([await once(), await once(), await base.read(counter)]).toEqual([1, 1, { count: 1 }]);
    expect(errors).toHaveLength(1);
  });

  test("a call that began on the lost history commits on the new one", async () => {
    const database = freshDatabase(engine);
    const [base, other] = [await openOn(database), await openOn(database)];
    const errors = errorsOf(base);
    const counter = await base.create(Counter, "c");
    const restore = await backUp(database);
    await counter.add(1);
    const [arrived, leave] = [gate(), gate()];
    const parked = counter.add(10, () => (arrived.resolve(), leave.promise));
    await arrived.promise;
    await restore();
    await other.ref(Counter, "c").add(100);
    leave.resolve();
    expect([await parked, errors]).toEqual([110, ["STORE_ROLLED_BACK"]]);
  });
});
