import { createHash } from "node:crypto";
import type { Product } from "./product.js";
import { Trial } from "./trial.js";

export interface Search {
  readonly seed: number;
  readonly count: number;
  readonly failures: number;
  readonly trace: boolean;
}

/** One seed in so many is run twice, to see that it replays. */
const REPLAYED = 50;

export async function runSeed(product: Product, seed: number): Promise<Trial> {
  const trial = new Trial(product, seed);
  await trial.run();
  return trial;
}

/** Prints what it finds, and resolves to whether that was nothing. */
export async function search(product: Product, options: Search): Promise<boolean> {
  const totals = new Map<string, number>();
  const digest = createHash("sha256");
  let [done, failed] = [0, 0];
  for (; done < options.count && failed < options.failures; done++) {
    const seed = options.seed + done;
    const { world, faults, counts } = await runSeed(product, seed);
    const trace = world.trace.join("\n");
    if (seed % REPLAYED === 0 && (await runSeed(product, seed)).world.trace.join("\n") !== trace) {
      faults.push({ kind: "no replay", detail: "a second run of the seed went another way" });
    }
    digest.update(trace);
    for (const [what, count] of counts) totals.set(what, (totals.get(what) ?? 0) + count);
    if (options.trace) console.log(trace);
    for (const { kind, detail } of faults.slice(0, 3))
      console.log(`Seed ${seed}: ${kind}: ${detail}`);
    if (faults.length > 0) failed++;
    if (done % 1000 === 999) console.error(`${done + 1} seeds`);
  }
  for (const [what, count] of [...totals].sort()) console.log(`${what.padEnd(28)}${count}`);
  console.log(
    `${failed} of ${done} seeds failed. Trace digest: ${digest.digest("hex").slice(0, 16)}`,
  );
  return failed === 0;
}
