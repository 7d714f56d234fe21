import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { dot } from "../check/dot.js";
import { report } from "../check/report.js";
import { judge } from "../check/verdict.js";
import type { History } from "../history/history.js";
import { readHistory } from "../history/input.js";
import { InputError } from "../input-error.js";
import { command, fileError, paint, print } from "./command.js";

const HELP = `Usage: reknit check FILE|- [--json | --dot] [--no-real-time]

Judges a history: a schedule in textbook notation or in a table, a recording made by
the engine, or a Jepsen list-append history in EDN or JSON. "-" reads standard input.

Options:
  --json          print the verdict as JSON
  --dot           print the precedence graph for Graphviz
  --no-real-time  let a recorded or Jepsen history serialize against real-time order
  -h, --help      print this help

Exits with 0 if the history is serializable, 1 if it is not, and 2 for bad input.

Examples:
  echo "r1(X); r2(X); w1(X); w2(X); c1; c2" | reknit check -
  echo "w1[x1] r2[x1] w2[y2] r1[y0]" | reknit check - --json
  cat recordings/*.jsonl | reknit check -
  reknit check history.edn --dot | dot -Tsvg > history.svg
`;

export async function run(args: string[]): Promise<number> {
  return command("check", async () => {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        json: { type: "boolean" },
        dot: { type: "boolean" },
        "no-real-time": { type: "boolean" },
        help: { type: "boolean", short: "h" },
      },
    });
    if (values.help) return print(HELP).then(() => 0);
    if (values.json && values.dot) throw new InputError("choose one of --json and --dot");
    if (positionals.length !== 1) {
      throw new InputError('name one file, or "-" for standard input; see reknit check --help');
    }

    const history = await load(positionals[0]!);
    const verdict = judge(history, { realTime: !values["no-real-time"] });
    if (values.json) await print(`${JSON.stringify(verdict, null, 2)}\n`);
    else await print(values.dot ? dot(history, verdict) : report(verdict, paint));
    return verdict.serializable ? 0 : 1;
  });
}

async function load(path: string): Promise<History> {
  const name = path === "-" ? "standard input" : path;
  const bytes = await (path === "-" ? buffer(process.stdin) : readFile(path)).catch((error) => {
    throw fileError("read", name, error);
  });
  try {
    return readHistory(bytes);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
