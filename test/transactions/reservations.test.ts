import { open } from "reknit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadWithGate, outlasts, testReservations, times } from "../support/reservations.js";

const { setUp, outdate } = testReservations(async (options) => [await open(options)]);

async function stage(members, around = "") {
  const module = await loadWithGate(`${around}
    class Item {
      price = 5;
      stock = 100;
      constructor() { this.quote = this.quote.bind(this); }
      get byDemand() { return this.price * 1000 + this.stock; }
      quote() { return this.price * 1000 + this.stock; }
      offer = () => this.price * 1000 + this.stock;
      cost(count) { return this.price * count; }
      take(count) { ${guard} this.stock -= count; }
    }
    @versioned
    export class Shop {
      price = 5;
      stock = 100;
      revenue = 0;
      items = new Map([["ink", { price: 5, stock: 100 }], ["pen", { price: 1, stock: 100 }]]);
      terms = { price: 5 };
      entity = new Item();
      other;
      reprice() {
        this.price = this.items.get("ink").price = this.terms.price = this.entity.price = 6;
        return this.other?.reprice();
      }
      link(other) { this.other = other; }
      edit(change) { change(this); }
      ${members}
    }`);
  const base = await open();
  onTestFinished(() => module.gate.serve(base.close()));
  const [shop, other] = await Promise.all(["a", "b"].map((id) => base.create(module.Shop, id)));
  await shop.link(other);
  return { ...module, base, shop, other };
}

const guard = `if (this.stock < 1) throw new Error("sold out");`;
const settle = (paid) => `this.revenue += ${paid}; this.stock--;`;

describe("calls are made again side by side, when the price reaches them", () => {
  test.each(
    Object.entries({
      "inside an expression": `async sell() { ${guard} ${settle("await call(this.price)")} }`,
      "through helpers": `
        get net() { return this.price; }
        #total(count) { return this.net * count; }
        private check() { ${guard} }
        private async charge(total) { return call(total); }
        async sell() { this.check(); ${settle("await this.charge(this.#total(1))")} }`,
      "through a pattern and a loop": `async sell() {
        const { price, stock } = this;
        if (stock < 1) return;
        let total = 0;
        for (const count of [1]) total += price * count;
        ${settle("await call(total)")} }`,
      "through a closure": `async sell() {
        ${guard}
        const total = () => this.price;
        const [paid] = await Promise.all([1].map(async (count) => await call(total() * count)));
        ${settle("paid")} }`,
      "through a draft": `async sell() { ${guard} ${settle("await charge(this.terms)")} }`,
      "from an element beside the stock": `async sell(sku = "ink") {
        const item = this.items.get(sku);
        if (item.stock < 1) throw new Error("sold out");
        this.revenue += await call(item.price);
        item.stock--; }`,
      "through the methods of an entity": `async sell(n, count = 1) {
        this.entity.take(count);
        this.revenue += await call(this.entity.cost(count)); }`,
      "through a function that is given an element": `async sell() {
        const item = this.items.get("ink");
        this.revenue += await call(priceOf(item));
        item.stock--; }`,
      "from an element that is replaced by a copy": `async sell() {
        const item = this.items.get("ink");
        this.revenue += await call(item.price);
        this.items.set("ink", { ...item, stock: item.stock - 1 }); }`,
      "beside the object's id": `async sell() {
        ${guard} ${settle("await call(this.price, reknit.idOf(reknit.refOf(this)))")} }`,
      "before a log line, and not awaited at once": `async sell(n) {
        log.info(n, this.stock);
        const paying = call(this.price, n);
        this.stock--;
        this.revenue += await paying;
        return this.stock; }`,
      "from a ref": `
        cost() { return this.price; }
        take() { ${guard} return --this.stock; }
        async sell() { await this.other.take(); ${settle("await call(await this.other.cost())")} }`,
      "in a method of a ref": `
        async charge() { ${guard} const paid = await call(this.price); this.stock--; return paid; }
        async sell() { ${guard} ${settle("await this.other.charge()")} }`,
    }),
  )("%s", async (_, members) => {
    const around = "const priceOf = (item) => item.price, charge = (terms) => call(terms.price);";
    const { base, shop, gate } = await stage(members, around);
    const sales = Promise.all(times(8, () => shop.sell()));
    await gate.reached(8);
    await shop.reprice();
    gate.answer();
    await gate.reached(8);
    await gate.serve(sales);
    expect(gate.made).toEqual([...times(8, () => 5), ...times(8, () => 6)]);
    expect((await base.read(shop)).revenue).toBe(48);
  });

  test("in the uncompiled function of a transaction", async () => {
    const { base, shop, gate } = await stage(`
      cost() { return this.price; }
      take(paid) { ${guard} ${settle("paid")} }`);
    const sell = async () => shop.take(await gate.call(await shop.cost()));
    const sales = Promise.all(times(8, () => base.transaction(sell)));
    await gate.reached(8);
    await shop.reprice();
    gate.answer();
    await gate.reached(8);
    await gate.serve(sales);
    expect([gate.made.length, (await base.read(shop)).revenue]).toEqual([16, 48]);
  });
});

