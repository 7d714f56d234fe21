import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { bin, dependency, Project, tsconfig } from "./project.js";
import { auction, expectRace, show, theatre, thenable, venue } from "./theatre.js";

const runMain = (project: Project) => project.node("--enable-source-maps", "dist/main.js");

describe("the output", () => {
  test("is tsc's but for the code of classes and constants, and maps back to the source", async () => {
    const options = { sourceMap: true, declaration: true, declarationMap: true };
    const project = new Project({
      ...theatre,
      "src/kinds.ts": "export const enum Kind { A = 7 }\nexport interface Shape {}",
      "src/deep/uses.ts": `import { Kind } from "../kinds.js";
        import data from "./data.json" with { type: "json" };
        export { Shape } from "../kinds.js";
        export const sizes = new Map([[Kind.A, data.size]]);`,
      "src/deep/data.json": { size: 1 },
      "src/legacy.cts": "export const one = 1;",
      "tsconfig.json": tsconfig({ ...options, resolveJsonModule: true }),
    });
    expect(await project.reknit("build", "--strict")).toEqual({
      status: 0,
      stdout: "Built tsconfig.json: 9 files, 2 versioned classes.\n",
      stderr: "",
    });
    expectRace(await runMain(project));

    await project.node(path.join(dependency("typescript"), "bin/tsc"), "--outDir", "plain");
    expect(project.list("dist")).toEqual(project.list("plain"));
    const differing = project
      .list("dist")
      .filter((name) => project.read(`dist/${name}`) !== project.read(`plain/${name}`));
    const compiled = ["pricing", "show", "venue"];
    expect(differing).toEqual(compiled.flatMap((name) => [`${name}.js`, `${name}.js.map`]));
  });

  test.each(["const enum", "enum"])("keeps a %s and re-exported types working", async (kind) => {
    const project = new Project({
      "src/kinds.ts": `export ${kind} Step { Long = 7 }\nexport interface Shape {}`,
      "src/main.ts": `import { open, versioned } from "reknit";
        import { Step } from "./kinds.js";
        export { Shape } from "./kinds.js";
        ${kind} Local { Short = 2 }
        @versioned class Walker {
          at = 0;
          walk() {
            for (const step of [Step.Long, Local.Short]) this.at += Math.min(step, Step["Long"]);
            return this.at + Step.Long.toFixed(1);
          }
        }
        console.log(await (await (await open()).create(Walker, "a")).walk());`,
      "tsconfig.json": tsconfig(),
    });
    await project.node(bin, "build");
    expect(await runMain(project)).toBe("97.0\n");
  });

  test("can be CommonJS, from a config and sources as Windows users write them", async () => {
    const windows = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
    const project = new Project({
      ...Object.fromEntries(Object.entries(theatre).map(([name, text]) => [name, windows(text)])),
      "src/venue.ts": Buffer.from(windows(venue(1)), "utf16le"),
      "src/größe 大.ts": `import { Tier } from "@app/pricing";\nexport type T = Tier;`,
      "package.json": {},
      "config/base.json": windows(`{
        // As TypeScript 5 projects have it, with no rootDir.
        "compilerOptions": {
          "target": "es2021", "module": "commonjs", "moduleResolution": "node", "outDir": "../dist",
          "experimentalDecorators": true, "emitDecoratorMetadata": true, "types": ["absent"],
          "baseUrl": "..", "paths": { "@app/*": ["src/*"] }, /* trailing comma: */
        },
      }`),
      "tsconfig.json": windows(`{ "extends": "./config/base",
        "compilerOptions": { "inlineSourceMap": true, "inlineSources": true } }`),
    });
    expect(await project.reknit("build")).toMatchObject({ status: 0, stderr: "" });
    expectRace(await runMain(project));
    expect(project.list("dist")).toContain("größe 大.js");
    const map = project.read("dist/show.js").split("base64,")[1];
    expect(JSON.parse(Buffer.from(map, "base64").toString())).toMatchObject({
      sources: ["../src/show.ts"],
      sourcesContent: [show.replaceAll("\n", "\r\n")],
    });
  });

  test("follows project references, each built before its users", async () => {
    const project = new Project({
      "all/tsconfig.json": { files: [], references: [{ path: "../app" }, { path: "../lib" }] },
      "lib/tsconfig.json": tsconfig({ composite: true }),
      "lib/src/venue.ts": `${venue(1)}export const enum Size { Large = 900 }`,
      "app/tsconfig.json": tsconfig({ composite: true }, { references: [{ path: "../lib" }] }),
      "app/src/main.ts": `import { Size } from "../../lib/src/venue.js";
        export const seats = [Size.Large];`,
    });
    const { stdout } = await project.reknit("build", "-p", "all");
    expect(stdout).toMatch(/^Built lib.tsconfig.json.*\nBuilt app.tsconfig.json.*\n$/);
    expect(project.list("lib")).toEqual([
      "dist/venue.d.ts",
      "dist/venue.js",
      "src/venue.ts",
      "tsconfig.json",
    ]);
    expect(project.read("app/dist/main.js")).toContain("[900 ");
  });
});

