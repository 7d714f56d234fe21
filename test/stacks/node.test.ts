import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { theatre, venue } from "../../packages/cli/test/theatre.js";
import { installation, Stack } from "./stack.js";

test.each(["module", "commonjs"])("tsx watch restarts a project of type %s", async (type) => {
  const project = new Stack({ ...theatre, "package.json": { type } });
  const printed = project.watch("tsx", ["watch", "--import", "reknit/register", "src/main.ts"]);
  await printed(/"points":2\b/);
  // The watcher may hear of a file only after the program has run.
  const edit = setInterval(() => project.write({ "src/venue.ts": venue(50) }), 500);
  await printed(/change in .*venue.ts/).finally(() => clearInterval(edit));
  await printed(/"points":100/);
});

/** The class and its helpers come from a copy of the package, and the base from the installed one. */
function withCopy() {
  const project = new Stack({
    "library/cart.ts": `import { afterCommit, Job, later, ReknitError, refOf, versioned } from "reknit";
      export { Job, ReknitError };
      export const seen: number[] = [];
      @versioned export class Cart {
        n = 0;
        remind() { return later(refOf(this), { delay: 60_000 }).add(); }
        async add() { const n = this.n; await null; this.n = n + 1; afterCommit(() => seen.push(n)); }
      }`,
    "main.ts": `import { open } from "reknit";
      import { Cart, Job, ReknitError, seen } from "./library/cart.js";
      const base = await open();
      const cart = await base.create(Cart, "a");
      await Promise.all([cart.add(), cart.add()]);
      const error = await base.create(Cart, "a").catch((error) => error);
      const job = await cart.remind();
      console.log(seen, error instanceof ReknitError, (await base.list(Job))[0] === job);`,
  });
  const copy = project.path("library/node_modules/reknit");
  fs.cpSync(fs.realpathSync(path.join(installation, "node_modules/reknit")), copy, {
    recursive: true,
  });
  return project;
}

test("two copies of one release work together, and two releases say that they cannot", async () => {
  const project = withCopy();
  const run = () => project.run(process.execPath, ["--import", "reknit/register", "main.ts"]);
  expect(await run()).toEqual({ status: 0, stdout: "[ 0, 1 ] true true\n", stderr: "" });

  const stamp = "library/node_modules/reknit/dist/runtime/src/release.js";
  project.write({ [stamp]: project.read(stamp).replace(/"[\d.]+/, '"9.9.9') });
  expect((await run()).stderr).toMatch(/two releases of reknit, [\d.]+\+\w+ and 9\.9\.9\+\w+/);
});
