import { Agent } from "node:http";
import { format, inspect } from "node:util";
import { open, storable } from "reknit";
import { describe, expect, test } from "vitest";
import { expectPlainResults, loadAs, newFileName, subject, workbench } from "./script.js";

describe("built-in values", () => {
  test("come back whole, and are changed in place", async () => {
    const source = subject(`
      views = [Float64Array.of(0.5, NaN), Float32Array.of(1), BigInt64Array.of(-1n), new Int16Array(100), new DataView(new ArrayBuffer(2))];
      pattern = /a(?<b>.)/gy; url = new URL("https://example.com/a?b=1"); match = /b(?<c>.)/.exec("abc");
      errors = [new RangeError("r", { cause: { n: 1 } }), new AggregateError([new Error("e")], "all"), new DOMException("gone", "AbortError")];
      labelled = Object.assign(new Map([[1, 2]]), { label: "m" });
      change() { this.views[0][0]++; this.views[4].setInt8(1, 7); this.pattern.exec("axay"); this.url.searchParams.append("c", "2"); this.errors[0].cause.n++; this.errors[0].code = 5; }
      show() { const [range, all, gone] = this.errors;
        return [this.views, this.pattern, this.pattern.lastIndex, this.url.href, this.match, this.labelled,
          range instanceof RangeError, range.cause, { ...range }, range.stack.split("\\n")[0], String(all.errors), gone.name, gone.code]; }`);
    await expectPlainResults(source, "show", "change", "change", "show");
  });

  test("are not written by a call that only reads them", async () => {
    const { base, ref, edit } = await workbench();
    await edit((self) => {
      const bytes = new Uint8Array(4);
      const error = Object.assign(new Error("e"), { self });
      Object.assign(self, { bytes, part: bytes.subarray(1), error, url: new URL("a:b") });
    });
    const copy = await base.transaction(() => base.read(ref), { readOnly: true });
    expect(copy.error.self).toBe(copy);
  });

  test("include Node's errors and Reknit's", async () => {
    const { base, Subject, edit } = await workbench();
    await edit(async (self) => {
      self.errors = [await base.read(base.ref(Subject, "none")).catch((error) => error)];
      await (async () => Buffer.alloc(-1))().catch((error) => self.errors.push(error));
    });
    const codes = await edit((self) => self.errors.map(({ code }) => code));
    expect(codes).toEqual(["NOT_FOUND", "ERR_OUT_OF_RANGE"]);
  });

  test("a key that decoding gives again is found again", async () => {
    class Currency {}
    const euro = new Currency();
    storable(Currency, { name: "Currency", encode: () => "EUR", decode: () => euro });
    const { edit } = await workbench();
    await edit((self) => void (self.rates = new Map([["none", 0]])));
    await edit((self) => void self.rates.set((self.home = euro), 2));
    expect(await edit((self) => [self.rates.get(euro), self.home === euro])).toEqual([2, true]);
  });
});

describe("a property that is not enumerable", () => {
  test("is stored as such", async () => {
    const source = subject(`
      row = Object.defineProperty({ a: 1 }, "b", { value: 2, writable: true, configurable: true });
      hide() { Object.defineProperty(this.row, "c", { value: [3] }); this.row.b++; }
      redo() { delete this.row.b; this.row.b = 9; }
      show() { return [Object.keys(this.row), JSON.stringify(this.row), this.row.b, this.row.c]; }`);
    await expectPlainResults(source, "show", "hide", "show", "redo", "show");
  });

  test("that a package filled with a socket or the like says so when it is read", async () => {
    const { base, ref, edit } = await workbench();
    const charge = Object.defineProperty({ id: 7 }, "lastResponse", { value: new Agent() });
    await edit((self) => void (self.charge = charge));
    expect((await base.read(ref)).charge).toEqual({ id: 7 });
    await expect(edit((self) => self.charge.lastResponse)).rejects.toThrow(
      /lastResponse was not enumerable/,
    );
  });
});

