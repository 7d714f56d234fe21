// Adding and dropping indexes on a database that is in use.
import { ReknitError } from "reknit";
import { describe, expect, test } from "vitest";
import { countRows } from "../../support/databases.js";
import { backUp, errorsOf, intercepted } from "../bases.js";
import { databases, joinShop, placeAll, shopOn } from "./shop.js";

const BY_TOTAL = `indexes: [["total"]]`;
const idAt = (n) => `o${String(n).padStart(4, "0")}`;
const orders = (count, fields) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [idAt(n), fields(n)]));

/** Lets a test act before each batch that has entries. */
function gated(database, beforeBatch) {
  async function connect(deadline) {
    const connection = await database.store().connect(deadline);
    const write = connection.write.bind(connection);
    connection.write = async (batch) => {
      if (batch.entries?.length) await beforeBatch(batch);
      return write(batch);
    };
    return connection;
  }
  return { store: () => ({ connect }) };
}

describe.each(databases)("%s", (store) => {
  test("a build takes in what an older release writes meanwhile, and find waits for all of it", async () => {
    const old = await shopOn(store, "");
    await placeAll(
      old,
      orders(1200, (n) => ({ total: n })),
    );
    const steps = [
      async () => {
        await old.order(idAt(1)).set({ total: -1 });
        await old.order(idAt(2)).set({ note: "gift" });
        await old.base.delete(old.order(idAt(3)));
        await old.order(idAt(1100)).set({ total: -2 });
      },
      () => {},
      async () => {
        await old.place("early", { total: -3 });
        await old.order(idAt(4)).set({ total: -4 });
      },
    ];
    const next = await joinShop(
      gated(old.database, () => steps.shift()?.()),
      BY_TOTAL,
    );
    const events = [];
    next.base.on("index", (event) => events.push(event));

    const lowest = [idAt(4), "early", idAt(1100), idAt(1), idAt(0), idAt(2), idAt(5)];
    expect(await next.ids({ total: { lte: 5 } })).toEqual(lowest);
    expect(await countRows(old.database, "reknit_entries")).toBe(1200);
    expect(events.map(({ stage, objects }) => `${stage} ${objects}`)).toEqual([
      "filling 500",
      "filling 1001",
      "filling 1200",
      "ready 1200",
    ]);
    expect(events[0]).toMatchObject({ class: "Order", attributes: ["total"] });
  });

  test("a build takes large objects a few at a time", async () => {
    const old = await shopOn(store, "");
    await placeAll(
      old,
      orders(10, (n) => ({ total: n, scan: new Uint8Array(2 ** 20) })),
    );
    const next = await joinShop(old.database, BY_TOTAL);
    const counts = [];
    next.base.on("index", ({ objects }) => counts.push(objects));
    expect(await next.ids({ total: {} })).toHaveLength(10);
    expect(counts).toEqual([8, 10, 10]);
  });

  test("a write that was made before the index was added is made again with its entry", async () => {
    const first = await shopOn(store, "");
    const order = await first.place("a", { total: 1 });
    await order.set({ total: 2 });
    const next = await joinShop(first.database, BY_TOTAL);
    const late = await joinShop(first.database, "");
    expect(await next.ids({ total: 2 })).toEqual(["a"]);
    await order.set({ total: 3 });
    await late.place("b", { total: 3 });
    expect(await next.ids({ total: { gte: 0 } })).toEqual(["a", "b"]);
    expect(await next.ids({ total: 3 })).toEqual(["a", "b"]);
  });

  test("another process goes on with a build that was cut off", async () => {
    const old = await shopOn(store, "");
    await placeAll(
      old,
      orders(1200, (n) => ({ total: n % 2 })),
    );
    let pages = 0;
    const dying = gated(old.database, () => {
      if (++pages > 1) throw new ReknitError("STORE_UNAVAILABLE", "gone");
    });
    await expect((await joinShop(dying, BY_TOTAL)).ids({ total: 1 })).rejects.toThrow("gone");
    expect(await countRows(old.database, "reknit_entries")).toBe(500);

    const next = await joinShop(old.database, BY_TOTAL);
    const counts = [];
    next.base.on("index", ({ objects }) => counts.push(objects));
    expect(await next.ids({ total: 1 })).toHaveLength(600);
    expect(counts).toEqual([1000, 1200, 1200]);
  });

  test("duplicates under a new unique index are named, and can be mended", async () => {
    const old = await shopOn(store, "");
    await placeAll(old, { a: { invoice: 1 }, b: { invoice: 1 }, c: { invoice: 2 }, d: {}, e: {} });
    const next = await joinShop(old.database, `unique: [["invoice"]]`);
    const reported = errorsOf(next.base);
    await expect(next.place("f", { invoice: 2 })).rejects.toThrow(/"c" and "f"/);
    await expect(next.ids({ invoice: 2 })).rejects.toMatchObject({
      code: "ALREADY_EXISTS",
      message: expect.stringMatching(/unique: "a" and "b"\. Change/),
    });
    expect(reported).toEqual(["ALREADY_EXISTS"]);
    await next.order("b").set({ invoice: 3 });
    expect(await next.ids({ invoice: { gt: 0 } })).toEqual(["a", "c", "b"]);
  });

  test("an older value that the index cannot hold is named, and can be mended", async () => {
    const old = await shopOn(store, "");
    await old.place("a", { total: { cents: 5 } });
    const next = await joinShop(old.database, BY_TOTAL);
    errorsOf(next.base);
    await expect(next.ids({ total: 5 })).rejects.toThrow(/total of Order "a" cannot be/);
    await next.order("a").set({ total: 5 });
    expect(await next.ids({ total: 5 })).toEqual(["a"]);
  });

  test("a unique index that such a value has stopped takes no key that it cannot check", async () => {
    const old = await shopOn(store, "");
    await placeAll(old, { a: { invoice: [1] }, b: { invoice: 2 } });
    const next = await joinShop(old.database, `unique: [["invoice"]]`);
    errorsOf(next.base);
    await expect(next.place("c", { invoice: 2 })).rejects.toThrow(/invoice of Order "a" cannot be/);
    await next.place("d", {});
    await next.order("a").set({ invoice: 1 });
    await expect(next.place("c", { invoice: 2 })).rejects.toThrow(/"b" and "c"/);
  });

  test("find sees a new field's initial value, and a migrated one", async () => {
    const old = await shopOn(store, "");
    await placeAll(old, { a: { total: 5 }, b: { total: 0 } });
    const indexes = `indexes: [["state"], ["total"]]`;
    const second = await joinShop(old.database, indexes, `state = "open";`);
    expect(await second.ids({ state: "open" })).toEqual(["a", "b"]);
    expect(await second.ids({ total: 5 })).toEqual(["a"]);

    const inCents = `${indexes}, version: 2, migrate(old) { old.total *= 100; }`;
    const third = await joinShop(old.database, inCents, `state = "open";`);
    expect(await third.ids({ total: { gte: 0 } })).toEqual(["b", "a"]);
    expect(await third.ids({ total: 500 })).toEqual(["a"]);
    // Its entry is the same, so it was left for the release that can still read it.
    expect(await second.order("b").get("total")).toBe(0);
  });

  test("a migration may move unique keys onto others that move too, and not onto each other", async () => {
    const unique = `unique: [["invoice"]]`;
    const old = await shopOn(store, unique);
    await placeAll(
      old,
      orders(501, (n) => ({ invoice: n })),
    );
    const next = await joinShop(old.database, `${unique}, version: 2, migrate(o) { o.invoice++; }`);
    expect(await next.ids({ invoice: 500 })).toEqual([idAt(499)]);
    const last = await joinShop(
      old.database,
      `${unique}, version: 3, migrate(o) { o.invoice %= 500; }`,
    );
    errorsOf(last.base);
    await expect(last.ids({ invoice: 1 })).rejects.toThrow(/unique: "o0000" and "o0500"/);
  });

  test("an index lasts until it is dropped, and a release that has it builds it again", async () => {
    const old = await shopOn(store, `unique: [["invoice"]]`);
    await placeAll(
      old,
      orders(30, (n) => ({ invoice: n })),
    );
    expect(await old.base.dropIndex(old.Order, ["invoice"])).toBe(false);
    const next = await joinShop(old.database, "");
    await expect(next.place("twin", { invoice: 1 })).rejects.toMatchObject({
      code: "ALREADY_EXISTS",
    });

    expect(await next.base.dropIndex(next.Order, ["invoice"])).toBe(true);
    await next.place("twin", { invoice: 1 });
    await next.base.delete(next.order(idAt(1)));
    expect(await countRows(old.database, "reknit_entries")).toBe(0);
    expect(await countRows(old.database, "reknit_objects")).toBe(31);
    expect(await old.ids({ invoice: { lt: 3 } })).toEqual([idAt(0), "twin", idAt(2)]);
  });

  test("a drop whose first step a restore has undone takes no entry from the live index", async () => {
    const { database, place, ids } = await shopOn(store, BY_TOTAL);
    await place("a", { total: 1 });
    await ids({ total: 1 });
    const restore = await backUp(database);
    let batches = 0;
    const next = await joinShop(
      intercepted(database, async (batch, write) => {
        if (++batches === 2) await restore();
        const refusals = await write(batch);
        if (batches > 2 && refusals.length === 0)
          throw new ReknitError("COMMIT_UNKNOWN", "Cut off.");
        return refusals;
      }),
      "",
    );
    errorsOf(next.base);
    await expect(next.base.dropIndex(next.Order, ["total"])).rejects.toThrow("Cut off.");
    expect(await (await joinShop(database, BY_TOTAL)).ids({ total: 1 })).toEqual(["a"]);
  });

  test("a build finds an object whose deletion is rolled back behind its listing", async () => {
    const old = await shopOn(store, "");
    await placeAll(old, { a: { total: 1 }, b: { total: 2 } });
    const names = (batch) => batch.writes.map(({ type }) => type);
    let restore;
    const steps = [
      async () => {
        restore = await backUp(old.database);
        await old.base.delete(old.order("a"));
      },
    ];
    async function connect(deadline) {
      const connection = await old.database.store().connect(deadline);
      const [read, write] = [connection.read.bind(connection), connection.write.bind(connection)];
      let isDefined = false;
      connection.read = async (query, by) => {
        if (isDefined && query.ranges.length > 0) await steps.shift()?.();
        return read(query, by);
      };
      connection.write = async (batch) => {
        isDefined ||= names(batch).includes("reknit:indexes");
        if (batch.entries.length > 0) await restore?.();
        if (batch.entries.length > 0) restore = undefined;
        return write(batch);
      };
      return connection;
    }
    const next = await joinShop({ store: () => ({ connect }) }, BY_TOTAL);
    errorsOf(next.base);
    expect(await next.ids({ total: { gt: 0 } })).toEqual(["a", "b"]);
    expect(steps).toEqual([]);
  });

  test("an index that a restore has taken away is built again", async () => {
    const old = await shopOn(store, "");
    await old.place("a", { total: 1 });
    const restore = await backUp(old.database);
    const next = await joinShop(old.database, BY_TOTAL);
    errorsOf(next.base);
    await next.place("lost", { total: 1 });
    expect(await next.ids({ total: 1 })).toEqual(["a", "lost"]);
    await restore();
    expect(await next.ids({ total: 1 })).toEqual(["a"]);
  });
});

