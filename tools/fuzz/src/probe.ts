// Finds out which parts of the contract this build has.
import { legacy as copying } from "./copy.js";
import type { Product } from "./product.js";
import { legacy } from "./repeats.js";
import { evaluate, translate } from "./specimen.js";

export async function probe(product: Product): Promise<void> {
  const { runtime, emitted } = product;
  const source = `import { versioned } from "reknit";
    @versioned export class Probe { a = {}; b = this.a; same() { return this.a === this.b; } }`;
  const imports = { reknit: runtime, "reknit/emitted": emitted };
  const { Probe } = evaluate(translate(product, "probe", source, true).compiled, imports);
  const base = await runtime.open();
  const ref = await base.create(Probe as new () => { same(): boolean }, "probe");
  copying.trees = !(await ref.same());
  product.hasServices = "insert" in base;
  try {
    base.on("repeat" as "commit", () => {});
    product.hasRepeat = true;
  } catch {
    product.hasRepeat = false;
  }
  legacy.repeats = !process.env.REPEATS;
  await base.close();
}
