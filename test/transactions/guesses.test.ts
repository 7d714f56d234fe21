// A call may be tried on the guess that it calls nothing outside. No caller may be able to tell.
import { sqlite } from "reknit/sqlite";
import { describe, expect, test } from "vitest";
import { newDatabase } from "../objects/script.js";
import { stage, subject } from "../support/race.js";

const around = `
  const stats = { n: 0, list: [] }, byName = new Map([["a", stats]]), pattern = /a/g;
  let serial = 0;
  export const changes = () => stats.n + stats.list.length + serial + pattern.lastIndex;`;

const changes = [
  `serial++; this.fee = serial;`,
  `stats.n++; this.fee = stats.n;`,
  `byName.get("a").n++;`,
  `for (const each of byName.values()) each.n++;`,
  `const { list } = stats; list.push(1);`,
  `this.bump(stats);`,
  `pattern.test("aaaaaaaa");`,
];

describe.each([
  ["in memory", "async", "await", () => ({})],
  ["on a database", "", "", () => ({ store: sqlite(newDatabase()) })],
])("a wrong guess %s", (_, async, wait, options) => {
  test("changes nothing outside its object", async () => {
    const methods = changes.map(
      (change, at) =>
        `${async} run${at}(calls) { ${change} this.total++; if (calls) ${wait} slow("a"); }`,
    );
    const source = subject(`bump(it) { it.n++; } ${methods.join("\n")}`, around);
    const world = await stage(source, options());
    const shop = await world.base.create(world.Subject, "shop");
    for (const [at, change] of changes.entries()) {
      for (const calls of [false, true, false]) await shop[`run${at}`](calls);
      expect(world.changes(), change).toBe(3 * (at + 1));
    }
    expect(world.counts).toEqual({ a: changes.length });
    expect((await world.base.read(shop)).total).toBe(3 * changes.length);
  });
});

test("calls that wait only for refs do not meet, once one has shown that", async () => {
  const { Subject, base, commits } = await stage(
    subject(`async run() { const fee = this.fee; await refOf(this).rival(); this.total += fee; }`),
  );
  const shop = await base.create(Subject, "shop");
  await shop.run();
  await Promise.all([shop.run(), shop.run(), shop.run()]);
  expect(commits.slice(-3).map(({ outcome }) => outcome)).toEqual(["direct", "direct", "direct"]);
  expect(await base.read(shop)).toMatchObject({ fee: 41, total: 400 + 1 + 11 + 21 + 31 });
});