describe("no call is made a third time, when the stock reaches it", () => {
  test.each(
    Object.entries({
      "by a branch": "let n = 0; if (this.stock % 2) n = 1; await call(this.price + n);",
      "by a loop's end": `let n = 0;
        for (;; n++) if (n >= this.stock) break;
        await call(this.price + n);`,
      "by an alias of a local": "const a = [], b = a; b.push(this.stock); await call(a);",
      "by a helper's store": "const o = {}; this.fill(o); await call(o);",
      "by an early return": "await call(this.price + this.parity());",
      "by another attribute": "this.terms.left = this.stock; await call(this.terms.left);",
      "by a callback": "await this.each((left) => call(left));",
      "by a wrapped callback":
        "let n; const set = wrap((left) => (n = left)); set(this.stock); await call(n);",
      "by a module's Map": `memo.set("left", this.stock); await call(memo.get("left"));`,
      "by a computed key": `await call(this[["stock"][0]]);`,
      "by a caught error": `let n = 0;
        try { if (this.stock % 2) throw new Error(); } catch { n = 1; }
        await call(this.price + n);`,
      "by a getter": "if (this.stock > 0) await call(this.scarcity);",
      "by a method of a local":
        "const o = new Item(); o.price = this.stock; await call(o.cost(1));",
      "by a ref's result": "await call(await reknit.refOf(this).left());",
    }),
  )("%s", async (_, body) => {
    const { base, shop, gate } = await stage(
      `fill(target) { target.left = this.stock; }
      parity() { if (this.stock % 2) return 1; return 0; }
      each(visit) { return visit(this.stock); }
      get scarcity() { return 1 / this.stock; }
      left() { return this.stock; }
      async sell() { ${body} this.stock--; }`,
      "const memo = new Map(), wrap = (action) => (n) => action(n);",
    );
    const sale = shop.sell();
    await gate.reached(1);
    await shop.edit((self) => (self.price = self.stock = 50));
    gate.answer();
    await gate.reached(1);
    const writer = shop.edit((self) => self.stock++);
    expect(await outlasts(writer, () => shop.edit((self) => self.revenue++))).toBe(true);
    await gate.serve(Promise.all([sale, writer]));
    expect([gate.made.length, (await base.read(shop)).stock]).toEqual([2, 50]);
  });
});

test.each([
  ["getter", "byDemand"],
  ["bound method", "quote()"],
  ["arrow function", "offer()"],
])("an entity's %s is given what it reads, though the method names that too", async (_, member) => {
  const { shop, gate } = await stage(`async sell() {
    if (this.entity.stock > 0) await call(this.entity.${member});
    this.entity.stock--;
  }`);
  const sales = Promise.all(times(3, () => shop.sell()));
  await gate.reached(3);
  await shop.reprice();
  await gate.serve(sales);
  expect(gate.made).toEqual([5100, 5100, 5100, 6100, 6099, 6098]);
});

describe("atMostOnce", () => {
  const sell = `async sell() {
    await call("before");
    this.revenue += await reknit.atMostOnce(() => call(this.terms.price));
  }`;

  test("does not start on data that is already outdated", async () => {
    const { base, shop, gate } = await stage(sell);
    const sale = shop.sell();
    await shop.reprice();
    await gate.serve(sale);
    expect([gate.made, (await base.read(shop)).revenue]).toEqual([["before", 6], 6]);
  });

  test("holds back a writer of what its function reads", async () => {
    const { base, shop, gate } = await stage(sell);
    const sale = shop.sell();
    gate.answer();
    await gate.reached(1);
    const repriced = shop.reprice();
    expect(await outlasts(repriced, () => shop.edit((self) => self.stock++))).toBe(true);
    await gate.serve(Promise.all([sale, repriced]));
    expect(await base.read(shop)).toMatchObject({ price: 6, revenue: 5 });
  });
});

