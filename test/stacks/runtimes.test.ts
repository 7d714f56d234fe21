import { describe, expect, test } from "vitest";
import { tsconfig } from "../../packages/cli/test/project.js";
import { theatre } from "../../packages/cli/test/theatre.js";
import { freshSchema } from "../support/databases.js";
import { books, onPostgres, Stack } from "./stack.js";

const app = () => ({
  ...theatre,
  "tsconfig.json": tsconfig({ sourceMap: true }),
  "src/books.ts": onPostgres(freshSchema().address),
  "src/main.ts": `import { keepBooks } from "./books.js";
    import { race } from "./race.js";
    console.log(JSON.stringify([await race(), await keepBooks()]));`,
  "src/bare.ts": `import { open } from "reknit";
    await (await open()).create(class Bare {}, "a");`,
});

function expectRun(printed: string) {
  const [{ results, ...race }, ledger] = JSON.parse(printed);
  expect(results.slice(0, 2)).toEqual([{ price: 30 }, { price: 30 }]);
  expect(race).toMatchObject({
    quotes: 3,
    commits: ["Théâtre.book direct", "Théâtre.book complex"],
    state: { seats: 0, points: 2 },
  });
  expect(ledger).toBe(books);
}

describe("Bun", () => {
  const bun = (project: Stack, ...args: string[]) => project.run("bun", ["--no-install", ...args]);

  test("runs with reknit/bun, and recommends that", async () => {
    const project = new Stack(app());
    const { stdout, stderr } = await bun(project, "--preload", "reknit/bun", "src/main.ts");
    expect(stderr).toBe("");
    expectRun(stdout);
    const bare = await bun(project, "src/bare.ts");
    expect(bare.stderr).toMatch(/Bare is not a compiled .*`bun --preload reknit\/bun`/);
  });

  test("tests, beside CommonJS and JSX", async () => {
    const project = new Stack({
      ...theatre,
      "bunfig.toml": '[test]\npreload = ["reknit/bun"]\n',
      "plain.cjs": "module.exports = { answer: 42 };",
      "class.cjs": "class Old { answer = 42; }\nmodule.exports = { Old };",
      "race.test.tsx": `import { expect, test } from "bun:test";
        import { Old } from "./class.cjs";
        import plain from "./plain.cjs";
        import { race } from "./src/race.js";
        test("races", async () => {
          expect([plain.answer, new Old().answer, (<p />).type]).toEqual([42, 42, "p"]);
          expect(await race()).toMatchObject({ quotes: 3, state: { seats: 0 } });
        });`,
    });
    expect((await project.run("bun", ["test"])).stderr).toMatch(/1 pass\s+0 fail/);
  });
});

test("Deno builds and runs, and recommends that", async () => {
  const project = new Stack(app());
  const deno = (...args: string[]) => project.run("deno", ["run", "-A", "--cached-only", ...args]);
  expect((await deno("npm:reknit", "build")).stdout).toContain("3 versioned classes");
  const { stdout, stderr } = await deno("dist/main.js");
  expect(stderr).toBe("");
  expectRun(stdout);
  const registered = await deno("--import", "npm:reknit/register", "src/main.ts");
  expect(registered.stderr).toContain("Deno cannot use reknit/register");
  expect((await deno("src/bare.ts")).stderr).toMatch(/Bare is not a compiled .*`deno run -A npm:/);
});
