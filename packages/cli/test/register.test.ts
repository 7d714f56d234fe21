import fs from "node:fs";
import { expect, test } from "vitest";
import { Project, tsconfig } from "./project.js";
import { auction, expectRace, theatre, thenable } from "./theatre.js";

const register = ["--import", "reknit/register"];
const tsx = ["--import", "tsx"];

const setups = [
  ["alone", "module", register],
  ["alone", "commonjs", register],
  ["alone", undefined, register],
  ["after tsx", "module", [...tsx, ...register]],
  ["before tsx", "module", [...register, ...tsx]],
  ["after tsx", "commonjs", [...tsx, ...register]],
  ["before tsx", "commonjs", [...register, ...tsx]],
];

test.each(setups)("runs TypeScript %s in a package of type %s", async (_order, type, flags) => {
  const project = new Project({ ...theatre, "package.json": { type } }, ["reknit", "tsx"]);
  expectRace(await project.node(...flags, "src/main.ts"));
});

test("resolves imports and decorates as the file's own config says", async () => {
  const project = new Project({
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": tsconfig({ experimentalDecorators: true, paths: { "@/*": ["./src/*"] } }),
    "src/a.ts": "export default 'a';",
    "src/a.js": "export default 'an old build of a';",
    "src/b/index.ts": "export default 'b';",
    "src/c.mts": "export default 'c' as string;",
    "src/d.cts": "export = 'd';",
    "src/e.js": "export { default } from './f.js';",
    "src/f.ts": "export default 'f';",
    "src/main.ts": `import a from "./a.js";
      import b from "@/b";
      import c from "./c.mts";
      import d from "./d.cjs";
      import f from "./e.js";
      const legacy = (_target: object, key: string) => console.log(a, b, c, d, f, key);
      class Decorated { @legacy method() {} }`,
  });
  expect(await project.node(...register, "src/main.ts")).toBe("a b c d f method\n");
});

test("prints warnings and stops at errors", async () => {
  const project = new Project({
    "auction.ts": auction,
    "thenable.ts": thenable,
    "broken.ts": "let = = 1;",
    "main.ts": `import "./auction.js";
      for (const name of ["./thenable.js", "./broken.js", "./absent.js"]) {
        await import(name).catch((error) => console.log(error.message));
      }`,
  });
  const { stdout, stderr } = await project.run(process.execPath, [...register, "main.ts"]);
  expect(stderr).toMatch(/^auction.ts:8:\d+ warning outside-call-reruns/);
  expect(stdout).toContain("thenable.ts:5:3 error then-method");
  expect(stdout).toContain("broken.ts:1:7 error TS1109");
  expect(stdout).toMatch(/Cannot find module .*absent.js/);
});

test("a warm start loads no TypeScript, and gives nothing stale", async () => {
  const project = new Project({
    "tsconfig.json": { extends: "./base.json" },
    "base.json": { compilerOptions: { paths: { "@/*": ["./a/*"] } } },
    "a/word/index.ts": "export default 'one';",
    "b/word.ts": "export default 'four';",
    "auction.ts": auction,
    "main.ts": `import word from "@/word"; import "./auction.js"; console.log(word);`,
    // Preloaded in each thread.
    "watch.cjs": `const Module = require("node:module"), { _compile } = Module.prototype;
      Module.prototype._compile = function (code, file, ...rest) {
        if (/dist.typescript.js$/.test(file)) require("node:fs").writeSync(1, "cold ");
        return _compile.call(this, code, file, ...rest);
      };`,
  });
  const run = () => project.run(process.execPath, ["-r", "./watch.cjs", ...register, "main.ts"]);
  const cold = await run();
  expect(cold).toMatchObject({ stdout: "cold one\n", stderr: expect.stringContaining("warning") });
  expect(await run()).toEqual({ ...cold, stdout: "one\n" });

  // An edit that keeps the size and the time, and a file that comes to shadow a folder.
  const { atime, mtime } = fs.statSync(project.path("a/word/index.ts"));
  project.write({ "a/word/index.ts": "export default 'two';" });
  fs.utimesSync(project.path("a/word/index.ts"), atime, mtime);
  expect((await run()).stdout).toBe("cold two\n");
  project.write({ "a/word.ts": "export default 'three';" });
  expect((await run()).stdout).toBe("cold three\n");

  project.write({ "base.json": { compilerOptions: { paths: { "@/*": ["./b/*"] } } } });
  expect((await run()).stdout).toBe("cold four\n");
  const cache = "node_modules/.cache/reknit";
  for (const name of project.list(cache)) {
    project.write({
      [`${cache}/${name}`]: project.read(`${cache}/${name}`).replace("four", "five"),
    });
  }
  expect((await run()).stdout).toBe("cold four\n");
});
