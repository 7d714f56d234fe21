// What must hold of calls that are made again, on any store. The outside world is a gate: a call
// stays in flight until the test answers it, so "side by side" is a count and not a time.
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { load } from "./compile.js";

export function makeGate() {
  const gate = {
    /** The first argument of every call that was made, and what answers those in flight. */
    made: [],
    inFlight: [],
    call(input) {
      gate.made.push(input);
      return new Promise((answer) => gate.inFlight.push(() => answer(input)));
    },
    async reached(count) {
      await vi.waitFor(() => expect(gate.inFlight.length).toBe(count), {
        interval: 2,
        timeout: 3_000,
      });
    },
    answer(count = Infinity) {
      for (const answer of gate.inFlight.splice(0, count)) answer();
    },
    /** Answers each call as it comes, until some work is done. */
    async serve(work) {
      let isDone = false;
      const done = work.finally(() => (isDone = true));
      for (done.catch(() => {}); !isDone; await nextTurn()) gate.answer();
      return done;
    },
  };
  return gate;
}

export async function loadWithGate(source) {
  const module = await load(`
    import { afterCommit, onDiscard, versioned } from "reknit";
    import * as reknit from "reknit";
    let call, limit;
    const log = { info() {} };
    export const connect = (world) => ({ call, limit } = world);
    ${source}`);
  const gate = makeGate();
  let queue = Promise.resolve();
  const limit = (job) => {
    const result = queue.then(job);
    queue = result.catch(() => {});
    return result;
  };
  module.connect({ call: gate.call, limit });
  return { ...module, gate, limit };
}

export const shop = `
  @versioned
  export class Product {
    price = 5;
    stock = 1000;
    revenue = 0;
    title = "";
    async sell(customer) {
      if (this.stock < 1) throw new Error("sold out");
      const total = this.price;
      const paid = await call(total, customer);
      onDiscard(() => log.info(paid));
      this.stock--;
      this.revenue += paid;
      return { total };
    }
    async sellThroughLimiter() {
      const price = this.price;
      this.revenue += await limit(() => call(price));
    }
    async raise() {
      this.price = (await call(this.price)) + 1;
    }
    async sellOnce() {
      this.revenue += await reknit.atMostOnce(() => call(this.price));
    }
    async quote() {
      return await call(this.price);
    }
    setPrice(price) { this.price = price; }
    restock(count) { this.stock += count; }
    rename(title) { this.title = title; }
  }
  @versioned
  export class Order {
    constructor(public sale) {}
  }`;

export const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** Whether a promise is still pending after some other work has gone through the same store. */
export async function outlasts(promise, other) {
  let isPending = true;
  void promise.finally(() => (isPending = false));
  for (let round = 0; round < 3; round++) await other().then(() => nextTurn());
  return isPending;
}

/** `openBases` gives the bases that share one store, each standing for a process. */
export function testReservations(openBases) {
  async function setUp(options = {}) {
    const module = await loadWithGate(shop);
    const bases = await openBases(options);
    onTestFinished(() => module.gate.serve(Promise.all(bases.map((base) => base.close()))));
    await bases[0].create(module.Product, "p");
    const baseOf = (n) => bases[n % bases.length];
    const product = (n) => baseOf(n).ref(module.Product, "p");
    return { ...module, baseOf, product, read: () => bases[0].read(product(0)) };
  }

  /** Leaves `count` sales in flight for the second time, after a change of price. */
  async function outdate({ gate, product }, count, sell = (n) => product(n).sell(n)) {
    const sales = Promise.all(times(count, sell));
    await gate.reached(count);
    await product(1).setPrice(6);
    gate.answer();
    await gate.reached(count);
    return { sales };
  }

  test("64 calls under one price change are made again side by side, and only once", async () => {
    const scene = await setUp();
    const { sales } = await outdate(scene, 64);
    await scene.gate.serve(sales);
    expect(scene.gate.made).toEqual([...times(64, () => 5), ...times(64, () => 6)]);
    expect(await scene.read()).toMatchObject({ stock: 936, revenue: 384 });
  });

  test("so are those in keyed transactions that go on to create an order", async () => {
    const scene = await setUp();
    const { gate, baseOf, product, Order } = scene;
    const order = (n) => async () => baseOf(n).create(Order, `o${n}`, await product(n).sell(n));
    const place = (n) => baseOf(n).transaction(order(n), { key: `k${n}` });
    const { sales } = await outdate(scene, 32, place);
    const orders = await gate.serve(sales);
    expect(gate.made).toHaveLength(64);
    expect(await baseOf(0).read(orders[0])).toEqual({ sale: { total: 6 } });
    expect(await scene.read()).toMatchObject({ stock: 968, revenue: 192 });
  });

  test("only a writer of the price waits, and later calls do not shut it out", async () => {
    const scene = await setUp();
    const { gate, product } = scene;
    const { sales } = await outdate(scene, 3);
    const repriced = product(3).setPrice(7);
    const others = () => Promise.all([product(1).rename("new"), product(2).restock(1)]);
    expect(await outlasts(repriced, others)).toBe(true);
    await product(3).setPrice(6);
    await gate.serve(Promise.all([sales, repriced]));
    expect(gate.made).toHaveLength(6);
    expect(await scene.read()).toEqual({ price: 7, stock: 1000, revenue: 18, title: "new" });
  });

  test("calls that write their own input take turns, and none is made a third time", async () => {
    const { gate, product, read } = await setUp();
    const raises = Promise.all(times(8, (n) => product(n).raise()));
    await gate.reached(8);
    await gate.serve(raises);
    expect(gate.made.slice(8)).toEqual([6, 7, 8, 9, 10, 11, 12]);
    expect((await read()).price).toBe(13);
  });

  test("a steady load on the call's own input pays for about one call a commit", async () => {
    const { gate, product, read } = await setUp();
    const caller = async (n) => {
      for (let round = 0; round < 20; round++) await product(n).raise();
    };
    const load = Promise.all(times(8, caller));
    await gate.reached(8);
    await gate.serve(load);
    expect((await read()).price).toBe(5 + 160);
    expect(gate.made.length).toBeLessThanOrEqual(160 * 1.1);
  });

  test("atMostOnce costs no second run where there is no rival", async () => {
    const { gate, baseOf, product } = await setUp();
    await gate.serve(product(0).sellOnce());
    expect(baseOf(0).stats().complex).toBe(0);
  });

  test("a writer that holds the call's limiter goes first in the end", async () => {
    const { gate, product, limit, read } = await setUp({ timeout: 2000 });
    const sale = product(0).sellThroughLimiter();
    await gate.reached(1);
    await product(1).setPrice(6);
    const job = limit(async () => product(1).setPrice(await gate.call(7)));
    gate.answer();
    await gate.reached(1);
    await outlasts(sale, () => product(0).rename("the sale is at the limiter by now"));
    await gate.serve(Promise.all([sale, job]));
    expect(await read()).toMatchObject({ price: 7, revenue: 7 });
  });

  return { setUp, outdate };
}
