import { printLine, printObject } from "@reknit/runtime/archive";
import { ReknitError } from "@reknit/runtime/store";
import { describe, type Scanned } from "@reknit/sql";
import { count, printError } from "../terminal.js";
import { placeOf } from "../transfer/place.js";
import { Tally } from "../transfer/tally.js";
import { parseCommandLine } from "../usage-error.js";

const help = `Usage: reknit export PLACE [--schema NAME] [--type NAME]

Writes one consistent snapshot of a database to standard output, as JSON, an object to a line.
PLACE is a SQLite file or a PostgreSQL URL. It needs none of your classes, and changes nothing.

Options:
      --schema NAME   The PostgreSQL schema (default: reknit)
      --type NAME     Only the objects of the class with this stored name
  -h, --help          Show this text

Examples:
  reknit export shows.db > shows.jsonl
  reknit export shows.db --type Show | jq .attributes.seats
  reknit export shows.db | reknit import postgres://app@localhost/shop --schema shows

Exit codes: 0 exported, 1 an object is damaged, 2 the database could not be read.`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseCommandLine("export", {
    args,
    allowPositionals: true,
    options: {
      schema: { type: "string" },
      type: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(help);
    return 0;
  }
  const place = await placeOf("export", positionals, values.schema);
  const tally = new Tally("Exported", process.stderr.isTTY && !process.stdout.isTTY);
  let damaged = 0;
  // The last line carries the count, so each is held back until there is another.
  let last: string | undefined;
  try {
    for await (const page of place.scan(values.type)) {
      let text = "";
      for (const object of page) {
        const fields = fieldsOf(object);
        if (fields instanceof Error) {
          tally.clear();
          printError(fields.message);
          damaged++;
          continue;
        }
        if (last !== undefined) text += printLine(last);
        last = fields;
        tally.objects++;
      }
      await write(text);
      tally.show();
    }
  } finally {
    tally.clear();
  }

  if (damaged > 0) {
    if (last !== undefined) await write(printLine(last));
    printError(
      `The export lacks ${count(damaged, "object")}, so it has no end. To import the rest, ` +
        `add the line ${printLine(undefined, tally.objects).trim()}`,
    );
    return 1;
  }
  await write(printLine(last, tally.objects));
  if (last === undefined && values.type !== undefined) {
    console.error(`No object has the type ${JSON.stringify(values.type)}.`);
  }
  tally.finish();
  return 0;
}

function fieldsOf({ name, history }: Scanned): string | Error {
  if (history instanceof ReknitError) return history;
  try {
    return printObject(name, history);
  } catch (error) {
    return new Error(`${describe(name)} cannot be exported: ${(error as Error).message}.`);
  }
}

/** Waits for the reader. The stream's own listener deals with a failure. */
function write(text: string): Promise<unknown> {
  return new Promise((done) => process.stdout.write(text, done));
}
