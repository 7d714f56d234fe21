import { expect, test } from "vitest";
import { countRows } from "../support/databases.js";
import { databasesOf } from "./fixtures.js";
import { Box, Counter } from "./programs/dist/box.js";
import { joinShop } from "./queries/shop.js";
import { everyKindOfValue, exactly } from "./values.js";

const restore = databasesOf(2);

test.for(Object.keys(restore))("reads and writes a %s database of format 2", async (engine) => {
  const database = await restore[engine]();
  const { base, ids, order, place, Till } = await joinShop(database);
  const valueOf = async (id) => (await base.read(base.ref(Box, id))).value;
  const counter = base.ref(Counter, "it's 100% 書");
  expect(exactly(await valueOf("values"))).toBe(exactly(everyKindOfValue(counter)));
  const ring = await valueOf("ring");
  expect([ring.self === ring, ring.items]).toEqual([true, [1]]);

  void base.work();
  for await (const sum of base.watch(() => base.ref(Till, "t").sum())) if (sum === 7) break;

  // There is a total of each kind. Only the same keys as then will remove their entries.
  const all = Array.from({ length: 12 }, (_, n) => `o${n}`);
  expect(await ids({ total: {} })).toEqual(all);
  await expect(place("twin", { invoice: 3 })).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
  for (const id of all) await base.delete(order(id));
  expect(await countRows(database, "reknit_entries")).toBe(0);
});
