import { type Checkpoint, type Line, LineParser } from "@reknit/runtime/archive";
import { type AddObjects, describe } from "@reknit/sql";
import { count } from "../terminal.js";
import { LineError, type NumberedLine } from "./lines.js";
import type { Tally } from "./tally.js";

/** A page goes to the database once it has this many objects, or bytes. */
const PAGE_OBJECTS = 2000;
const PAGE_BYTES = 2 ** 21;

/** Adds the objects of one export, or of several in a row. Throws unless each is whole. */
export async function load(
  input: AsyncIterable<NumberedLine[]>,
  add: AddObjects,
  tally: Tally,
): Promise<void> {
  let page: (Checkpoint & { line: number })[] = [];
  let bytes = 0;
  const flush = async (): Promise<void> => {
    const twice = page.length > 0 ? await add(page) : undefined;
    if (twice) throw new LineError(twice.line, `an earlier line has ${describe(twice)} too`);
    tally.objects += page.length;
    tally.show();
    page = [];
    bytes = 0;
  };

  const parser = new LineParser();
  let lastLine = 0;
  /** The objects since the last end. */
  let open = 0;
  for await (const lines of input) {
    for (const line of lines) {
      const { object, end } = parse(parser, line);
      lastLine = line.number;
      if (object) {
        page.push({ ...object, line: lastLine });
        bytes += object.bytes.length;
        open++;
      }
      if (end !== undefined || page.length >= PAGE_OBJECTS || bytes >= PAGE_BYTES) await flush();
      if (typeof end === "number" && end !== open) {
        const finding = `it ends an export of ${count(end, "object")}, and the input has ${open}`;
        throw new LineError(lastLine, `${finding}. Lines were lost, added or moved`);
      }
      if (end !== undefined) open = 0;
    }
  }
  if (lastLine === 0) throw new LineError(1, "the input is empty. Check that the export succeeded");
  if (open > 0) {
    throw new LineError(
      lastLine,
      'the input is cut off after it. An export\'s last line has "end"',
    );
  }
}

function parse(parser: LineParser, { number, text }: NumberedLine): Line {
  try {
    return parser.parse(text);
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof RangeError) throw new LineError(number, "it is too deep or too large");
    // The parser's own words may quote the input, which must not steer the terminal.
    const words = message.replace(/\p{Cc}/gu, "?");
    const wasParsed = !/\bJSON\b/.test(message);
    throw new LineError(
      number,
      wasParsed ? words : `it is cut off, or is not one whole object of JSON (${words})`,
    );
  }
}