test("a call that waits for its own separate write of its input lets that pass", async () => {
  const { base, shop, gate } = await stage(`async sell() {
    const paid = await call(this.price);
    if (paid === 6) await reknit.separately(() => reknit.refOf(this).setPrice(7));
    this.revenue += paid;
  }
  setPrice(price) { this.price = price; }`);
  const sale = base.transaction(() => shop.sell(), { timeout: 1000 });
  await gate.reached(1);
  await shop.reprice();
  await gate.serve(sale);
  expect(await base.read(shop)).toMatchObject({ price: 7, revenue: 7 });
});

test("calls on different elements neither wait for each other nor for their writers", async () => {
  const { shop, gate } = await stage(`async raise(sku) {
    const item = this.items.get(sku);
    item.price = (await call(item.price)) + 1;
  }`);
  const raises = Promise.all(["ink", "pen", "ink", "pen"].map((sku) => shop.raise(sku)));
  await gate.reached(4);
  gate.answer();
  await gate.reached(2);
  await shop.edit(({ items }) => items.set("nib", { price: items.get("ink").stock-- }));
  await gate.serve(raises);
  expect(gate.made).toEqual([5, 1, 5, 1, 6, 2]);
});

test("two calls that write each other's inputs, on two objects, take turns", async () => {
  const { base, shop, other, gate } = await stage(`
    setPrice(price) { this.price = price; }
    async pass(to) { await to.setPrice((await call(this.price)) + 1); }`);
  const passes = Promise.all([shop.pass(other), other.pass(shop)]);
  await gate.reached(2);
  await shop.reprice();
  await gate.serve(passes);
  expect(gate.made).toEqual([5, 5, 6, 7]);
  expect([(await base.read(shop)).price, (await base.read(other)).price]).toEqual([8, 7]);
});

test("a write that the first run did not make still keeps two calls apart", async () => {
  const { shop, gate } = await stage(`async sell() {
    if ((await call(this.price)) > 5) this.price++;
    this.stock--;
  }`);
  const sales = Promise.all([shop.sell(), shop.sell()]);
  await gate.reached(2);
  await shop.reprice();
  await gate.serve(sales);
  expect(gate.made).toEqual([5, 5, 6, 7]);
});

test("a call that comes to repeat after a writer has begun to wait goes behind it", async () => {
  const { gate, product, read } = await setUp();
  const sales = Promise.all([product(0).sell(0), product(0).sell(1)]);
  await gate.reached(2);
  await product(0).setPrice(6);
  gate.answer(1);
  await gate.reached(2);
  const repriced = product(0).setPrice(7);
  await gate.serve(Promise.all([sales, repriced]));
  expect(gate.made).toEqual([5, 5, 6, 7]);
  expect((await read()).revenue).toBe(13);
});

describe("a first call stays optimistic", () => {
  /** Would hang if the sale had reserved the price, since the clock stands still. */
  async function expectOptimism({ gate, product }, method) {
    const sale = product(0)[method]();
    await gate.reached(1);
    await product(0).setPrice(100);
    await gate.serve(sale);
    expect(gate.made.at(-1)).toBe(100);
  }

  function stopClock() {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    onTestFinished(() => void vi.useRealTimers());
  }

  test("after one change, however many calls it outdated", async () => {
    const scene = await setUp();
    stopClock();
    await scene.gate.serve((await outdate(scene, 8)).sales);
    await expectOptimism(scene, "sell");
  });

  test("once contention has ended, and meanwhile for work that only reads", async () => {
    const scene = await setUp();
    const { gate, product } = scene;
    stopClock();
    const raises = Promise.all(times(4, () => product(0).raise()));
    await gate.reached(4);
    gate.answer();
    await gate.reached(1);
    const late = product(0).raise();
    const quote = product(0).quote();
    expect(gate.made).toEqual([5, 5, 5, 5, 6, 6]);
    await gate.serve(Promise.all([raises, late, quote]));
    expect(gate.made.slice(6)).toEqual([7, 8, 9]);
    vi.advanceTimersByTime(60_000);
    await expectOptimism(scene, "raise");
  });
});
