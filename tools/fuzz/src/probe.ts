// Finds out which parts of the contract this build has.
import type { Product } from "./product.js";
import { legacy } from "./repeats.js";

export async function probe(product: Product): Promise<void> {
  const base = await product.runtime.open();
  try {
    base.on("repeat" as "commit", () => {});
    product.hasRepeat = true;
  } catch {
    product.hasRepeat = false;
  }
  legacy.repeats = !process.env.REPEATS;
  await base.close();
}
