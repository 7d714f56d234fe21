import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { describe, expect, test } from "vitest";
import { catalog } from "../src/catalog.js";
import { formatDiagnostic } from "../src/diagnostics.js";
import { compile } from "../src/index.js";
import { checkScopes } from "../src/scope-check.js";

const header = `import { versioned } from "reknit";\n`;
const compileClass = (members, before = "") =>
  compile(`${header}${before}@versioned class Sample {\n${members}\n}\n`, {
    fileName: "sample.ts",
  });

test.each(
  Object.entries({
    "guard-and-quote": `  async book(customer: string, count: number) {
    if (this.seats < count) throw new Error("sold out");
    const price = await quote(customer, count);
    this.seats -= count;
    return { price, left: this.seats };
  }`,
    "region-and-closure": `  async forecast(rounds: number) {
    let estimate = await seed();
    for (let round = 0; round < rounds; round++) {
      if (estimate > 1e6) return;
      estimate = estimate * 31 + round;
    }
    await retry(() => publish(estimate));
    this.revenue += estimate;
  }`,
    "hidden-members": `  #serial = 0;
  next = () => this.#format(++this.#serial);
  #format(n: number) {
    return this.labels?.get(n) ?? n;
  }`,
  }),
)("the procedure for %s", async (name, members) => {
  await expect(compileClass(members).code).toMatchFileSnapshot(`__snapshots__/${name}.txt`);
});

test("a file without a versioned class does not come to import Reknit", () => {
  const source = `import { open } from "reknit";\nimport { versioned } from "other";\n@versioned class A {}`;
  const { code, ...rest } = compile(source);
  expect(rest).toMatchObject({ diagnostics: [], analysis: [] });
  expect(code).not.toContain("reknit/emitted");
});

test.each([
  ["no class or constant", "a.ts", "const limit = 5; export function f() {}"],
  ["a syntax error", "a.ts", "class A { run( {} }"],
  ["a class, in a package", "/app/node_modules/a/a.ts", "class A {}"],
  ["only declarations", "a.ts", "declare class A { #a; } declare const b: A;"],
])("a plain file with %s is left as it is", (_, fileName, code) => {
  expect(compile(code, { fileName })).toEqual({ code, map: null, diagnostics: [], analysis: [] });
});

test("the decorator is found under any imported name, and keeps its options", () => {
  const source = `import * as rk from "reknit";\nimport { versioned as v } from "reknit";
    @rk.versioned class A {}\nexport default @v({ name: "B", version: 2 }) class {}`;
  const { code, analysis } = compile(source);
  expect(analysis).toHaveLength(2);
  expect(code).not.toContain("@");
  expect(code).toContain(`, { name: "B", version: 2 });`);
});

test("the source map leads from a rewritten call back to its place", () => {
  const { code, map } = compileClass(`  async run() {\n    this.n = await quote(1);\n  }`);
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes("quote)"));
  const entry = new SourceMap(map).findEntry(line, lines[line].indexOf("quote)"));
  expect(entry).toMatchObject({ originalLine: 3, originalColumn: 19 });
});

describe("diagnostics", () => {
  const reruns = `async run() {\n  this.n = await quote(this.n);\n}`;

  test("have a place, a code, a frame and a remedy", () => {
    const [diagnostic] = compileClass(reruns).diagnostics;
    expect(formatDiagnostic(diagnostic).split("\n")).toEqual([
      "sample.ts:4:18 warning outside-call-reruns: quote is called again if n changes meanwhile (written by run).",
      "  4 |   this.n = await quote(this.n);",
      "    |                  ^^^^^^^^^^^^^",
      `  ${catalog["outside-call-reruns"].remedy}`,
    ]);
  });

  test.each([
    ["syntax-error", "run( {}"],
    ["misplaced-decorator", "@versioned run() {}"],
    ["unnamed-class", "", "export default @versioned class {}\n"],
    ["then-method", "then() {}"],
    ["decorated-hidden-state", "@observable accessor n = 0;"],
    ["direct-eval", `run() { eval("1"); }`],
    ["outside-write", "run() { last = this.n; }"],
    ["loop-reruns", "run() { for (var i = 0; i < 9; i++); }"],
  ])("%s", (code, members, before = "") => {
    expect(compileClass(members, before).diagnostics.map((each) => each.code)).toContain(code);
  });

  test.each([
    ["a comment on the line", reruns.replace(");", "); // reknit-accept")],
    ["a comment above it", reruns.replace("{\n", "{\n  // reknit-accept: it is cheap\n")],
    ["an attribute that no method writes", reruns.replace("(this.n)", "(this.id)")],
    ["a call on a Ref", `async run(to: Ref<Sample>) { this.n = await to.run(this.n); }`],
  ])("there is no warning for %s", (_, members) => {
    expect(compileClass(members).diagnostics).toEqual([]);
  });

  test("each has a section in the docs, and no section lacks one", () => {
    const page = readFileSync(new URL("../../../docs/diagnostics.md", import.meta.url), "utf8");
    const sections = [...page.matchAll(/^### `(.+)` \((\w+)\)$/gm)].map(([, ...parts]) => parts);
    const entries = Object.entries(catalog).map(([code, { severity }]) => [code, severity]);
    expect(sections.sort()).toEqual(entries.sort());
  });
});

describe("the scope check", () => {
  const names = {
    runtime: "$reknit",
    sites: "$site",
    dispatcher: "$",
    self: "$this",
    held: "$held",
  };
  const { code } = compileClass(`run(n) { let x = 0; while (x < n) x++; return x; }`);

  test.each([
    ["a capture that is missing", "[x, n]", "[x]", /n is captured wrongly/],
    ["an assignment that is not passed on", "x = $values[0];", "", /assignment to x/],
    ["a dispatcher that is not entered", "const $ = $reknit.enter();", "", /\$ is unbound/],
    ["broken syntax", "return x;", "return x +;", /cannot read/],
  ])("finds %s", (_, from, to, fault) => {
    expect(checkScopes(code, "sample.ts", names)).toBeUndefined();
    expect(checkScopes(code.replace(from, to), "sample.ts", names)).toMatch(fault);
  });
});
