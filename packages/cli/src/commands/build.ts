import { setTimeout } from "node:timers/promises";
import { printError } from "../terminal.js";
import { isUsageError, parseCommandLine } from "../usage-error.js";

const help = `Usage: reknit build [-p tsconfig.json] [--watch] [--strict]

Compiles a project, after the projects it refers to, and lays the output out as tsc would.
It does not type-check: run "tsc --noEmit" for that. A project that fails writes nothing.

Options:
  -p, --project PATH   A config file or its folder (default: the nearest tsconfig.json)
  -w, --watch          Build again after each change
      --strict         Fail on warnings
  -h, --help           Show this text

Examples:
  reknit build
  reknit build -p server/tsconfig.build.json --strict
  reknit build --watch

Exit codes: 0 built, 1 the project has errors, 2 the command could not be run as given.`;

const pollMilliseconds = 250;

export async function run(args: string[]): Promise<number> {
  const { values } = parseCommandLine("build", {
    args,
    options: {
      project: { type: "string", short: "p" },
      watch: { type: "boolean", short: "w" },
      strict: { type: "boolean", default: false },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(help);
    return 0;
  }
  const { Builder } = await import("../build/builder.js");
  const builder = new Builder(values.project, values.strict);
  if (!values.watch) return builder.build() ? 0 : 1;

  for (;;) {
    try {
      builder.build();
    } catch (error) {
      if (!isUsageError(error)) throw error;
      printError(error.message);
    }
    console.log("Watching for changes.");
    do await setTimeout(pollMilliseconds);
    while (!builder.isOutOfDate());
  }
}
