import { types } from "node:util";
import { open } from "reknit";
import { describe, expect, test } from "vitest";
import { expectKept, race, stage, subject } from "../support/race.js";

const members = `
  orders = Array.from({ length: 600 }, (_, id) => ({ id, cents: id % 7, note: "", tags: [] }));
  numbers = Array.from({ length: 600 }, (_, at) => at);`;
const lines = `#lines = Array.from({ length: 600 }, (_, id) => new Line(id)); get lines() { return this.#lines; }`;
const around = `class Line { note = ""; constructor(public id) {} twice() { return 2 * this.id; } }`;

describe("a scan is as exact as a read of each element", () => {
  const filter = `this.name = "" + this.orders.filter((order) => order.cents > 5).length`;
  const search = `for (const n of this.numbers) if (n >= 300) { this.name = "" + n; break; }`;
  const entities = `this.name = "" + this.#lines.reduce((sum, line) => sum + line.id, 0)`;

  test.each([
    [filter, `o.orders[400].cents = 9`, ["orders[400].cents"]],
    [filter, `o.orders[400].note = "rush"`, []],
    [filter, `o.orders[400] = { cents: 1 }`, []],
    [filter, `o.orders[400] = new Map()`, ["orders[400]"]],
    [filter, `delete o.orders[400].cents`, ["orders[400].cents"]],
    [filter, `o.orders.push({ cents: 9 })`, ["orders.length"]],
    [search, `o.numbers[200] = 999`, ["numbers[200]"]],
    [search, `o.numbers[301] = 0`, []],
    [entities, `o.lines[500].id = 0`, ["#lines[500].id"]],
    [entities, `o.lines[500].note = "x"`, []],
    [entities, `o.lines[500] = { id: 500 }`, ["#lines[500]"]],
  ])("%s against %s", async (body, change, stale) => {
    const source = subject(`${members} ${lines} async run() { ${body}; await slow("a"); }`, around);
    const { event } = await race(source, { rival: (s) => s.edit(new Function("o", change)) });
    expect(event).toMatchObject({ outcome: stale.length > 0 ? "complex" : "simple", stale });
  });
});

test.each(
  Object.entries({
    "a record that is written by another way while it is scanned": `for (const order of this.orders) { const was = order.cents; this.orders[order.id].cents = 50; this.total += order.cents - was; }`,
    "a record that moves while a local holds it": `this.orders.some((o) => o.id > 9); const order = this.orders[300]; this.total += order.id; this.orders.reverse(); order.cents = this.fee;`,
    "a scanned record that is stored in a second place": `this.log = this.orders.filter((o) => o.id > 597); this.log[0].note = "same"; return this.orders[598].note + this.fee;`,
    "an array that grows and shrinks under a loop": `for (const n of this.numbers) { if (n === 1) this.numbers.push(-this.fee); if (n === 2) this.numbers.shift(); this.total += n; }`,
    holes: `delete this.numbers[20]; let seen = 0; this.numbers.forEach((n) => seen++); return [seen, this.numbers.findIndex((n) => n === undefined), 20 in this.numbers.map((n) => n), this.fee++];`,
    "a method and a getter of a scanned instance": `this.total += this.#lines.filter((line) => line.twice() > 1190).length;`,
    "a local in a shorthand, a comparison and a closure": `const row = this.rows[0]; row.qty++; const get = () => row; this.log = [{ row }, row === this.rows[0], get() === row, typeof row, this.fee];`,
    "assignments of every kind": `const row = this.rows[1]; row.qty **= 2; row.qty ||= 9; row.more ??= this.fee; [row.a, this.total] = [row.qty--, ++row.qty]; for (row.last of this.jobs);`,
    "a frozen record": `const row = Object.freeze(this.rows[0]); try { this.rows[0].qty = 1; } catch { this.total += row.qty; }`,
    "a constructor that an attribute leads to": `const holder = this.settings; this.log = new holder.constructor([this.fee]);`,
  }),
)("compiled code works on drafts: %s", async (_, body) => {
  await expectKept(`await slow("a"); ${body}`, { members: members + lines, around });
});

describe("a method that calls nothing", () => {
  const source = `@versioned export class Counter {
    count = 0;
    #label = "a";
    extra = 1;
    add(n) { this.count += n; this.#label += "b"; if (this.count > 9) throw new RangeError("full"); return { count: this.count, label: this.#label }; }
    keep(n) { this.count++; this.extra = n > 0 ? [n] : this.extra; return this.extra; }
    async double() { const { count } = this; await slow("a"); return (this.count = 2 * count); }
  }`;

  async function counter() {
    const { Counter, hold } = await stage(source);
    // A listener would have to be told of each transaction.
    const base = await open();
    const ref = await base.create(Counter, "counter");
    await ref.add(1);
    await ref.keep(0);
    return { base, ref, hold };
  }

  test("commits or fails as a whole, and is counted", async () => {
    const { base, ref } = await counter();
    expect(await ref.add(2)).toEqual({ count: 4, label: "abb" });
    await expect(ref.add(20)).rejects.toThrow("full");
    expect(await ref.add(0)).toEqual({ count: 4, label: "abbb" });
    expect(base.stats()).toMatchObject({ direct: 5, aborted: 1 });
  });

  test("begins again, and once, where primitives will not do", async () => {
    const { base, ref } = await counter();
    expect([await ref.keep(5), await ref.keep(0), (await base.read(ref)).count]).toEqual([
      [5],
      [5],
      4,
    ]);
  });

  test("makes a waiting call stale, and leaves a reader its snapshot", async () => {
    const { base, ref, hold } = await counter();
    const parked = hold();
    const doubling = ref.double();
    const release = await parked;
    await ref.add(1);
    expect(base.stats().liveVersions).toBe(1);
    release();
    expect([await doubling, base.stats().liveVersions]).toEqual([6, 0]);
  });

  test("is told to a listener that comes later", async () => {
    const { base, ref } = await counter();
    await ref.add(1);
    const methods = [];
    base.on("commit", ({ method }) => methods.push(method));
    await ref.add(1);
    expect(methods).toEqual(["Counter.add"]);
  });
});

test("a call that records nothing, and then waits after all, holds its object", async () => {
  const { Subject, base, hold, counts } = await stage(
    subject(`run(label): number { this.total++; return label ? slow(label, 1) : 0; }`),
  );
  const shop = await base.create(Subject, "shop");
  await shop.run();
  const parked = hold();
  const waiting = shop.run("a");
  const release = await parked;
  const rival = shop.rival();
  release();
  await Promise.all([waiting, rival]);
  expect([counts, (await base.read(shop)).total]).toEqual([{ a: 1 }, 102]);
});

test("outside code still gets something that behaves as the data", async () => {
  const { Subject, base } = await stage(
    subject(`show(see) { const row = this.rows[0]; return see(row, row.qty); }`),
  );
  const shop = await base.create(Subject, "shop");
  expect(await shop.show((row, qty) => [types.isProxy(row), { ...row }, qty])).toEqual([
    true,
    { id: 1, qty: 2 },
    2,
  ]);
});
