import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { open, storable, versioned } from "reknit";
import { sites } from "reknit/emitted";
import { describe, expect, test } from "vitest";
import { toJavaScript, writeModule } from "../support/compile.js";
import { bank } from "./bank.js";

const store = (account, value) => account.edit((self) => void (self.history = value));
const nest = (depth) => Array.from({ length: depth }).reduce((inner) => [inner], 0);

describe("values", () => {
  test("a registered class comes back as itself, and is taken by value", async () => {
    class Money {
      constructor(cents) {
        this.cents = cents;
      }
    }
    storable(Money, { name: "Money" });
    const { base, a } = await bank({ a: 0 });
    const mine = new Money(5);
    await a.set(mine);
    await a.edit((self) => self.balance.cents++);
    expect([(await base.read(a)).balance, mine]).toStrictEqual([new Money(6), new Money(5)]);
  });

  test("an attribute that was put aside can be read later, and not written", async () => {
    const { a } = await bank({ a: 0 });
    await store(a, ["kept"]);
    let aside;
    await a.edit((self) => void (aside = self.history));
    expect([...aside]).toEqual(["kept"]);
    expect(() => aside.push(1)).toThrow(expect.objectContaining({ code: "TRANSACTION_ENDED" }));
  });

  test.each([
    [new Map([["k", { run() {} }]]), /^history\["k"\]\.run of Account "a" is a function/],
    [[new Headers()], /^history\[0\] .* instance of _?Headers.*storable/],
    [{ id: Symbol() }, /^history\.id .* symbol/],
  ])("%o is refused with its path, and nothing is lost", async (value, message) => {
    const { base, a } = await bank({ a: 0 });
    const error = { code: "UNSTORABLE_VALUE", message: expect.stringMatching(message) };
    await expect(store(a, value)).rejects.toMatchObject(error);
    expect((await base.read(a)).history).toEqual([]);
  });
});

describe("limits", () => {
  test("leave room for deep and large values", async () => {
    const { base, a } = await bank({ a: 0 });
    await a.set(nest(990));
    expect(JSON.stringify((await base.read(a)).balance)).toBe(JSON.stringify(nest(990)));
    await a.set(nest(100_000));
    await a.set(Array.from({ length: 60 }).reduce((inner) => [inner, inner], 0));
    await a.set("x".repeat(50e6));
  });

  test.each([
    ["size", (a) => store(a, Array(200).fill("x".repeat(2 ** 20)))],
    ["length", (a) => a.edit((self) => (self.history[4e9] = 1))],
  ])("refuse too much %s", async (_, exceed) => {
    const { a } = await bank({ a: 0 });
    await expect(exceed(a)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("refuse too much in one transaction", async () => {
    const { base, a, b, c } = await bank({ a: 0, b: 0, c: 0 });
    const big = Array(100).fill("x".repeat(2 ** 20));
    const all = base.transaction(() => Promise.all([a, b, c].map((each) => each.set(big))));
    await expect(all).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });

  test("a million iterations and outside calls are reconciled in a small heap", async () => {
    const program = writeModule(
      await toJavaScript(`
        import { open, versioned } from "reknit";
        const weigh = (n) => ({ weight: n % 3 });
        @versioned class Sum {
          total = 0;
          async add(count) {
            await new Promise(setImmediate);
            for (let n = 0; n < count; n++) this.total += weigh(n).weight;
            return this.total;
          }
        }
        const base = await open();
        const sum = await base.create(Sum, "sum");
        console.log(...(await Promise.all([sum.add(3), sum.add(1_000_002)])), base.stats().complex);`),
    );
    const output = execFileSync(process.execPath, ["--max-old-space-size=96", program], {
      env: {},
    });
    rmSync(program);
    expect(String(output)).toBe("3 1000005 1\n");
  });
});

describe("bad input", () => {
  test("a class that was not compiled is refused, with the ways to build it", async () => {
    class Raw {}
    versioned(Raw);
    const message = expect.stringMatching(/Raw .*reknit build.*reknit\/register.*reknit\/vite/);
    await expect((await open()).create(Raw, "a")).rejects.toMatchObject({
      code: "NOT_COMPILED",
      message,
    });
  });

  test("so is code that was compiled to another format", () => {
    expect(() => sites(99, "show.ts", [])).toThrow(/show.ts was compiled to format 99/);
  });

  test.each(["", "a\0b", "\ud800", "é".repeat(257), 7])("%j is no id", async (id) => {
    const { base, Account } = await bank({ ["é".repeat(256)]: 0 });
    expect(() => base.ref(Account, id)).toThrow(expect.objectContaining({ code: "INVALID_ID" }));
  });

  test("a misspelt or senseless option is named", async () => {
    await expect(open({ timeOut: 5 })).rejects.toThrow(/no option timeOut/);
    await expect(open({ timeout: -1 })).rejects.toThrow(/timeout is -1/);
    await expect(open({ onConflict: "retry" })).rejects.toThrow(/"reconcile" or "restart"/);
  });

  test("two classes cannot share a stored name", async () => {
    const [{ base }, { Account }] = [await bank({ a: 0 }), await bank({})];
    expect(() => base.ref(Account, "a")).toThrow(/Two classes are stored as Account/);
  });
});