describe("problems", () => {
  test("a warning fails only a strict build, and type errors fail none", async () => {
    const project = new Project({
      "src/auction.ts": `${auction}export const wrong: number = "text";`,
      "tsconfig.json": tsconfig({ noEmitOnError: true }),
    });
    const strict = await project.reknit("build", "--strict");
    expect(strict.status).toBe(1);
    expect(strict.stderr).toMatch(/^src.auction.ts:8:\d+ warning outside-call-reruns: appraise/);
    expect(strict.stderr).toContain("1 warning under --strict. Nothing was written.");
    expect(project.list("dist")).toEqual([]);

    const lenient = await project.reknit("build");
    expect(lenient).toMatchObject({ status: 0, stdout: expect.stringContaining("1 warning") });
    expect(project.list("dist")).toEqual(["auction.js"]);
  });

  test("plain classes draw warnings only if they are stored", async () => {
    const ticking = "n = 0; start() { setInterval(() => this.n++); }";
    const project = new Project({
      "src/bases.ts": `export class Counter { n = 0; add() { this.n++; } @logged reset() {} }
        export default class Named extends Counter { name = ""; @logged static of() {} }`,
      "src/parts.ts": `export class Item { static of() { return new Item(); } }
        export class Clock { ${ticking} }
        export class Service { ${ticking} }`,
      "src/index.ts": `export { default as Named } from "./bases.js"; export class Item {}
        export class Counter {} export class Clock {} storable(Clock, { name: "Dial" });`,
      "src/tally.ts": `import { versioned } from "reknit";
        import * as all from "./index.js";
        import { Clock, Item, type Service } from "./parts.js";
        @versioned export class Tally extends all.Named {}
        @versioned export class Hall {
          parts = [new Clock(), new all.Item(), Item.of(), new all.Counter(), new all.Clock()];
          constructor(readonly service: Service) {}
        }
        export class Plain extends all.Named {}`,
      "tsconfig.json": tsconfig({ noEmit: true }),
    });
    const { stdout, stderr } = await project.reknit("build");
    expect(stderr.match(/^src.*/gm)).toEqual([
      expect.stringMatching(/tally.ts:4:47 warning uncompiled-base: Counter.reset .*bases.*decor/),
      expect.stringMatching(/parts.ts:2:\d+ warning timer-writes-attribute/),
      expect.stringMatching(/parts.ts:1:14 warning shared-class-name: .*index.ts.* Item/),
    ]);
    expect(stdout).toContain("3 warnings. It sets noEmit, so nothing was written.");
    expect(project.list("dist")).toEqual([]);
  });

  const cycle = tsconfig({}, { references: [{ path: "." }] });
  test.each([
    ["a compiler error", { "src/a.ts": thenable }, 1, /a.ts:5:3 error then-method/],
    ["bad syntax in a plain file", { "src/a.ts": "let = = 1;" }, 1, /a.ts:1:7 error TS1109/],
    ["a misspelt option", { "tsconfig.json": tsconfig({ outdir: "x" }) }, 1, /mean 'outDir'/],
    ["a missing base config", { "tsconfig.json": { extends: "./gone.json" } }, 1, /gone.json/],
    ["a cycle of references", { "tsconfig.json": cycle }, 2, /form a cycle/],
    ["a file in the output's place", { dist: "" }, 2, /^error: EEXIST.*dist'\n$/],
  ])("%s is reported and nothing is written", async (_name, files, status, message) => {
    const project = new Project({ "src/fine.ts": "", "tsconfig.json": tsconfig(), ...files });
    const result = await project.reknit("build");
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
    expect(fs.existsSync(project.path("dist/fine.js"))).toBe(false);
  });
});

test("--watch follows edits, new files and the config, and outlives errors", async () => {
  const project = new Project({
    ...theatre,
    "base.json": {},
    "tsconfig.json": tsconfig({ sourceMap: true }, { extends: "./base.json" }),
  });
  const { output } = project.start(process.execPath, [bin, "build", "--watch"]);
  const builds = () => output.stdout.split("Watching").length - 1;
  const after = async (files) => {
    const before = builds();
    project.write(files);
    await vi.waitUntil(() => builds() > before, { timeout: 30_000 });
  };
  const written = () => fs.statSync(project.path("dist/main.js")).mtimeMs;
  await after({});
  const untouched = written();

  await after({ "src/venue.ts": thenable });
  expect(output.stderr).toContain("then-method");
  await after({ "src/venue.ts": venue(5) });
  expectRace(await runMain(project), { bonus: 5 });
  await after({ "src/new/extra.ts": `import "../../src/later.js";` });
  expect(project.list("dist")).toContain("new/extra.js");
  await after({ "base.json": { compilerOptions: { declaration: true } } });
  expect(project.list("dist")).toContain("show.d.ts");
  expect(written()).toBe(untouched);
});
