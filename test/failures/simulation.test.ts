import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";

const tool = join(import.meta.dirname, "../../tools/simulation");

beforeAll(async () => {
  await build({
    ...{ entryPoints: [join(tool, "src/main.ts")], outdir: join(tool, "dist") },
    ...{ bundle: true, packages: "external", format: "esm", platform: "node" },
  });
});

/** It replaces the process's clocks and timers, so it needs a process of its own. */
async function simulate(options: string): Promise<string> {
  const args = [join(tool, "dist/main.js"), ...options.split(" ")];
  return (await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 26 }).catch((e) => e))
    .stdout;
}

test("a batch of seeds passes, and the last goes the same way alone", async () => {
  const [batch, alone] = await Promise.all([
    simulate("--count 100 --trace"),
    simulate("--seed 99 --count 1 --trace"),
  ]);
  expect(batch.match(/^Seed .*|^\d+ of \d+ seeds failed/gm)).toEqual(["0 of 100 seeds failed"]);
  for (const reached of ["calls: in doubt", "commits: complex", "rollbacks noticed"]) {
    expect(batch).toMatch(new RegExp(`^${reached} +[1-9]`, "m"));
  }
  const story = alone.slice(0, alone.search(/^calls: /m));
  expect(story).toContain("is written");
  expect(batch.includes(story)).toBe(true);
}, 180_000);

test("it finds a lost commit without tokens, and a phantom without range checks", async () => {
  const report = await simulate("--mutants --only tokens,ranges --count 1000");
  expect(report).toMatch(
    /^tokens: .* seed \d+ \(.*(lost commit|overwritten|invariant|unreadable|wrong result)/m,
  );
  expect(report).toMatch(/^ranges: .* seed \d+ \(.*phantom/m);
}, 180_000);