test.each(databases)(
  "%s: indexes that are added under racing writers miss none of their writes",
  async (store) => {
    const first = await shopOn(store, "");
    const writers = [first, await joinShop(first.database, ""), await joinShop(first.database, "")];
    const attributes = ["a", "b", "c", "d"];
    let isOver = false;
    const last = new Map();
    const writing = writers.flatMap((writer, w) =>
      [0, 1].map(async (lane) => {
        for (let n = 0; !isOver; n++) {
          // A new base's first batch, a creation and a lone update each take a way of their own.
          const id = `${w} ${lane} ${n >> 1}`;
          const fields = Object.fromEntries(attributes.map((name) => [name, n]));
          await (n % 2 ? writer.order(id).set(fields) : writer.place(id, fields));
          last.set(id, n);
        }
      }),
    );
    const finders = [];
    for (const name of attributes) {
      finders.push(await joinShop(first.database, `indexes: [["${name}"]]`));
      await finders.at(-1).ids({ [name]: 0 });
    }
    isOver = true;
    await Promise.all(writing);
    const expected = [...last]
      .sort(([a, x], [b, y]) => x - y || (a < b ? -1 : 1))
      .map(([id]) => id);
    for (const [n, name] of attributes.entries()) {
      expect(await finders[n].ids({ [name]: { gte: 0 } })).toEqual(expected);
    }
  },
);