test("one error lists all that cannot be stored, each with its remedy", async () => {
  const { edit } = await workbench();
  const stored = edit((self) => {
    self.http = new Agent();
    self.query = { params: new URLSearchParams(), pending: Promise.resolve() };
    self.hooks = Array.from({ length: 7 }, () => () => {});
  });
  const { code, message } = await stored.catch((error) => error);
  expect(code).toBe("UNSTORABLE_VALUE");
  expect(message.split("\n")).toEqual(
    [
      /^http of Subject "s" is an instance of Agent. Give it to open\({ services }\)/,
      /^query.params .* URLSearchParams. Store plain data, or register .* storable\(\).$/,
      /^query.pending .* Promise. Await it/,
      ...[0, 1, 2, 3, 4].map((at) => new RegExp(`^hooks\\[${at}\\] .* is a function`)),
      /^There are 2 more/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

describe("a library may treat an attribute as data", () => {
  test("Immer", async () => {
    const source = subject(
      `state = { user: { tags: ["a"] }, stock: new Map([["ink", { n: 1 }]]), seen: new Set([1]), log: [{ at: 1 }] };
      buy() { this.state = produce(this.state, (next) => { next.stock.get("ink").n++; next.log.push({ at: 2 }); }); return this.state; }
      tag() { this.state = produce(this.state, (next) => void next.user.tags.push("b")); return this.state; }`,
      `import { enableMapSet, produce } from "immer"; enableMapSet();`,
    );
    await expectPlainResults(source, "buy", "tag", "buy");
  });

  const restricted = (create = "") =>
    subject(
      `
    row = { a: 1, b: [2] }; list = [1, { n: 2 }]; box = { a: 1 }; pair = [1, 2]; closed = { a: 1, b: 2 }; money = new Money();
    constructor() { ${create} }
    restrict() {
      for (const value of [this.row, this.list, this.money]) Object.freeze(value);
      for (const value of [this.box, this.pair, this]) Object.seal(value);
      Object.preventExtensions(this.closed);
    }
    attempt(change) { try { change(); return "done"; } catch (error) { return error.name; } }
    change() {
      const { row, list, box, pair, closed, money } = this;
      return [
        () => row.a++, () => (row.c = 1), () => delete row.b, () => row.b.push(3), () => list.push(3), () => list.shift(),
        () => list[1].n++, () => box.a++, () => (box.b = 1), () => pair[0]++, () => pair.pop(), () => (pair.length = 0),
        () => delete closed.a, () => (closed.a = 1), () => money.cents++, () => money.count(), () => (this.other = 1),
      ].map((change) => this.attempt(change));
    }
    show() {
      const values = [this.row, this.list, this.box, this.pair, this.closed, this.money];
      return [values, [...values, this].map((value) => [Object.isFrozen(value), Object.isSealed(value), Object.isExtensible(value)])];
    }
    all() { this.restrict(); return [this.change(), this.show()]; }`,
      `class Money { cents = 1; #uses = 0; count() { return ++this.#uses; } }`,
    );

  test("what is frozen or sealed stays so", async () => {
    await expectPlainResults(restricted(), "show", "all", "change", "show");
    await expectPlainResults(restricted(), "restrict", "change", "show", "change");
    await expectPlainResults(
      restricted("this.restrict();"),
      "change",
      "show",
      "restrict",
      "change",
    );
  });

  test.each(["freeze", "seal"])(
    "a change after Object.%s fails in the usual words",
    async (how) => {
      const source = subject(`list = Object.${how}([2, 1]); row = Object.${how}({ n: 1 });
      refusals() {
        const calls = ["push", "pop", "unshift", "sort"].map((name) => () => void this.list[name](() => -1));
        const writes = [() => void (this.list[5] = 1), () => void this.row.n++, () => void (this.row.m = 1)];
        return [...calls, ...writes].map((change) => { try { change(); } catch (error) { return error.message; } });
      }`);
      await expectPlainResults(source, "refusals");
    },
  );

  test("an empty array that is sealed is not taken for a frozen one", async () => {
    const source = subject(`sealed = Object.seal([]); frozen = Object.freeze([]);
      pop(name) { return this[name].pop(); }`);
    await expectPlainResults(source, ["pop", "sealed"], ["pop", "frozen"]);
  });

  test("a write is stale if a rival froze its object", async () => {
    const { edit } = await workbench();
    await edit((self) => void (self.row = { a: 1 }));
    let resolve;
    const frozen = new Promise((done) => (resolve = done));
    const write = edit(async (self) => {
      self.row.a = 2;
      await frozen;
    });
    await edit((self) => void Object.freeze(self.row));
    resolve();
    await expect(write).rejects.toThrow(TypeError);
  });

  test("a read-only call may freeze what it reads", async () => {
    const { base, ref, edit } = await workbench();
    await edit((self) => void (self.row = { a: 1 }));
    expect(await base.read(ref, (self) => Object.freeze(self.row).a)).toBe(1);
  });

  test("native code and Node's own functions get copies", async () => {
    const source = subject(
      `ids = [1, 2]; row = { a: 5, rest: new Map([[1, [2]]]) };
      run() {
        const db = new Database(":memory:");
        return [db.prepare("select ? + ? as n").get(this.ids), db.prepare("select @a as n").get(this.row),
          deserialize(serialize({ row: this.row })), isDeepStrictEqual(this.row.rest, new Map([[1, [2]]])), format("%o", this.row)];
      }`,
      `import Database from "better-sqlite3"; import { format, isDeepStrictEqual } from "node:util"; import { deserialize, serialize } from "node:v8";`,
    );
    await expectPlainResults(source, "run");
  });

  test("code that is not compiled prints the data, cycles too", async () => {
    const { edit, Row } = await workbench("export class Row { n = 1; }");
    const make = () => {
      const row = Object.assign(new Row(), { list: [new Set([1])], map: new Map() });
      row.list.push(row);
      row.map.set("self", row.map);
      return row;
    };
    await edit((self) => void (self.row = make()));
    const print = (row) => inspect(row, { depth: null });
    expect(await edit((self) => print(self.row))).toBe(print(make()));
    expect(await edit((self) => format("%o", self.row.list))).not.toMatch(/draft|cells|Function/i);
  });
});

describe("insert and read", () => {
  const source = `@versioned export class Order {
    #discount = 1; lines = [];
    private constructor() { this.add = this.add.bind(this); }
    static start(...prices) { const order = new Order(); prices.forEach(order.add); return order; }
    add(price) { this.lines.push({ price, order: this }); }
    addAll(prices) { prices.forEach(this.add); }
    get total() { return this.lines.reduce((sum, { price }) => sum + price, -this.#discount); }
  }`;
  async function stage() {
    const { Order } = await loadAs(newFileName(), source);
    const base = await open();
    const mine = Order.start(2, 3);
    const inserted = base.insert("o", mine);
    mine.add(100);
    return { Order, base, mine, order: await inserted };
  }

  test("insert stores a copy of what a factory made", async () => {
    const { Order, base, mine, order } = await stage();
    await order.addAll([10]);
    expect(order).toBe(base.ref(Order, "o"));
    expect([await base.read(order, (it) => it.total), mine.total]).toEqual([14, 104]);
    await expect(base.insert("o", mine)).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    await expect(base.insert("p", {})).rejects.toMatchObject({ code: "NOT_COMPILED" });
    await expect(base.insert("p", Promise.resolve(mine))).rejects.toThrow(/Await/);
  });

  test("what read gives answers the getters as of that moment, out of sight", async () => {
    const { base, order } = await stage();
    const before = await base.transaction(async () => {
      const copy = await base.read(order);
      await order.add(10);
      return copy;
    });
    expect([before.total, Object.keys(before)]).toEqual([4, ["lines"]]);
  });

  test("a selector may only read", async () => {
    const { base, order } = await stage();
    const write = () => base.read(order, (it) => it.add(1));
    await expect(write()).rejects.toMatchObject({ code: "READ_ONLY" });
    await expect(base.transaction(write)).rejects.toMatchObject({ code: "READ_ONLY" });
    await expect(base.read(order, "total")).rejects.toThrow(/selects with a function/);
  });
});
