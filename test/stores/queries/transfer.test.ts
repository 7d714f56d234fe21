import { Job, later } from "reknit";
import { expect, test } from "vitest";
import { countRows, freshFile, freshSchema } from "../../support/databases.js";
import { exportOf, importInto, placeOf, reknit } from "../command.js";
import { joinShop, placeAll, shopOn } from "./shop.js";

test("indexes and jobs go from SQLite to PostgreSQL and back", async () => {
  const shop = await shopOn("sqlite");
  const ann = (n) => ({ customer: "ann", placedAt: new Date(n), invoice: n });
  await placeAll(shop, { a: ann(2), b: ann(1), c: { total: shop.order("a") } });
  await later(await shop.base.create(shop.Till, "t")).add(7);
  const [server, file] = [freshSchema(), freshFile()];
  const lines = await exportOf(shop.database);
  await importInto(server, lines);
  await importInto(file, await exportOf(server));
  expect(await exportOf(file)).toBe(lines);

  for (const database of [server, file]) {
    expect(await countRows(database, "reknit_entries")).toBe(3 * 4 + 1);
    const old = await joinShop(database, "");
    await expect(old.place("d", ann(1))).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    const { base, ids, order, Till } = await joinShop(database);
    expect(await ids({ customer: "ann" })).toEqual(["b", "a"]);
    expect(await ids({ total: order("a") })).toEqual(["c"]);
    void base.work();
    for await (const sum of base.watch(() => base.ref(Till, "t").sum())) if (sum === 7) break;
    expect((await base.find(Job, { where: {} })).refs).toEqual([]);
  }

  const [definitions, ...rest] = lines.trimEnd().split("\n");
  const refused = async (input) =>
    (await reknit(["import", ...placeOf(freshFile())], input)).stderr;
  expect(await refused([rest[0], definitions].join("\n"))).toMatch(/2.*must be the first line/);
  expect(await refused(definitions.replace('["total"]', "5"))).toMatch(/1.*does not define/);
});
