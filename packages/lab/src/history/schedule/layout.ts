// Finds the order of a page's operations: one sequence, a column for each transaction, or a row
// for each. Where a page could mean two orders, it is refused.
import { foundAt } from "../../input-error.js";
import { headerOf, readColumns } from "./columns.js";
import type { Operation } from "./operation.js";
import type { Line, Page } from "./page.js";
import { mayHaveOperations, Parser, TRANSACTION } from "./parser.js";
import { readRows, refuseListing, type Row } from "./rows.js";

const ROW_HEADING = new RegExp(String.raw`^[\s|"]*${TRANSACTION}`, "iu");
const LONE_LABEL = new RegExp(String.raw`^\s*${TRANSACTION}\s*:?\s*$`, "iu");

export function operationsInOrder(page: Page): Operation[] {
  const { lines } = page;
  let first = lines.findIndex(({ text }) => mayHaveOperations(text));
  if (first < 0) {
    const start = lines[0] ? lines[0].start + lines[0].text.search(/\S/) : page.source.length;
    const found = foundAt(page.source, start);
    throw page.error(start, `expected an operation such as r1(X), but found ${found}`);
  }
  // All that comes before the first operation is a title, but for a header or that operation's label.
  const headers = isRowHeading(lines[first]!) ? [] : lines.slice(0, first).map(headerOf);
  const header = headers.findLast((each) => each !== undefined);
  if (header) {
    const rows = readColumns(page, header, lines.slice(headers.indexOf(header) + 1));
    return inSequence(page, withOperations(rows), true);
  }
  if (LONE_LABEL.test(lines[first - 1]?.text ?? "")) first--;
  const parser = new Parser(page);
  const rows = withOperations(lines.slice(first).map((line) => ({ line, ...parser.read(line) })));
  if (rows.length === 0)
    throw page.error(lines[first]!.start, "expected an operation such as r1(X)");
  const across = readRows(page, rows);
  if (across) return across;
  refuseListing(page, rows);
  return inSequence(page, rows, false);
}

/** In a margin, `t1` is a time and `T1` a transaction. */
function isRowHeading({ text }: Line): boolean {
  return ROW_HEADING.exec(text)?.[0].includes("T") ?? false;
}

/** A line with no operations passes its label, and the blank line before it, on to the next. */
function withOperations(rows: Row[]): Row[] {
  let skipped: Row[] = [];
  return rows.flatMap((row) => {
    if (row.operations.length === 0) return (skipped.push(row), []);
    if (skipped.length === 0) return row;
    const group = [...skipped, row];
    skipped = [];
    const opening = group.find(({ line }) => line.opening)?.line.opening;
    const isLabelled = group.some((each) => each.isLabelled);
    return { ...row, isLabelled, line: { ...row.line, opening } };
  });
}

function inSequence(page: Page, rows: Row[], isTable: boolean): Operation[] {
  refuseSecondSchedule(page, rows, isTable);
  const numbered = rows.map(({ line }) => line).filter(({ step }) => step !== undefined);
  const early = numbered.find(({ step }, at) => at > 0 && step! < numbered[at - 1]!.step!);
  if (early)
    throw page.error(early.start, `step ${early.step} is out of order; sort the lines by time`);
  return rows.flatMap(({ operations }) => operations);
}

/**
 * Blank lines and list labels divide schedules, unless what they divide is plainly steps: single
 * operations or, in a table or a list, the operations of one transaction.
 */
function refuseSecondSchedule(page: Page, rows: Row[], isTable: boolean): void {
  const second = rows.find(({ line }, at) => at > 0 && line.opening);
  if (!second) return;
  const parts: Operation[][] = [];
  for (const { line, operations } of rows) {
    if (line.opening || parts.length === 0) parts.push([]);
    for (const operation of operations) parts.at(-1)!.push(operation);
  }
  const isLoose = isTable || rows.every(({ line }, at) => at === 0 || line.opening !== "blank");
  const isStep = (part: Operation[]) =>
    part.length === 1 ||
    (isLoose && part.every((each) => each.transaction === part[0]!.transaction));
  if (parts.every(isStep)) return;
  const divider = second.line.opening === "blank" ? "the blank line" : "the list's labels";
  const remedy = `give each its own file or, if they are one, remove ${divider}`;
  throw page.error(second.line.start, `a second schedule begins here; ${remedy}`);
}
