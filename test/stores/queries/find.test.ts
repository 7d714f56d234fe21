import fc from "fast-check";
import { idOf, isRef, later } from "reknit";
import { describe, expect, test } from "vitest";
import { watched } from "../bases.js";
import { classes, databases, joinShop, placeAll, shopOn, stores } from "./shop.js";

const day = (n) => new Date(Date.UTC(2030, 0, n));

describe.each(stores)("%s", (store) => {
  test("agrees with a filter and a sort, on awkward keys", async () => {
    const { base, Order, Till, order } = await shopOn(store, `indexes: [["a", "b"]]`);
    const texts = ["", "a", "a\0", "a\x01", "a\x02", "a\x03", "a\x04", "ab", "~", "é", "'; --"];
    const awkward = [
      ...[undefined, null, false, true, NaN, new Date(NaN), ...texts, "\ud7ff", "\ud800", "\udfff"],
      ...["\ue000", "\uffff", "\u{10000}", "\u{10ffff}", "x".repeat(900)],
      ...[-Infinity, -1e308, -(2n ** 1100n), -2, -1.5, -1, -5e-324, -0, 0, 5e-324, 1, 1n, 1.0625],
      ...[16, 17n, 2 ** 53, 2n ** 53n + 1n, 1e308, 2n ** 1100n, Infinity],
      ...[new Date(-1), new Date(0), day(1), base.ref(Till, "t"), order("a"), order("a\x01")],
    ];
    const value = fc.oneof(
      { weight: 4, arbitrary: fc.constantFrom(...awkward) },
      fc.double(),
      fc.bigInt(),
      fc.string({ unit: "binary", maxLength: 3 }),
    );
    const few = fc.constantFrom("a", "a\0", 1, undefined);
    const id = fc.constantFrom(..."abcdefghijkl\x01~é\uffff\u{10000}");
    const fields = fc.record({ a: fc.oneof(few, value), b: value });
    const writes = fc.array(fc.tuple(id, fc.option(fields, { freq: 8 })), { size: "medium" });
    const bounds = fc.record(
      { gt: value, gte: value, lt: value, lte: value },
      { requiredKeys: [] },
    );
    const range = fc.oneof(
      bounds,
      fc.dictionary(fc.constantFrom("gt", "gte", "lt", "lte"), value, {
        maxKeys: 1,
        noNullPrototype: true,
      }),
    );
    const query = fc.record({
      where: fc.oneof(
        fc.record({ a: fc.oneof(few, value, range) }),
        fc.record({ b: fc.oneof(value, range), a: few }),
      ),
      order: fc.constantFrom("asc", "desc"),
      limit: fc.option(fc.integer({ min: 2, max: 9 }), { nil: undefined }),
    });

    const plain = new Map();
    async function write(key, next) {
      if (!next && plain.has(key)) await base.delete(order(key));
      if (next) await (plain.has(key) ? order(key).set(next) : base.create(Order, key, next));
      if (next) plain.set(key, next);
      else plain.delete(key);
    }
    let found = 0;
    async function check(options) {
      const ids = [];
      for (let after, isFirst = true; isFirst || after; isFirst = false) {
        const page = await base.find(Order, { ...options, after });
        if (page.next) expect(page.refs).toHaveLength(options.limit);
        if (!isFirst) expect(page.refs).not.toEqual([]);
        ids.push(...page.refs.map(idOf));
        after = page.next;
      }
      expect(ids).toEqual(expected(plain, options));
      found += ids.length;
    }
    const property = fc.asyncProperty(writes, fc.array(query), async (changes, queries) => {
      await base.transaction(async () => {
        for (const change of changes.slice(0, 8)) await write(...change);
        for (const options of queries.slice(0, 3)) await check(options);
      });
      for (const options of queries) await check(options);
    });
    await check({ where: {} });
    await fc.assert(property, {
      seed: 14,
      numRuns: store === "memory" ? 600 : 60,
      endOnFailure: true,
    });
    expect(found).toBeGreaterThan(200);
  });

  test("follows dotted paths, aliases, and a Date that is changed in place", async () => {
    const { place, ids } = await shopOn(store);
    const address = { city: "Oslo" };
    await place("shared", { address, billing: address });
    await place("none", { address: null });
    const order = await place("dated", { customer: "ann", placedAt: day(1), address });
    expect(await ids({ "address.city": "Oslo" })).toEqual(["dated", "shared"]);
    expect(await ids({ "address.city": undefined })).toEqual(["none"]);
    await order.postpone(5);
    expect(await ids({ customer: "ann", placedAt: { lt: day(6) } })).toEqual([]);
    expect(await ids({ customer: "ann", placedAt: day(6) })).toEqual(["dated"]);
  });

  test("a read-only transaction finds its snapshot", async () => {
    const { base, place, ids, world } = await shopOn(store);
    const order = await place("a", { customer: "ann" });
    await ids({ customer: "ann" });
    const held = world.hold();
    const both = base.transaction(
      async () => [
        await order.get("customer"),
        await world.slow("x"),
        await ids({ customer: "ann" }),
      ],
      { readOnly: true },
    );
    const release = await held;
    for (const customer of ["bob", "ann", "bob"]) await order.set({ customer });
    await place("b", { customer: "ann" });
    release();
    expect(await both).toEqual(["ann", undefined, ["a"]]);
    expect(await ids({ customer: "ann" })).toEqual(["b"]);
  });

  test("a phantom is reconciled, and writes outside the range or the index make nothing stale", async () => {
    const shop = await shopOn(store);
    const { base, world, Till } = shop;
    const rival = shop.database ? await joinShop(shop.database, "") : shop;
    await shop.place("first", { customer: "ann", placedAt: day(5) });
    const till = await base.create(Till, "t");
    const where = { customer: "ann", placedAt: { gte: day(3) } };
    const placeWithin = (id) =>
      till.placeWithin(3, id, { customer: "ann", placedAt: day(4) }, where);
    const outcomes = [];
    base.on("commit", ({ method, outcome }) => method.startsWith("Till") && outcomes.push(outcome));

    let held = world.hold();
    const second = placeWithin("second");
    let release = await held;
    await rival.order("first").set({ note: "gift" });
    await rival.place("earlier", { customer: "ann", placedAt: day(2) });
    await rival.place("other", { customer: "bob", placedAt: day(4) });
    release();
    await second;
    expect([outcomes, world.counts.quota]).toEqual([["direct"], 1]);

    held = world.hold();
    const third = placeWithin("third");
    release = await held;
    await rival.order("earlier").set({ placedAt: day(9) });
    release();
    await expect(third).rejects.toThrow("over quota");
    expect(await shop.ids(where)).toEqual(["second", "first", "earlier"]);
  });

  test("a first find does not run its transaction again, and nor does an object that it passed by", async () => {
    const { base, Till, place, ids, world } = await shopOn(store);
    await later(await base.create(Till, "t")).add(1);
    const first = await base.transaction(async () => {
      world.costly("runs");
      await ids({ total: 1 });
      return place("a", { total: 50 });
    });
    base.on("commit", ({ outcome }) => world.note(outcome));
    const held = world.hold();
    const second = base.transaction(async () => {
      await first.get("note");
      await world.slow("wait", await ids({ total: 1 }));
      await place("b", {});
    });
    const release = await held;
    await first.set({ total: 51 });
    release();
    await second;
    expect([world.counts.runs, world.notes.at(-1)]).toEqual([1, "simple"]);
  });

  test("a repeated slow call holds back only the writers of its range", async () => {
    const shop = await shopOn(store);
    const { base, world, Till } = shop;
    const rival = shop.database ? await joinShop(shop.database) : shop;
    const till = await base.create(Till, "t");
    await shop.place("seed", {});
    let held = world.hold();
    const mine = till.placeWithin(9, "mine", { total: 15 }, { total: { gte: 10, lt: 20 } });
    let release = await held;
    await rival.place("phantom", { total: 11 });
    held = world.hold();
    release();
    release = await held;

    const inside = rival.place("inside", { total: 19 });
    await rival.place("outside", { total: 20 });
    await rival.order("phantom").set({ note: "gift" });
    expect(await shop.ids({ total: { gte: 0 } })).toEqual(["phantom", "outside"]);
    release();
    await Promise.all([mine, inside]);
    expect(world.counts.quota).toBe(2);
  });

  test("a quota holds against callers that all pass the check at once", async () => {
    const first = await shopOn(store);
    const shops = [first, first.database ? await joinShop(first.database) : first];
    const calls = Array.from({ length: 12 }, async (_, n) => {
      const { base, Till } = shops[n % 2];
      const till = await base.create(Till, `t${n}`);
      await till.placeWithin(4, `o${n}`, { customer: "ann" }, { customer: "ann" });
    });
    const errors = (await Promise.allSettled(calls)).flatMap(({ reason }) => reason?.message ?? []);
    expect(errors).toEqual(Array(8).fill("over quota"));
    expect(await first.ids({ customer: "ann" })).toHaveLength(4);
  });

  test("writes to two attributes of one index merge into one entry", async () => {
    const { place, world, ids } = await shopOn(store);
    const order = await place("a", { customer: "ann", placedAt: day(1) });
    const held = world.hold();
    const moved = order.setSlowly({ placedAt: day(2) });
    const release = await held;
    await order.set({ customer: "bob" });
    release();
    await moved;
    expect(await ids({ customer: { gte: "" } })).toEqual(["a"]);
    expect(await ids({ customer: "bob", placedAt: day(2) })).toEqual(["a"]);
  });

  test("a unique value has one holder, and a missing one has any number", async () => {
    const { base, place, ids } = await shopOn(store);
    const taken = {
      code: "ALREADY_EXISTS",
      message: expect.stringMatching(/"a" and "b".*invoice/),
    };
    const a = await place("a", { invoice: 1 });
    await expect(place("b", { invoice: 1 })).rejects.toMatchObject(taken);
    const b = await place("b", { invoice: 2 });
    await expect(b.set({ invoice: 1, note: "x" })).rejects.toMatchObject(taken);
    expect(await base.read(b)).toEqual({ invoice: 2 });
    const both = base.transaction(() => Promise.all([a, b].map((one) => one.set({ invoice: 3 }))));
    await expect(both).rejects.toMatchObject(taken);

    await base.transaction(() => Promise.all([a.set({ invoice: 2 }), b.set({ invoice: 1 })]));
    expect(await ids({ invoice: { gt: 0 } })).toEqual(["b", "a"]);
    await base.delete(b);
    await Promise.all(
      [{ invoice: 1 }, {}, {}, { invoice: null }, { invoice: null }].map((one, n) =>
        place(`n${n}`, one),
      ),
    );
    expect(await ids({ invoice: null })).toEqual(["n3", "n4"]);
  });

  test("of many who want one unique value, one gets it", async () => {
    const first = await shopOn(store);
    await first.place("seed", { invoice: -1 });
    const shops = [first, first.database ? await joinShop(first.database, "") : first];
    const calls = Array.from({ length: 40 }, (_, n) =>
      shops[n % 2].place(`o${n}`, { invoice: n % 5 }),
    );
    const codes = (await Promise.allSettled(calls)).flatMap(({ reason }) => reason?.code ?? []);
    expect(codes).toEqual(Array(35).fill("ALREADY_EXISTS"));
    expect(await first.ids({ invoice: { gte: 0 } })).toHaveLength(5);
    expect(await first.base.list(first.Order)).toHaveLength(6);
  });

  test("a value that an index cannot hold fails its write", async () => {
    const { base, place, Order } = await shopOn(store);
    const refusal = (fields) =>
      place("a", fields).catch(({ code, message }) => `${code} ${message}`);
    expect(await refusal({ customer: ["ann"] })).toMatch(/^UNSTORABLE_VALUE customer of Order "a"/);
    expect(await refusal({ address: new Map() })).toMatch(/^UNSTORABLE_VALUE address.city/);
    expect(await refusal({ total: "é".repeat(1000) })).toMatch(/^LIMIT_EXCEEDED.*2000 bytes/);
    expect(await base.list(Order)).toEqual([]);
    await place("é".repeat(256), {
      total: Array.from({ length: 660 }, (_, n) =>
        String.fromCharCode(0x4e00 + ((n * 7919) % 20000)),
      ).join(""),
    });
  });
});

