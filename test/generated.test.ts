import { expect, test } from "vitest";
import { campaign } from "../tools/fuzz/src/campaign.js";
import { generate } from "../tools/fuzz/src/generator.js";
import { mutants, withMutant } from "../tools/fuzz/src/mutants.js";
import { loadProduct } from "../tools/fuzz/src/product.js";
import { sourceOf } from "../tools/fuzz/src/program.js";
import { describe, shrink } from "../tools/fuzz/src/shrinking.js";
import { Figures } from "../tools/fuzz/src/trial.js";

test.each([
  ["memory", 260],
  ["sqlite", 20],
])(
  "generated programs agree with the serial run on %s",
  async (store, count) => {
    const rig = { product: await loadProduct(), store };
    const figures = new Figures();
    for await (const failure of campaign(rig, 0, count, figures)) {
      expect.fail(describe(await shrink(rig, failure)));
    }
    expect(figures.programs).toBe(count);
    expect(figures.complex).toBeGreaterThan(count / 2);
    expect(figures.clean / figures.complex).toBeGreaterThan(0.6);
  },
  240_000,
);

test("a planted fault is found, and shrinks", async () => {
  const mutant = mutants.find(({ name }) => name === "An array's length is never stale");
  await withMutant(mutant, async (product) => {
    const rig = { product, store: "memory" };
    const { value: failure } = await campaign(rig, 0, 200).next();
    const { program, fault } = await shrink(rig, failure);
    expect(fault.kind).toBe("difference");
    expect(program.calls).toHaveLength(2);
    expect(sourceOf(program, "").length).toBeLessThan(sourceOf(generate(program.seed), "").length);
  });
});
