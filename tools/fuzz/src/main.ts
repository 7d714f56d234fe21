import { parseArgs } from "node:util";
import { campaign } from "./campaign.js";
import { mutants, withMutant } from "./mutants.js";
import { loadProduct } from "./product.js";
import { describe, shrink } from "./shrinking.js";
import { Figures, type Rig } from "./trial.js";

const USAGE = `Usage: pnpm fuzz [options]

  --count N      programs to try (20000)
  --seed N       the first program's seed; the others follow it (0)
  --store NAME   memory, or sqlite with the calls spread over two bases (memory)
  --failures N   stop after this many failures (1)
  --mutants      plant faults in a copy of the build, and report how soon each is found`;

interface Options {
  readonly count: number;
  readonly seed: number;
  readonly store: Rig["store"];
  readonly failures: number;
  readonly mutants: boolean;
}

function readOptions(): Options {
  const { values } = parseArgs({
    options: {
      count: { type: "string", default: "20000" },
      seed: { type: "string", default: "0" },
      store: { type: "string", default: "memory" },
      failures: { type: "string", default: "1" },
      mutants: { type: "boolean", default: false },
    },
  });
  const whole = (name: "count" | "seed" | "failures", least: number): number => {
    if (/^\d{1,15}$/.test(values[name]) && Number(values[name]) >= least) return +values[name];
    throw new Error(`--${name} is ${values[name]}. Give a whole number from ${least}.`);
  };
  const { store, mutants } = values;
  if (store !== "memory" && store !== "sqlite") throw new Error(`There is no store ${store}.`);
  const [count, seed, failures] = [whole("count", 1), whole("seed", 0), whole("failures", 1)];
  return { count, seed, store, failures, mutants };
}

async function search({ count, seed, store, failures }: Options): Promise<boolean> {
  const rig = { product: await loadProduct(), store };
  const figures = new Figures();
  const progress = setInterval(() => console.error(`${figures.programs} programs...`), 30_000);
  let found = 0;
  process.once("SIGINT", () => {
    report(figures, store, found);
    process.exit(130);
  });
  for await (const failure of campaign(rig, seed, count, figures)) {
    console.log(`${describe(await shrink(rig, failure))}\n`);
    if (++found === failures) break;
  }
  clearInterval(progress);
  report(figures, store, found);
  return found === 0;
}

function report(figures: Figures, store: string, found: number): void {
  const { programs, calls, failed, simple, complex, clean, warned, repeated } = figures;
  const share = (part: number): string =>
    `${part} (${((100 * part) / (complex || 1)).toFixed(1)}%)`;
  console.log(`${programs} programs on ${store} in ${Math.round(process.uptime())} s, ${found} wrong
${calls} calls: ${failed} threw, ${simple} simple and ${complex} complex reconciliations
  without a fallback:                      ${share(clean)}
  in a program with a fallback warning:    ${share(warned)}
  with an outside call repeated as it was: ${share(repeated)}`);
  const { bounded, thrice } = figures;
  if (bounded > 0) console.log(`${thrice} of ${bounded} on one object made an outside call thrice`);
}

async function hunt({ count, seed, store }: Options): Promise<boolean> {
  let survivors = 0;
  for (const mutant of mutants) {
    const verdict = await withMutant(mutant, async (product) => {
      const { value } = await campaign({ product, store }, seed, count).next();
      if (value) return `caught by program ${value.program.seed - seed + 1} (${value.fault.kind})`;
      survivors++;
      return `SURVIVED ${count} programs`;
    });
    console.log(`${mutant.name.padEnd(50)} ${verdict}`);
  }
  return survivors === 0;
}

let options: Options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
process.exitCode = (await (options.mutants ? hunt(options) : search(options))) ? 0 : 1;
