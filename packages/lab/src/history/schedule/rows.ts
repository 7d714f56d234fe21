// A table with a row for each transaction, in which time runs across the page.
//
//   T1: R(A)        W(A)
//   T2:       R(A)        W(A)
import type { Operation } from "./operation.js";
import type { Line, Page } from "./page.js";
import type { Phrase } from "./parser.js";

export interface Row extends Phrase {
  readonly line: Line;
}

/** An operation, and the positions that it covers. */
interface Placed {
  readonly operation: Operation;
  readonly from: number;
  readonly to: number;
}

/** Measures a line, given the text of each gap and of each operation in turn. */
type Ruler = (position: number, text: string, isGap: boolean) => number;

/** Room that was left for another row's operation. */
const ROOM = /\s{3}|[\t|&]|[-.─]{3}|,,|;;|\\q?quad/;

/** The operations from left to right, or nothing if these lines are to be read one after another. */
export function readRows(page: Page, rows: Row[]): Operation[] | undefined {
  if (rows.length < 2 || !rows.every(hasOneTransaction)) return undefined;
  const hasRoom = rows.some((row) =>
    gapsOf(page, row)
      .slice(1)
      .some((gap) => ROOM.test(gap)),
  );
  const isLabelled = rows.every((row) => row.isLabelled);
  const transactions = new Set(rows.map(({ operations }) => operations[0]!.transaction));
  const isOneEach = transactions.size === rows.length;
  if (!hasRoom && !(isLabelled && (isOneEach || isStaggered(page, rows)))) return undefined;

  const [order, ...others] = isOneEach ? readingsOf(page, rows) : [];
  const isClear = others.every((other) => other.every((each, at) => each === order![at]));
  if (order && isClear) return order;
  if (!order && rows.every(({ operations }) => operations.length === 1)) return undefined;
  throw unknownOrder(page, rows[1]!);
}

/** Refuses a list of transactions, each whole under its label: that says nothing of a schedule. */
export function refuseListing(page: Page, rows: Row[]): void {
  const labelled = rows.filter((row) => row.isLabelled);
  const operations = rows.flatMap((row) => row.operations);
  const turns = operations.filter(
    (each, at) => each.transaction !== operations[at - 1]?.transaction,
  );
  const transactions = new Set(turns.map(({ transaction }) => transaction));
  const isListing = labelled.length === turns.length && turns.length === transactions.size;
  if (isListing && turns.length > 1 && operations.length > turns.length) {
    throw unknownOrder(page, labelled[1]!);
  }
}

function unknownOrder(page: Page, { line }: Row): Error {
  return page.error(
    line.start,
    "these lines give each transaction's operations, but not their order in time; give each " +
      "operation a column of its own, or write one sequence, such as r1(X) r2(X) w1(X)",
  );
}

function hasOneTransaction({ operations }: Row): boolean {
  return operations.every(({ transaction }) => transaction === operations[0]!.transaction);
}

/** Whether some rows begin well to the right of others. */
function isStaggered(page: Page, rows: Row[]): boolean {
  const margins = rows.map((row) => gapsOf(page, row)[0]!.trimStart());
  const widths = margins.map((margin) => margin.replace(/[\t|&]/g, "    ").length);
  return widths.some((width) => Math.abs(width - widths[0]!) > 3);
}

/** What stands before each operation, as it was typed. */
function gapsOf(page: Page, { line, operations }: Row): string[] {
  return operations.map(({ offset }, at) =>
    page.source.slice(operations[at - 1]?.end ?? line.start, offset),
  );
}

/** The order under each way to measure the rows that leaves no two operations in one place. */
function readingsOf(page: Page, rows: Row[]): Operation[][] {
  return rulersFor(page, rows)
    .map((ruler) => rows.flatMap((row) => place(page, row, ruler)).sort((a, b) => a.from - b.from))
    .filter((all) => all.every((each, at) => at === 0 || follows(each, all[at - 1]!)))
    .map((all) => all.map(({ operation }) => operation));
}

function rulersFor(page: Page, rows: Row[]): Ruler[] {
  const texts = rows.map(({ line }) => line.text);
  const delimiter =
    [..."|&\t"].find((each) => texts.every((text) => text.includes(each))) ??
    [...",;"].find((each) => texts.some((text) => text.includes(each + each)));
  // LaTeX sets its own spaces, whatever those of its source.
  const isTypeset = rows.some(({ line }) => page.source.slice(line.start, line.end).includes("\\"));
  if (!delimiter) return isTypeset ? [] : [tabStops(4), tabStops(8)];
  const cells: Ruler = (position, text, isGap) => position + (isGap ? count(delimiter, text) : 0);
  // A spreadsheet writes every cell. In an editor, a tab goes to the next stop.
  const isGrid = delimiter !== "\t" || new Set(texts.map((text) => count("\t", text))).size === 1;
  return isGrid ? [cells] : [cells, tabStops(4), tabStops(8)];
}

function tabStops(width: number): Ruler {
  return (start, text) =>
    [...text].reduce(
      (at, character) => at + (character === "\t" ? width - (at % width) : 1),
      start,
    );
}

/** One transaction's operations can share a cell. */
function follows({ operation, from }: Placed, previous: Placed): boolean {
  return previous.to <= from || previous.operation.transaction === operation.transaction;
}

function place(page: Page, { line, operations }: Row, ruler: Ruler): Placed[] {
  let position = 0;
  return operations.map((operation, at) => {
    const gap = page.text.slice(operations[at - 1]?.end ?? line.start, operation.offset);
    const from = ruler(position, gap, true);
    position = ruler(from, page.text.slice(operation.offset, operation.end), false);
    return { operation, from, to: Math.max(position, from + 1) };
  });
}

function count(character: string, text: string): number {
  return text.split(character).length - 1;
}
