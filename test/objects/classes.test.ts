import { describe, expect, test } from "vitest";
import { race } from "../support/race.js";
import { expectPlainResults, loadAs, subject, workbench } from "./script.js";

describe("instances of the project's classes", () => {
  const classes = `
    const TAG = Symbol();
    abstract class Entity { #id; [TAG] = ["new"]; constructor(id) { this.#id = id; } get id() { return this.#id; } }
    class Line extends Entity {
      #id = "own"; count = 1;
      double = () => (this.count *= 2);
      constructor(id) { super(id); this.grow = this.grow.bind(this); }
      grow() { return ++this.count; }
      set size(count) { this.count = count; }
      describe() { return [this.id, this.#id, this[TAG], #id in this]; }
    }`;

  test("keep their prototypes, private and symbol-keyed fields, and functions", async () => {
    const source = subject(
      `lines = new Map();
      add(id) { this.lines.set(new Line(id), id); }
      work() { return [...this.lines.keys()].map((line) => {
        const { grow, double } = line;
        line.size = line.count + 1;
        line[TAG].push("worked");
        return [grow(), double(), line.describe(), line instanceof Entity, line.constructor.name];
      }); }`,
      classes,
    );
    await expectPlainResults(source, ["add", "a"], "work", ["add", "b"], "work");
  });

  test("come out as working copies", async () => {
    const { base, ref, edit, Line } = await workbench(`${classes} export { Line };`);
    await edit((self) => void (self.line = new Line("a")));
    for (const line of [(await base.read(ref)).line, await edit((self) => self.line)]) {
      const { grow, double } = line;
      expect([grow(), double(), line.describe()]).toEqual([2, 4, ["a", "own", ["new"], true]]);
      expect(structuredClone(line)).toEqual({ count: 4 });
    }
    expect(await edit((self) => self.line.count)).toBe(1);
  });

  test("pass by reference, unless a result holds attributes in one", async () => {
    const { edit, Box } = await workbench("export class Box { constructor(public held) {} }");
    const mine = new Box([]);
    expect(await edit(() => mine)).toBe(mine);
    await edit((self) => void (self.rows = [1]));
    const box = await edit((self) => new Box(self.rows));
    box.held.push(2);
    expect(box).toStrictEqual(new Box([1, 2]));
  });

  test.each([
    ["this.cell.addA();", "simple"],
    ["this.cell.addB();", "complex"],
  ])("conflict field by field: %s", async (rival, outcome) => {
    const source = subject(
      `cell = new Pair(); async run() { await slow("wait"); return this.cell.addB(); } rival() { ${rival} }`,
      "class Pair { #a = 0; #b = 0; addA() { return ++this.#a; } addB() { return ++this.#b; } }",
    )
      .replace("cell = new", "#cell = new")
      .replaceAll("this.cell", "this.#cell");
    expect((await race(source)).event.outcome).toBe(outcome);
  });

  test("may extend Error, Map, Set, Array and Date", async () => {
    const source = subject(
      `item = { n: 1 };
      make() { this.all = [new Declined("card", this.item), new Tally([["a", this.item]]), new Tags(), Deck.of(1, 2), new Day(0)]; }
      use() { const [error, tally, tags, deck, day] = this.all; this.item.n++; tally.bump("a"); tags.add(tags.size); deck.push(3); error.retry();
        return [String(error), error instanceof Declined, error.stack.includes("card"), Object.keys(error), error.about, error.tries, tally, tally.reads, tags, deck, deck.top, day.label]; }`,
      `class Declined extends Error { #tries = 0; name = "Declined"; constructor(m, public about) { super(m); } retry() { this.#tries++; } get tries() { return this.#tries; } }
      class Tally extends Map { reads = 0; get(key) { this.reads++; return super.get(key); } bump(key) { this.get(key).n++; } }
      class Tags extends Set {}
      class Deck extends Array { get top() { return this.at(-1); } }
      class Day extends Date { label = "epoch " + this.getTime(); }`,
    );
    await expectPlainResults(source, "make", "use", "use");
  });
});

describe("two classes of one name", () => {
  test("are refused on one base, until one is given a stored name", async () => {
    const source = `export class Item { kind() { return import.meta.url; } }
      export const rename = () => storable(Item, { name: "OtherItem" });`;
    const [a, b] = [await loadAs("a/item.ts", source), await loadAs("b/item.ts", source)];
    const { edit } = await workbench();
    const store = () => edit((self) => void (self.items = [new a.Item(), new b.Item()]));
    await expect(store()).rejects.toMatchObject({
      code: "UNSTORABLE_VALUE",
      message: expect.stringMatching(/^items\[1\] .* two classes named Item .*storable/),
    });
    b.rename();
    await store();
    expect(await edit((self) => self.items.map((item) => item instanceof b.Item))).toEqual([
      false,
      true,
    ]);
  });
});

test("an accessor that writes is refused, with the way to use it", async () => {
  const { Memo, base } = await workbench(`@versioned export class Memo {
    text = "ink";
    set title(text) { this.text = text; }
    get size() { return (this.cached ??= this.text.length); }
  }`);
  const memo = await base.create(Memo, "m");
  expect(() => (memo.title = "pen")).toThrow("A Ref cannot set Memo.title. Call a method");
  await expect(base.read(memo, (it) => it.size)).rejects.toThrow("copy that read(ref) gives");
  expect((await base.read(memo)).size).toBe(3);
});
