import { printError } from "../terminal.js";
import { load } from "../transfer/load.js";
import { LineError, linesOf } from "../transfer/lines.js";
import { placeOf } from "../transfer/place.js";
import { Tally } from "../transfer/tally.js";
import { parseCommandLine, UsageError } from "../usage-error.js";

const help = `Usage: reknit import PLACE [--schema NAME]

Reads an export from standard input into an empty or new database. PLACE is a SQLite file or a
PostgreSQL URL. It is one transaction: if it fails or is killed, nothing is stored.

Options:
      --schema NAME   The PostgreSQL schema (default: reknit)
  -h, --help          Show this text

Examples:
  reknit import shows.db < shows.jsonl
  reknit export shows.db | reknit import postgres://app@localhost/shop --schema shows

Exit codes: 0 imported, 1 the input has a fault, 2 the database is not empty or out of reach.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine("import", {
    args,
    allowPositionals: true,
    options: { schema: { type: "string" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) {
    console.log(help);
    return 0;
  }
  const place = await placeOf("import", positionals, values.schema);
  if (process.stdin.isTTY) {
    throw new UsageError('Give the export on standard input, as in "reknit import new.db < FILE".');
  }
  const tally = new Tally("Imported", process.stderr.isTTY);
  try {
    await place.fill((add) => load(linesOf(process.stdin), add, tally));
  } catch (error) {
    tally.clear();
    if (!(error instanceof LineError)) throw error;
    printError(`${error.message} Nothing was imported.`);
    return 1;
  }
  tally.finish();
  return 0;
}
