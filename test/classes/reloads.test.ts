// Files that are evaluated again, as by a hot reload or in a second bundle.
import { randomUUID } from "node:crypto";
import { open } from "reknit";
import { describe, expect, onTestFinished, test } from "vitest";
import { importJavaScript, toJavaScript } from "../support/compile.js";
import { freshFile } from "../support/databases.js";

/** A file. Each call evaluates it, with the text that it has by then. */
function file(path = `${randomUUID()}.ts`, packageName = "shop") {
  return (source, options = {}) => {
    const module = `import { versioned } from "reknit";\n${source}`;
    return importJavaScript(toJavaScript(module, options, { path, packageName }));
  };
}

const counter = (step, more = "") =>
  `@versioned export class Counter { n = 0; add() { return this.n += ${step}; } ${more} }`;

const shop = (unit) => `
  export const TAG = Symbol("tag");
  export const Sizes = Object.freeze({ SMALL: Object.freeze({ cm: 1 }), LARGE: Object.freeze({ cm: 9 }) });
  export class Status {
    static readonly OPEN = new Status("open");
    constructor(readonly label: string) {}
  }
  export class SoldOut extends Error {}
  export class Money {
    #cents;
    constructor(cents) { this.#cents = cents; }
    plus(other) { return new Money(this.#cents + other.#cents); }
    text() { return this.#cents + "${unit}"; }
  }
  @versioned export class Shop {
    till = new Money(0); status = Status.OPEN; stock = new Map([[Sizes.SMALL, 2]]); [TAG] = "new";
    sell(size, price) {
      if (!(price instanceof Money) || this.status !== Status.OPEN) throw new TypeError("foreign");
      if (!this.stock.get(size)) throw new SoldOut();
      this.stock.set(size, this.stock.get(size) - 1);
      this.till = this.till.plus(price);
      return [this.till.text(), this[TAG]];
    }
    peek() { return [this.till.text(), this.status]; }
  }`;

describe.each([
  ["in memory", () => undefined],
  ["on SQLite", () => freshFile().store()],
])("%s", (_name, store) => {
  async function openBase() {
    const base = await open({ store: store() });
    onTestFinished(() => base.close());
    return base;
  }

  test("the new code takes over, also on a ref from before", async () => {
    const [base, evaluate] = [await openBase(), file()];
    const first = await evaluate(counter(1, "old() {}"));
    const ref = await base.create(first.Counter, "a");
    expect(await ref.add()).toBe(1);

    const second = await evaluate(counter(10, "twice() { return 2 * this.n; }"));
    expect([await ref.add(), await ref.twice(), ref.old]).toEqual([11, 22, undefined]);
    expect(base.ref(second.Counter, "a")).toBe(ref);
    expect(await base.ref(first.Counter, "a").add()).toBe(21);
    expect(await base.list(second.Counter)).toEqual([ref]);
  });

  test("objects get new fields, and are migrated once", async () => {
    const [base, evaluate] = [await openBase(), file()];
    const old = await base.create((await evaluate(counter(1))).Counter, "old");
    await old.add();
    await evaluate(counter(1, "uses = 5; use() { return ++this.uses; }"));
    expect([await old.use(), await old.use()]).toEqual([6, 7]);

    const { Counter } = await evaluate(`
      @versioned({ version: 2, migrate: (old) => void (old.n *= 100) })
      export class Counter { n = 3; add() { return ++this.n; } }`);
    const young = await base.create(Counter, "young");
    expect([await old.add(), await old.add(), await young.add()]).toEqual([101, 102, 4]);
  });

  test("two evaluations share their classes and constants", async () => {
    const [base, evaluate] = [await openBase(), file()];
    const one = await evaluate(shop("c"));
    const ref = await base.create(one.Shop, "a");
    expect(await ref.sell(one.Sizes.SMALL, new one.Money(5))).toEqual(["5c", "new"]);

    const two = await evaluate(shop(" cents"));
    expect((await ref.peek())[0]).toBe("5 cents");
    expect(await ref.sell(one.Sizes.SMALL, new one.Money(2))).toEqual(["7 cents", "new"]);
    const error = await ref.sell(two.Sizes.LARGE, new two.Money(1)).catch((error) => error);
    for (const each of [one, two]) {
      expect(error).toBeInstanceOf(each.SoldOut);
      expect(error).not.toBeInstanceOf(each.Money);
      expect((await ref.peek())[1]).toBe(each.Status.OPEN);
    }
    const inserted = await base.insert("b", new one.Shop());
    expect(await inserted.sell(two.Sizes.SMALL, new two.Money(1))).toEqual(["1 cents", "new"]);
  });

  test("an index that an edit adds finds the objects from before", async () => {
    const [base, evaluate] = [await openBase(), file()];
    const old = await base.create((await evaluate(counter(1))).Counter, "old");
    await old.add();
    const { Counter } = await evaluate(
      counter(1).replace("@versioned", '$&({ indexes: [["n"]] })'),
    );
    expect((await base.find(Counter, { where: { n: 1 } })).refs).toEqual([old]);
    await old.add();
    expect((await base.find(Counter, { where: { n: 2 } })).refs).toEqual([old]);
  });

  test("an attribute follows a constant that was edited", async () => {
    const [base, evaluate] = [await openBase(), file()];
    const source = (rate) => `const TAX = Object.freeze({ rate: ${rate} });
      @versioned export class Bill { tax = TAX; look() { return [this.tax.rate, this.tax === TAX]; } }`;
    const bill = await base.create((await evaluate(source(7))).Bill, "a");
    await evaluate(source(19));
    expect(await bill.look()).toEqual([19, true]);
  });
});

