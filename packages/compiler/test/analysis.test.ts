import { describe, expect, test } from "vitest";
import { analysePair } from "../src/conflicts.js";
import { compile } from "../src/index.js";

function methodsOf(members) {
  const source = `import { versioned } from "reknit";\n@versioned class Sample {\n${members}\n}`;
  const [{ methods }] = compile(source).analysis;
  return Object.fromEntries(methods.map((method) => [method.name, method]));
}

const edgesOf = ({ dependences }) =>
  dependences.map(({ from, to, kind, on }) => `${from}>${to} ${kind} ${on}`.trim()).sort();

describe("read and write sets", () => {
  test.each([
    ["this.a = this.b + 1", ["b"], ["a"]],
    ["this.a += 1; delete this.c", ["a"], ["a", "c"]],
    [
      "this.settings.tax.rate = this.settings.theme.length",
      ["settings.theme.length"],
      ["settings.tax.rate"],
    ],
    ["const { tax } = this.settings; tax.rate = 2", [], ["settings.tax.rate"]],
    ["const { a, b } = this; use(a)", ["a", "b"], []],
    ["this.stock.set(key, this.stock.size)", ["stock.size"], ["stock[*]"]],
    ["this.stock.get(key).count++", ["stock[*]", "stock[*].count"], ["stock[*].count"]],
    ["this.rows.forEach((row) => (row.done = true))", ["rows"], ["rows[*].done"]],
    ["this.log.push(1)", ["log.length"], ["log[*]"]],
    ["use(this)", ["*"], []],
    ["this.#even(this.gross)", ["#count", "fee"], ["#count", "odd"]],
  ])("%s", (body, reads, writes) => {
    const { run } = methodsOf(`
      run(key) { ${body} }
      #count = 0;
      get gross() { return this.fee; }
      #even(n) { this.#count++; if (n) this.#odd(n - 1); }
      #odd(n) { this.odd = true; this.#even(n); }`);
    expect({ reads: run.reads, writes: run.writes }).toEqual({ reads, writes });
  });
});

describe("the dependence graph", () => {
  test("has true, anti and output dependences, over attributes and locals", () => {
    const { run } = methodsOf(`run() {
      const old = this.a;
      this.a = 1;
      this.a = old;
      return this.a;
    }`);
    expect(edgesOf(run)).toEqual([
      "0>1 anti this.a",
      "0>2 anti this.a",
      "0>2 true old",
      "1>2 output this.a",
      "2>3 true this.a",
    ]);
  });

  test("has control dependences on a guard, and none between the arms of a branch", () => {
    const { run } = methodsOf(`run(n) {
      if (n < 0) return;
      if (n) this.a = 1;
      else this.b = this.a;
    }`);
    expect(edgesOf(run)).toEqual(
      ["0>1", "0>2", "0>3", "0>4", "2>3", "2>4"].map((e) => `${e} control`),
    );
  });

  test("carries a value round a loop", () => {
    const { run } = methodsOf(`run() {
      let last = 0;
      while (more()) {
        this.a = last;
        last = next();
      }
    }`);
    expect(edgesOf(run)).toEqual(expect.arrayContaining(["0>2 true last", "3>2 true last"]));
  });

  test("makes a read critical unless a write certainly comes first", () => {
    const { run } = methodsOf(`run(n) {
      this.a = 1;
      if (n) this.b = 1;
      return this.a + this.b;
    }`);
    expect([run.reads, run.criticalInputs]).toEqual([["a", "b"], ["b"]]);
  });
});

describe("a shop", () => {
  const { book, rename, tier, look } = methodsOf(`
    async book(count) {
      if (this.seats < count) throw new Error("sold out");
      const price = await quote(count);
      this.seats -= count;
      this.last = price;
    }
    async tier() {
      let band = "few";
      if (this.seats > 5) band = "plenty";
      this.title = await this.#describe(band);
    }
    #describe(band) { return blurb(band); }
    rename(title) { this.title = title; }
    look() { return this.seats; }`);

  test("has a conflict set and a slice for each pair", () => {
    const expected = {
      outcome: "complex",
      conflictSet: ["seats"],
      slice: [0, 3],
      guarded: [1, 2, 4],
    };
    expect(analysePair(book, book)).toMatchObject(expected);
    expect(analysePair(rename, book)).toMatchObject({ outcome: "simple", slice: [] });
    expect(analysePair(book, look).outcome).toBe("none");
  });

  test("has an outside call that a guard does not make run again, and one that a branch does", () => {
    expect(book.outsideCalls).toMatchObject([{ callee: "quote", awaited: true, causes: [] }]);
    const causes = [{ attribute: "seats", through: [1, 2, 3], writers: ["book"] }];
    expect(tier.outsideCalls).toMatchObject([{ callee: "blurb", awaited: true, causes }]);
  });
});
