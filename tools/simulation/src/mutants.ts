// Faults planted in a temporary copy of the build, to show that the simulation finds them.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadProduct, root, withScratchFolder } from "./product.js";
import { runSeed, type Search } from "./search.js";

type Edit = [file: string, from: string, to: string];

const tables = "sqlite/src/tables.js";

const mutants: Record<string, Edit[]> = {
  "Ranges are not checked": [[tables, "of batch.ranges)", "of [])"]],
};

/** Reports how soon each fault is found, and resolves to whether all were. */
export async function hunt({ seed, count }: Search): Promise<boolean> {
  let survivors = 0;
  for (const [name, edits] of Object.entries(mutants)) {
    const verdict = await withScratchFolder(async (copy) => {
      plant(copy, name, edits);
      const product = await loadProduct(copy);
      for (let at = seed; at < seed + count; at++) {
        const { faults } = await runSeed(product, at);
        const kinds = [...new Set(faults.map(({ kind }) => kind))];
        if (kinds.length > 0) return `seed ${at} (${kinds.join(", ")})`;
      }
      survivors++;
      return `SURVIVED ${count} seeds`;
    });
    console.log(`${name.padEnd(44)} ${verdict}`);
  }
  return survivors === 0;
}

function plant(copy: string, name: string, edits: Edit[]): void {
  for (const folder of ["runtime", "sql", "sqlite"]) {
    cpSync(join(root, "dist", folder), join(copy, folder), { recursive: true });
  }
  for (const [file, from, to] of edits) {
    const text = readFileSync(join(copy, file), "utf8");
    if (!text.includes(from)) throw new Error(`Update "${name}": ${file} no longer has ${from}`);
    writeFileSync(join(copy, file), text.split(from).join(to));
  }
}
