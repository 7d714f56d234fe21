import { readFileSync } from "node:fs";
import { compile } from "reknit/compiler";
import { describe, expect, test, vi } from "vitest";
import { watchPaths } from "../support/paths.js";
import { expectKept, stage, subject } from "../support/race.js";

async function pathsOf(body, options) {
  const paths = watchPaths();
  await expectKept(body, options);
  return paths;
}

const pathIn = (body, members = "") => {
  const source = subject(
    `async run() { ${body} }\n${members}`,
    `import { afterCommit, versioned } from "reknit";`,
  );
  return compile(source).analysis[0].methods.find(({ name }) => name === "run").path;
};

describe("a procedure reconciles with no journal", () => {
  test.each([
    ["a guard", `if (this.fee < 0) throw new Error("no"); this.total += await slow("a", 2);`],
    [
      "a guard that flips",
      `const n = await slow("a", 2); if (this.fee > 5) throw new Error("dear"); this.total = n;`,
    ],
    ["a loop of calls", `for (const job of this.jobs) this.total += await slow(job, 1);`],
    ["a scan", `await slow("a"); for (const row of this.rows) row.qty += this.fee;`],
    ["a call that is given a fresh attribute", `this.total += await slow(this.name, 3);`],
    ["a synchronous call", `const n = costly("b", 2); await slow("a"); this.total += n;`],
    ["an effect", `await slow("a"); const fee = this.fee++; afterCommit(() => note(fee));`],
    ["a clock", `await slow("a"); this.total += Date.now() > 0 ? 1 : 0;`],
    [
      "a saved local with a stale input",
      `await slow("a"); this.total = await this.ask(this.fee);`,
      `async ask(n) { const twice = Math.max(2 * n, 0); return twice; }`,
    ],
    [
      "helpers",
      `this.total += await this.#priced(2);`,
      `async #priced(n) { return this.twice(await slow("a", n)); } twice(n) { return 2 * n + this.fee; }`,
    ],
  ])("%s", async (_, body, members) => {
    expect(await pathsOf(body, { members })).toEqual(["procedure"]);
    expect(pathIn(body, members).kind).toBe("procedure");
  });

  test("calls on refs", async () => {
    const { Subject, base, hold, counts } = await stage(
      subject(`
        async pay(to) { this.total -= await to.take(this.name); return to.peek(); }
        async take(label) { const n = await slow(label, 5); this.total += n; return n; }
        peek() { return this.total; }`),
    );
    const [from, to] = [await base.create(Subject, "from"), await base.create(Subject, "to")];
    const paths = watchPaths();
    const parked = hold();
    const paying = from.pay(to);
    const release = await parked;
    await to.rival();
    release();
    expect([await paying, await from.peek(), counts, paths]).toEqual([
      105,
      -5,
      { shop: 1 },
      ["procedure"],
    ]);
  });

  test("and does not evaluate a saved local", async () => {
    const hypot = vi.spyOn(Math, "hypot");
    const body = `const side = Math.hypot(3, 4); const n = await slow("a", side); this.total += n;`;
    expect(await pathsOf(body)).toEqual(["procedure"]);
    // Once in the race, and once in the plain class.
    expect(hypot).toHaveBeenCalledTimes(2);
    hypot.mockRestore();
  });
});

describe("a procedure takes its answers from the journal", () => {
  test.each([
    [
      "an object as an answer",
      `const reply = await slow("a", { n: [1] }); reply.n.push(this.fee); this.log = reply.n;`,
    ],
    ["an attribute as an argument", `this.total += (await slow("a", this.settings)).tax.rate;`],
    ["a rejection", `try { await slow("a", new Error("down")); } catch { this.total++; }`],
    ["an onDiscard", `const n = await slow("a", 1); onDiscard(() => note(n)); this.total += n;`],
    [
      "a region",
      `let x = await slow("a", 1); for (let i = 0; i < 9; i++) x *= 2; this.total += x;`,
    ],
    [
      "more calls than are saved",
      `await slow("a"); for (let i = 0; i < 70; i++) this.total += await slow("n" + i, 1);`,
    ],
  ])("%s", async (_, body) => {
    expect(await pathsOf(body)).toEqual(["procedure and journal"]);
  });
});

describe("a procedure gives up, and the journal has all of the first run's calls", () => {
  test.each([
    [
      "other arguments",
      `const n = costly("c", 1) + (await slow("a", 1)); this.total += n + (await slow("b", this.fee));`,
      ["b"],
    ],
    [
      "another branch",
      `const n = await slow("a", 1); if (this.fee > 5) this.total += n + (await slow("b", 1)); else this.total++;`,
      [],
    ],
    [
      "a promise that is not awaited",
      `costly("c"); slow("x"); await slow("a"); this.total++;`,
      [],
      ["journal"],
    ],
  ])("%s", async (_, body, twice, paths = ["gave up", "journal"]) => {
    expect(await pathsOf(body, { twice })).toEqual(paths);
  });

  test("though the method catches everything", async () => {
    const body = `try { this.total += await slow("a", this.fee); } catch { this.name = "caught"; }`;
    expect(await pathsOf(body, { twice: ["a"] })).toEqual(["gave up", "journal"]);
  });
});

test.each([
  [`this.total += (await Promise.all([slow("a", 1), slow("b", 2)]))[1];`, "it uses Promise"],
  [`const p = slow("a", 1); this.total += await p;`, "it awaits something other than a call"],
  [`await slow("a", 1).then((n) => (this.total += n));`, "it continues a promise"],
  [
    `this.total++; try { return slow("a", 1); } catch { return 0; }`,
    "it returns a call from inside a try, without awaiting it",
  ],
  [`this.total += await this.both();`, "both uses Promise"],
])("the journal reconciles %s", async (body, reason) => {
  const members = `async both() { return Promise.resolve(await slow("a", 1)); }`;
  expect(await pathsOf(body, { members })).toEqual(["journal"]);
  expect(pathIn(body, members)).toMatchObject({ kind: "journal", reason });
});

test("a method that a library has wrapped since keeps its calls", async () => {
  const { Subject, base, counts } = await stage(
    subject(`async run(label) { this.total += await slow(label, 1); }`),
  );
  const shop = await base.create(Subject, "shop");
  await shop.run("first");
  const wrapper = vi.spyOn(Subject.prototype, "run");
  await Promise.all([shop.run("a"), shop.run("b")]);
  expect([wrapper.mock.calls.length, counts, (await base.read(shop)).total]).toEqual([
    3,
    { first: 1, a: 1, b: 1 },
    3,
  ]);
});

test.each([
  "examples/box-office/src/show.ts",
  "examples/circuit-board/src/board.ts",
  "examples/hotel-folio/src/domain/folio.ts",
  "examples/order-service/src/shop.ts",
  "tools/bench/src/tpcc/classes.ts",
])("every method in %s has a procedure", (file) => {
  const { analysis } = compile(readFileSync(new URL(`../../${file}`, import.meta.url), "utf8"));
  const kinds = analysis.flatMap(({ methods }) => methods.map(({ path }) => path.kind));
  expect(new Set(kinds)).toEqual(new Set(["procedure"]));
});
