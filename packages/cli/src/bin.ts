#!/usr/bin/env node
import { createRequire } from "node:module";
import { printError } from "./terminal.js";
import { isUsageError, UsageError } from "./usage-error.js";

const help = `Usage: reknit <command> [options]

Commands:
  build      Compile a TypeScript project and its @versioned classes
  explain    Show what each method reads and writes, and what a conflict runs again
  export     Write a database's objects as lines of JSON
  import     Read an export into an empty database
  check      Judge whether a history is serializable
  simulate   Run the queueing model

Examples:
  reknit build --watch
  reknit explain src/show.ts Show.book
  reknit explain src/show.ts --html show.html
  reknit export shows.db | reknit import postgres://app@localhost/shop

"reknit <command> --help" lists a command's options; "reknit --version" prints the version.
Exit codes: 0 success, 1 the input has a fault, 2 the command could not be run as given.`;

interface Command {
  run(args: string[]): Promise<number>;
}

// Loaded on demand: the compiler alone takes longer to load than most commands take to run.
const commands = new Map<string, () => Promise<Command>>([
  ["build", () => import("./commands/build.js")],
  ["explain", () => import("./commands/explain.js")],
  ["export", () => import("./commands/export.js")],
  ["import", () => import("./commands/import.js")],
  ["check", () => import("@reknit/lab/check")],
  ["simulate", () => import("@reknit/lab/simulate")],
]);

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    console.error(help);
    return 2;
  }
  if (name === "help" && args[0] !== undefined) return main([args[0], "--help"]);
  if (name === "help" || name === "--help" || name === "-h") {
    console.log(help);
    return 0;
  }
  if (name === "--version" || name === "-v") {
    console.log(createRequire(import.meta.url)("reknit/package.json").version);
    return 0;
  }
  const load = commands.get(name);
  if (!load) {
    const known = [...commands.keys()].join(", ");
    throw new UsageError(`There is no command "${name}". The commands are ${known}.`);
  }
  return (await load()).run(args);
}

// A reader that has seen enough, as in `reknit explain show.ts | head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  printError(`The output could not be written: ${error.message}.`);
  process.exit(2);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isUsageError(error)) throw error;
  printError(error.message);
  process.exitCode = 2;
}