test.each(databases)(
  "%s: a write that changes no indexed value does no index work",
  async (store) => {
    const { database, place, ids } = await shopOn(store);
    const order = await place("a", { customer: "ann", placedAt: day(1), invoice: 1 });
    for (const where of [{ customer: "" }, { total: 0 }, { "address.city": "" }]) await ids(where);
    const { store: spied, batches } = watched(database);
    const other = await joinShop({ store: spied });
    await other.order("a").set({ note: "gift", customer: "ann", placedAt: day(1), invoice: 1 });
    expect(await order.get("note")).toBe("gift");
    expect(batches.flatMap(({ entries, ranges }) => [...entries, ...ranges])).toEqual([]);
  },
);

test("bad queries and declarations name the remedy", async () => {
  const { base, Order, Till, ids, place } = await shopOn("memory");
  await expect(ids({ placedAt: { gt: day(1) }, note: "x" })).rejects.toMatchObject({
    code: "NO_INDEX",
    message: expect.stringContaining('@versioned({ indexes: [["note", "placedAt"]] })'),
  });
  await expect(ids({ customer: { gt: "" }, placedAt: day(1) })).rejects.toThrow(
    /"placedAt", "customer"/,
  );
  await expect(ids({ customer: { gt: "" }, placedAt: {} })).rejects.toThrow(/an index serves one/);
  await expect(base.find(Till, { where: {} })).rejects.toThrow(/Use base.list/);
  await expect(ids({ address: { city: "Oslo" } })).rejects.toThrow(/dotted path/);
  await expect(ids({ total: { lt: [] } })).rejects.toThrow(/lt of total must be/);
  await expect(ids({ total: 1 }, { limit: 0 })).rejects.toThrow(/limit is 0/);
  await expect(ids({ total: 1 }, { order: "up" })).rejects.toThrow(/"asc" or "desc"/);
  await expect(base.find(Order)).rejects.toThrow(/needs { where/);

  await placeAll({ base, place }, { a: {}, b: {} });
  const { next } = await base.find(Order, { where: { total: undefined }, limit: 1 });
  for (const after of [next, "", "nonsense", 5]) {
    await expect(ids({ customer: undefined }, { after })).rejects.toThrow(/not a cursor/);
  }
  await expect(classes(`indexes: ["customer"]`)).rejects.toThrow(/must hold lists/);
  await expect(classes(`unique: [["get"]]`)).rejects.toThrow(/a getter or a method/);
});

/** The order of kinds is the documented one. */
function sortKeyOf(value) {
  const points = (text) => [...text].map((one) => one.codePointAt(0));
  if (value === undefined || value === null) return [value === null ? 1 : 0];
  if (typeof value === "boolean") return [2, +value];
  if (typeof value === "string") return [7, ...points(value)];
  if (isRef(value)) return [8, "sum" in value ? 1 : 0, ...points(idOf(value))];
  const kind = value instanceof Date ? 5 : 3;
  return Number.isNaN(Number(value)) ? [kind + 1] : [kind, value.valueOf()];
}

function compare(a, b) {
  const [ours, theirs] = [a, b].map(sortKeyOf);
  const at = ours.findIndex((part, n) => n < theirs.length && part != theirs[n]);
  return at < 0 ? ours.length - theirs.length : ours[at] < theirs[at] ? -1 : 1;
}

function expected(objects, { where, order }) {
  const signs = { gt: [1], gte: [0, 1], lt: [-1], lte: [-1, 0] };
  const meets = (value, wanted) => {
    if (typeof wanted !== "object" || !wanted || wanted instanceof Date || isRef(wanted)) {
      return compare(value, wanted) === 0;
    }
    return Object.entries(wanted).every(([operator, bound]) => {
      const isAlike = bound === null || sortKeyOf(value)[0] === sortKeyOf(bound)[0];
      const sign = Math.sign(compare(value, bound));
      return bound === undefined || (isAlike && signs[operator].includes(sign));
    });
  };
  const sorted = [...objects]
    .filter(([, one]) => Object.entries(where).every(([key, wanted]) => meets(one[key], wanted)))
    .sort(([a, x], [b, y]) => compare(x.a, y.a) || compare(x.b, y.b) || compare(a, b))
    .map(([id]) => id);
  return order === "desc" ? sorted.reverse() : sorted;
}
