import { describe, expect, test } from "vitest";
import { bundlers } from "./bundlers.js";
import { clinic, expectClinic } from "./clinic.js";
import { bin, Project, tsconfig } from "./project.js";

const legacy = { experimentalDecorators: true, target: "ES2021" };
const setups = {
  "ES modules and standard decorators": ["module", {}],
  "CommonJS and legacy decorators": ["commonjs", legacy],
};
const runMain = (project: Project) => project.node("--enable-source-maps", "dist/main.js");

function projectOf(files, type, options) {
  const config = tsconfig({ sourceMap: true, ...options });
  const all = { ...files, "package.json": { type }, "tsconfig.json": config };
  return new Project(all, ["reknit", "tslib", "better-sqlite3"]);
}

describe.each(Object.entries(setups))("with %s", (_, [type, options]) => {
  test("reknit build and the loader know plain classes", async () => {
    const project = projectOf(clinic, type, options);
    await project.node(bin, "build", "--strict");
    expectClinic(project, await runMain(project));
    project.write({ "src/kinds.ts": clinic["src/kinds.ts"].replace("const ", "") });
    expectClinic(project, await project.node("--import", "reknit/register", "src/main.ts"));
  });

  test.each(Object.entries(bundlers))("so does %s, minifying", async (name, bundler) => {
    const project = projectOf(clinic, "module", options);
    // Vite cannot lower a standard decorator.
    if (name === "Vite" && options !== legacy) {
      project.write({ "src/account.ts": clinic["src/account.ts"].replace("@entity", "") });
    }
    const build = await bundler(project, { minify: true });
    await build();
    expectClinic(project, await runMain(project));
  });
});

test.each(["Rollup", "webpack"])("%s checks and emits plain files as before", async (name) => {
  const service = (value) => `import { Fee, Receipt } from "./kinds.js";
    export { Receipt } from "./kinds.js";
    declare const console: { log(...parts: unknown[]): void };
    Object.assign(Reflect, { metadata: (key: string, value: unknown) => () => console.log(key, value) });
    const injectable = (_Class: unknown) => {};
    class Clock { now = (): number => ${value}; }
    @injectable class Service { constructor(clock: Clock, receipt: Receipt) {} }
    console.log(new Clock().now());`;
  const files = { "src/kinds.ts": clinic["src/kinds.ts"], "src/main.ts": service("Fee.Flat") };
  const project = projectOf(files, "module", { ...legacy, emitDecoratorMetadata: true });
  const build = await bundlers[name](project, { minify: true });
  expect(await build()).toEqual([]);
  expect(await runMain(project)).toMatch(
    /^design:paramtypes \[ \[class \w+\], \[Function: Object\] \]\n10\n$/,
  );
  expect(project.read("dist/main.js")).not.toContain("NOT_COMPILED");

  project.write({ "src/main.ts": service('"ten"') });
  expect(String(await build().catch((error) => error))).toContain("TS2322");
});

describe("classes in JavaScript, and @versioned from a barrel file", () => {
  const files = {
    "src/db.ts": 'export { open, versioned as stored } from "reknit";',
    "src/line.js": "export class Line { #n = 2; twice() { return 2 * this.#n; } }",
    "src/cart.js": `import { versioned } from "reknit";
      import { Line } from "./line.js";
      @versioned export class Cart { line = new Line(); total() { return this.line.twice(); } }`,
    "src/main.ts": `import { Cart } from "./cart.js";
      import { open, stored } from "./db.js";
      declare const console: { log(...parts: unknown[]): void };
      @stored class Till { count() { return 1; } }
      void open().then(async (base) => {
        const [cart, till] = [await base.create(Cart, "a"), await base.create(Till, "a")];
        console.log(await cart.total(), await till.count());
      });`,
  };

  test("work under reknit build, explain and the loader", async () => {
    const project = projectOf(files, "module", { allowJs: true });
    expect(await project.node(bin, "build")).toContain("2 versioned classes");
    expect(await runMain(project)).toBe("4 1\n");
    expect(await project.node("--import", "reknit/register", "src/main.ts")).toBe("4 1\n");
    expect(await project.node(bin, "explain", "src/main.ts")).toContain("Till");
  });

  test.each(Object.entries(bundlers))("work under %s", async (_name, bundler) => {
    const project = projectOf(files, "module", { allowJs: true });
    const build = await bundler(project, { minify: false });
    await build();
    expect(await runMain(project)).toBe("4 1\n");
  });

  test("work in CommonJS, which stays sloppy", async () => {
    const project = new Project({
      "package.json": {},
      "main.js": `const { open, versioned } = require("reknit");
        @versioned class Cart { n = 0; add() { return ++this.n; } }
        undeclared = "sloppy";
        open().then((base) => base.create(Cart, "a")).then((cart) => cart.add())
          .then((n) => console.log(n, undeclared));`,
    });
    expect(await project.node("--import", "reknit/register", "main.js")).toBe("1 sloppy\n");
  });
});
