import { parseArgs } from "node:util";
import { type GroupName, groupNames } from "./grammar/index.js";
import { type Search, search } from "./search.js";

const USAGE = `Usage: pnpm fuzz [options]

  --count N      programs to try (20000)
  --seed N       the first program's seed; the others follow it (0)
  --store NAME   memory, or sqlite with the calls spread over two bases (memory)
  --groups A,B   the forms to use beside the core: all, none, or some of
                 ${groupNames.join(", ")} (all)
  --jobs N       processes to spread the programs over (1)
  --failures N   stop after this many failures (1)
  --brief        print only the seed and the kind of each failure
  --mutants      plant faults in a copy of the build, and report how soon each is found`;

function readOptions(): Search & { mutants: boolean } {
  const { values } = parseArgs({
    options: {
      count: { type: "string", default: "20000" },
      seed: { type: "string", default: "0" },
      store: { type: "string", default: "memory" },
      groups: { type: "string", default: "all" },
      jobs: { type: "string", default: "1" },
      failures: { type: "string", default: "1" },
      brief: { type: "boolean", default: false },
      mutants: { type: "boolean", default: false },
    },
  });
  const whole = (name: "count" | "seed" | "jobs" | "failures", least: number): number => {
    if (/^\d{1,15}$/.test(values[name]) && Number(values[name]) >= least) return +values[name];
    throw new Error(`--${name} is ${values[name]}. Give a whole number from ${least}.`);
  };
  const { store, brief, mutants } = values;
  if (store !== "memory" && store !== "sqlite") throw new Error(`There is no store ${store}.`);
  return {
    count: whole("count", 1),
    seed: whole("seed", 0),
    store,
    groups: readGroups(values.groups),
    jobs: whole("jobs", 1),
    failures: whole("failures", 1),
    shrinks: !brief,
    mutants,
  };
}

function readGroups(list: string): GroupName[] {
  if (list === "all" || list === "none") return list === "all" ? groupNames : [];
  const names = list.split(",");
  const unknown = names.find((name) => !groupNames.includes(name as GroupName));
  if (unknown !== undefined) throw new Error(`There is no group ${JSON.stringify(unknown)}.`);
  return groupNames.filter((name) => names.includes(name));
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(`${(error as Error).message}\n\n${USAGE}`);
  process.exit(2);
}
const run = options.mutants ? (await import("./mutants.js")).hunt : search;
process.exitCode = (await run(options)) ? 0 : 1;