test("a running transaction ends in the code that it began in, and calls outside once", async () => {
  const [base, evaluate] = [await open(), file()];
  const source = (step) => `@versioned export class Till {
    n = 0;
    async take(pay) { const seen = this.n; await pay(); return this.n = seen + ${step}; }
  }`;
  const till = await base.create((await evaluate(source(1))).Till, "a");
  let [payments, release] = [0, undefined];
  const gate = new Promise((resolve) => (release = resolve));
  const pay = () => (payments++, gate);
  const slow = base.transaction(() => till.take(pay));
  await evaluate(source(100));
  await till.take(() => {});
  release();
  expect([await slow, payments]).toEqual([2, 1]);
  expect(await till.take(() => {})).toBe(102);
});

test("a class that a decorator replaces, or that a constant holds, is the same class", async () => {
  const [base, evaluate] = [await open(), file()];
  const source = (step) => `const wrap = (Class) => class extends Class {};
    @wrap ${counter(step)}
    const make = () => { @versioned class Made { add() { return ${step}; } } return Made; };
    export const Made = make();`;
  const options = { experimentalDecorators: true };
  const one = await evaluate(source(1), options);
  const refs = [await base.create(one.Counter, "a"), await base.create(one.Made, "a")];
  const two = await evaluate(source(5), options);
  expect([base.ref(two.Counter, "a"), base.ref(two.Made, "a")]).toEqual(refs);
  expect([await refs[0].add(), await refs[1].add()]).toEqual([5, 5]);
});

test("different classes of one name are refused", async () => {
  const { make } = await file()(
    "export function make() { @versioned class Counter {} return Counter; }",
  );
  const classAt = async (...place) => (await file(...place)(counter(1))).Counter;
  const pairs = [
    [await classAt("a.ts", "one"), await classAt("b.ts", "one")],
    [await classAt("c.ts", "one"), await classAt("c.ts", "other")],
    [make(), make()],
  ];
  for (const [One, Other] of pairs) {
    const base = await open();
    await base.create(One, "a");
    expect(() => base.ref(Other, "b")).toThrow(/Two classes are stored as Counter/);
  }
});

test("what has state, or depends on the rest of its file, is made anew", async () => {
  const evaluate = file();
  const source = `let rate = 1;
    export class Registry { static MAIN = new Registry(); }
    export class Tally { static ZERO = new Tally(0); #n; constructor(n) { this.#n = n; } }
    export class Tax { static FULL = new Tax(1); constructor(public n) {} due() { return rate; } }
    export const LISTS = Object.freeze({ open: [] }), each = [1, 2].map(() => Symbol());`;
  const valuesOf = (m) => [m.Registry.MAIN, m.Tally.ZERO, m.Tax.FULL, m.LISTS, ...m.each];
  const values = [...valuesOf(await evaluate(source)), ...valuesOf(await evaluate(source))];
  expect(new Set(values).size).toBe(12);
});
