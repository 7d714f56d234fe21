import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { campaign } from "../tools/fuzz/src/campaign.js";
import { Figures } from "../tools/fuzz/src/figures.js";
import { generate } from "../tools/fuzz/src/generator.js";
import { groupNames as groups } from "../tools/fuzz/src/grammar/index.js";
import { mutants, withMutant } from "../tools/fuzz/src/mutants.js";
import { loadProduct, root } from "../tools/fuzz/src/product.js";
import { describe, shrink, textOf } from "../tools/fuzz/src/shrinking.js";

test.each([
  ["memory", 160],
  ["sqlite", 20],
])(
  "generated programs agree with the serial run on %s",
  async (store, count) => {
    const rig = { product: await loadProduct(), store };
    const figures = new Figures();
    for await (const failure of campaign(rig, { seed: 0, count, groups }, figures)) {
      expect.fail(describe(await shrink(rig, failure)));
    }
    expect(figures.programs).toBe(count);
    expect(figures.complex).toBeGreaterThan(count / 2);
    expect(figures.repeated / figures.complex).toBeLessThan(0.3);
  },
  240_000,
);

test.each(mutants)("the planted fault still fits the build: $name", ({ file, from }) => {
  expect(readFileSync(join(root, "dist", file), "utf8")).toContain(from);
});

test("a planted fault is found, and shrinks", async () => {
  const mutant = mutants.find(({ name }) => name === "An array's length is never stale");
  await withMutant(mutant, async (product) => {
    const rig = { product, store: "memory" };
    const { value: failure } = await campaign(rig, { seed: 0, count: 200, groups: [] }).next();
    const { program, fault } = await shrink(rig, failure);
    expect(fault.kind).toBe("difference");
    expect(program.calls).toHaveLength(2);
    expect(textOf(program).length).toBeLessThan(textOf(generate(program.seed, [])).length);
  });
});
