// A table with a column for each transaction, in which time runs down the page.
//
//   T1        T2
//   read(X)
//             write(X)
import type { Line, Page, Stretch } from "./page.js";
import { hasAccess, mayHaveOperations, numberIn, Parser, TRANSACTION } from "./parser.js";
import type { Row } from "./rows.js";

interface Column extends Stretch {
  /** None for a column of times, values or notes. */
  readonly transaction: number | undefined;
}

export interface Header {
  readonly line: Line;
  /** What ends a cell. With none, the columns are lined up with spaces. */
  readonly delimiter: string | undefined;
  readonly columns: Column[];
}

const HEADING = new RegExp(String.raw`^"?${TRANSACTION} *:?"?$`, "iu");
const HEADINGS = new RegExp(String.raw`${TRANSACTION} *?:|${TRANSACTION}|\S+`, "giu");
const NAMES = new RegExp(String.raw`(?<!\p{L})${TRANSACTION}`, "iu");
const TIME = /^t_?(\d+):?$/;
/** Such as `A := A - 50`, which touches only the transaction's own copy. */
const ASSIGNMENT = /^[\p{L}_][\p{L}\d_]* *(?::=|=|←)(.*)$/u;

export function headerOf(line: Line): Header | undefined {
  const delimiter = [..."|&\t,;"].find((each) => line.text.includes(each));
  const words = matchesIn(line, HEADINGS);
  const isBare = words.every(({ text }) => HEADING.test(text));
  const cells = !delimiter && isBare ? words : cellsOf(line, delimiter);
  const columns = cells.map((cell) => ({
    ...cell,
    transaction: HEADING.test(cell.text) ? numberIn(cell.text) : undefined,
  }));
  const others = columns.filter(({ transaction }) => transaction === undefined);
  const isHeader =
    columns.length - others.length >= 2 && !others.some(({ text }) => NAMES.test(text));
  return isHeader ? { line, delimiter, columns } : undefined;
}

export function readColumns(page: Page, header: Header, lines: Line[]): Row[] {
  const parser = new Parser(page);
  const rows = lines.map((line) => readRow(page, parser, header, line));
  const used = new Set(rows.map(({ operations }) => operations[0]?.transaction));
  used.delete(undefined);
  if (used.size !== 1) return rows;
  // That is also how a table looks once a paste has taken its indentation away.
  const remedy = "put each under its transaction, or drop the other headings";
  throw page.error(header.line.start, `all the operations are in one column; ${remedy}`);
}

function readRow(page: Page, parser: Parser, header: Header, line: Line): Row {
  if (!mayHaveOperations(line.text) && headerOf(line)) {
    throw page.error(line.start, "a second schedule begins here; give each its own file");
  }
  let { step } = line;
  const operations = cellsOf(line, header.delimiter).flatMap((cell, index) => {
    const time = TIME.exec(cell.text);
    if (time) step = Number(time[1]);
    if (time || !mayBeOperations(cell.text)) return [];
    const column = header.delimiter ? header.columns[index] : columnOver(cell, line, header);
    if (column && column.transaction === undefined && !mayHaveOperations(cell.text)) return [];
    if (column?.transaction === undefined) {
      const remedy = `line it up with a heading${header.delimiter ? "" : ", using spaces"}`;
      throw page.error(cell.start, `this is in no transaction's column; ${remedy}`);
    }
    parser.speaker = column.transaction;
    const { operations } = parser.read(cell);
    const next = header.delimiter ? undefined : header.columns[header.columns.indexOf(column) + 1];
    const edge = next ? line.start + next.start - header.line.start : Infinity;
    for (const { transaction, offset } of operations) {
      if (offset >= edge) throw sideBySide(page, offset);
      if (transaction === column.transaction) continue;
      throw page.error(
        offset,
        `this is T${transaction}'s, but is in T${column.transaction}'s column`,
      );
    }
    return operations;
  });
  const rival = operations.find(({ transaction }) => transaction !== operations[0]!.transaction);
  if (rival) throw sideBySide(page, rival.offset);
  return { line: { ...line, step }, operations, isLabelled: false };
}

function sideBySide(page: Page, offset: number): Error {
  const remedy = "give each operation a line of its own";
  return page.error(
    offset,
    `two transactions share this line, so their order is unknown; ${remedy}`,
  );
}

function mayBeOperations(text: string): boolean {
  const value = ASSIGNMENT.exec(text)?.[1];
  return value === undefined ? !/^[-–—.…⋮]*$/.test(text) : hasAccess(value);
}

/** The heading that begins where the cell does, or else one that is clearly the nearest. */
function columnOver(cell: Stretch, line: Line, header: Header): Column | undefined {
  if (line.text.slice(0, cell.start - line.start).includes("\t")) return undefined;
  const shift = header.line.start - line.start;
  const [start, end] = [cell.start + shift, cell.end + shift];
  const gapTo = (column: Column) => Math.max(0, column.start - end, start - column.end);
  const [nearest, second] = header.columns.toSorted((a, b) => gapTo(a) - gapTo(b));
  const aligned = header.columns.find((column) => column.start === start);
  return aligned ?? (gapTo(nearest!) * 2 < gapTo(second!) ? nearest : undefined);
}

/** Without a delimiter, a cell ends at two spaces. No cell ends between brackets. */
function cellsOf(line: Line, delimiter: string | undefined): Stretch[] {
  const brackets = String.raw`\([^()]*\)|\[[^[\]]*\]`;
  if (!delimiter) return matchesIn(line, new RegExp(String.raw`(?:${brackets}|\S| (?=\S))+`, "g"));
  const cell = `(?<=^|[${delimiter}])(?:${brackets}|[^${delimiter}])*`;
  return matchesIn(line, new RegExp(cell, "g"));
}

function matchesIn(line: Line, pattern: RegExp): Stretch[] {
  return [...line.text.matchAll(pattern)].map(({ 0: match, index }) => {
    const text = match.trim();
    const start = line.start + index + match.indexOf(text);
    return { start, end: start + text.length, text };
  });
}
