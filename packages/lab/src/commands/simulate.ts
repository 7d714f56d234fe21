import { writeFile } from "node:fs/promises";
import { parseArgs } from "node:util";
import { InputError } from "../input-error.js";
import { PROTOCOLS } from "../protocols/catalog.js";
import { POLICIES } from "../protocols/two-phase-locking.js";
import { chart } from "../simulator/chart.js";
import { flagOf, type Name, NAMES, PARAMETERS, type Parameters } from "../simulator/parameters.js";
import { PRESETS } from "../simulator/presets.js";
import { runStudy, type Study } from "../simulator/study.js";
import { table } from "../simulator/table.js";
import { command, fileError, print } from "./command.js";

const row = (term: string, meaning: string) => `  ${term.padEnd(22)}${meaning}`;

function describe(name: Name): string {
  const [initial, , meaning] = PARAMETERS[name];
  return row(`--${flagOf(name)} N`, initial === undefined ? meaning : `${meaning} (${initial})`);
}

const HELP = `Usage: reknit simulate [options] [--json] [--svg FILE|-]

Runs Carey's closed queueing model, and prints throughput with its confidence interval.

Options:
  --protocol NAMES      one protocol, several with commas between, or "all" (sv)
  --preset 1|2|3        one of Carey's experiments, beside his published figures
  --json                print JSON: an object for one run, an array for several
  --svg FILE|-          write a chart
  -h, --help            print this help

The model, with its defaults. Give one option several values, as in 1,10,100, to sweep it:
${NAMES.map(describe).join("\n")}

Protocols:
${PROTOCOLS.map(({ name, title }) => row(name, title)).join("\n")}
2pl, 2pl-strict and 2pl-rigorous take a deadlock policy, as in 2pl-strict:wait-die:
  ${POLICIES.join(", ")}

Examples:
  reknit simulate --protocol mvsv --granules 100 --json
  reknit simulate --protocol all --db-size 100
  reknit simulate --preset 2 --svg sizes.svg
  reknit simulate --protocol sv,2pl-strict,reconcile --small-prob 1 \\
    --granules 1,10,100 --outside-call 2000 --stale-share 0.05
`;

const STRING = { type: "string", multiple: true } as const;

export async function run(args: string[]): Promise<number> {
  return command("simulate", async () => {
    const { values } = parseArgs({
      args,
      options: {
        ...Object.fromEntries(NAMES.map((name) => [flagOf(name), STRING])),
        protocol: STRING,
        preset: { type: "string" },
        svg: { type: "string" },
        json: { type: "boolean" },
        help: { type: "boolean", short: "h" },
      },
    });
    if (values.help) return print(HELP).then(() => 0);
    const { preset, protocol, svg, json } = values;
    if (json && svg === "-") throw new InputError("with --json, give --svg the name of a file");

    const settings = settingsOf(values);
    const study = preset === undefined ? sweep(settings) : adapted(preset, settings);
    const named = protocol?.flatMap((list) => list.split(","));
    const all = PROTOCOLS.map(({ name }) => name);
    if (named) study.protocols = named.flatMap((name) => (name === "all" ? all : name));

    const runs = runStudy(study);
    if (json) await print(`${JSON.stringify(runs.length > 1 ? runs : runs[0], null, 2)}\n`);
    else await print(svg === "-" ? chart(study, runs) : table(study, runs));
    if (svg !== undefined && svg !== "-") {
      await writeFile(svg, chart(study, runs)).catch((error) => {
        throw fileError("write", svg, error);
      });
    }
    return 0;
  });
}

/** The values given for each parameter. */
type Settings = [Name, number[]][];

function settingsOf(values: Record<string, unknown>): Settings {
  return NAMES.filter((name) => flagOf(name) in values).map((name) => {
    const flag = flagOf(name);
    const words = (values[flag] as string[]).at(-1)!.split(",");
    // The zeros of "10,000" betray a thousands separator, which would sweep 10 and 0.
    const isNumber = (word: string) => /^\s*-?(?!0\d)(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(word);
    if (words.every(isNumber)) return [name, words.map(Number)];
    throw new InputError(`--${flag} takes numbers such as 10000 or 0.5, not "${words.join()}"`);
  });
}

function fixed(settings: Settings): Partial<Parameters> {
  return Object.fromEntries(settings.map(([name, [value]]) => [name, value]));
}

function sweep(settings: Settings): Study {
  const [swept, another] = settings.filter(([, values]) => values.length > 1);
  if (another) throw new InputError("only one option at a time can have several values");
  const parameters = fixed(settings);
  const study = { title: "Throughput in Carey's queueing model", protocols: ["sv"] };
  if (!swept) return { ...study, points: [{ parameters }] };
  const [axis, values] = swept;
  const points = values.map((x) => ({ x, parameters: { ...parameters, [axis]: x } }));
  return { ...study, axis, points };
}

/** These leave the experiment the one that Carey ran, so that his figures still apply. */
const INCIDENTAL: Name[] = ["seed", "duration", "staleShare"];

function adapted(number: string, settings: Settings): Study {
  const preset = PRESETS.get(number);
  if (!preset) throw new InputError(`--preset must be 1, 2 or 3, not "${number}"`);
  const varied = preset.axis === "largeMean" ? ["largeMin", "largeMax"] : [preset.axis];
  for (const [name, values] of settings) {
    if (varied.includes(name)) throw new InputError(`this preset varies --${flagOf(name)} itself`);
    if (values.length > 1) throw new InputError(`with a preset, give --${flagOf(name)} one value`);
  }
  const faithful = settings.every(([name]) => INCIDENTAL.includes(name));
  const points = preset.points.map(({ x, parameters, published }) => ({
    x,
    parameters: { ...parameters, ...fixed(settings) },
    published: faithful ? published : undefined,
  }));
  return { ...preset, title: faithful ? preset.title : `${preset.title}, modified`, points };
}
