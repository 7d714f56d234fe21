import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { hunt } from "./mutants.js";
import { type Search, search, SHARE, work } from "./search.js";
import { virtualizeGlobals } from "./virtual-globals.js";

const USAGE = `Usage: pnpm simulation [options]

  --count N      seeds to run (10000)
  --seed N       the first of them; the others follow it (0)
  --jobs N       processes to spread them over (one for each core)
  --failures N   stop after this many seeds have failed (1)
  --trace        print every call, batch and fault
  --mutants      plant faults in a copy of the build, and report how soon each is found
  --only A,B     plant only the faults with these names`;

function readOptions(): Search & { mutants: boolean; only?: string } {
  const { values } = parseArgs({
    options: {
      count: { type: "string", default: "10000" },
      seed: { type: "string", default: "0" },
      jobs: { type: "string", default: String(availableParallelism()) },
      failures: { type: "string", default: "1" },
      trace: { type: "boolean", default: false },
      only: { type: "string" },
      mutants: { type: "boolean", default: false },
    },
  });
  const { count, seed, jobs, failures } = values;
  const numbers = { count: +count, seed: +seed, jobs: +jobs, failures: +failures };
  for (const [name, number] of Object.entries(numbers)) {
    const least = name === "seed" ? 0 : 1;
    if (Number.isSafeInteger(number) && number >= least) continue;
    throw new Error(`--${name} takes a whole number from ${least}.`);
  }
  return { ...values, ...numbers };
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
virtualizeGlobals();
const share = process.env[SHARE];
if (share) await work(options, Number(share));
else {
  const passed = await (options.mutants
    ? hunt(options, options.only?.split(","))
    : search(options));
  process.exitCode = passed ? 0 : 1;
}
