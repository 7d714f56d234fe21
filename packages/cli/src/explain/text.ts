import type { MethodAnalysis, PairAnalysis } from "@reknit/compiler";
import { fromCompiler } from "../problem.js";
import type { Paint, Style } from "../terminal.js";
import { callNotesOf, describePath, listing, marksOf, oneLine, splitLines } from "./listing.js";
import type { ClassReport, Report } from "./report.js";
import { isAboutCall, rerunsOf } from "./reruns.js";

const pageWidth = 100;
const colours = { none: "dim", simple: "green", complex: "yellow" } as const;

export function renderText(report: Report, source: string, paint: Paint): string {
  const lines = splitLines(source);
  const section = (title: string, body: string[]) =>
    body.length === 0 ? [] : [[paint("bold", title), ...indent(body)].join("\n")];
  const sections = report.classes.flatMap((owner) => [
    paint("bold", `class ${owner.name} (${report.file}:${owner.span.line})`),
    ...section("Reads and writes", sets(owner)),
    ...section("Conflicts (the row commits after the column did)", matrix(owner, paint)),
    ...section("Reconciliation", paths(owner)),
    ...section(
      "Slices (> runs on new values, = kept and not run, ? hangs on a branch that runs again)",
      paragraphs(owner.methods.flatMap((method) => slices(owner, method, lines, paint))),
    ),
    ...section("Awaited outside calls that can run again", reruns(report, owner, paint)),
  ]);
  const warnings = report.diagnostics.filter((each) => !isAboutCall(each)).map(fromCompiler);
  const texts = paragraphs(warnings.map(({ text }) => text.split("\n")));
  return [...sections, ...section("Other warnings", texts)].join("\n\n");
}

function sets({ methods }: ClassReport): string[] {
  const width = Math.max(...methods.map(({ name }) => name.length));
  return methods.flatMap(({ name, reads, writes }) => [
    `${name.padEnd(width)}  reads   ${reads.join(", ") || "nothing"}`,
    `${"".padEnd(width)}  writes  ${writes.join(", ") || "nothing"}`,
  ]);
}

function paths({ methods }: ClassReport): string[] {
  const width = Math.max(...methods.map(({ name }) => name.length));
  return methods.map((method) => `${method.name.padEnd(width)}  ${describePath(method)}`);
}

/** The procedures as they are emitted. */
export function renderProcedures({ classes }: Report): string {
  const blocks = classes.flatMap((owner) =>
    owner.methods.map((method) => {
      const { kind, code } = method.path;
      const heading = `// ${owner.name}.${method.name} is reconciled ${describePath(method)}.`;
      if (kind === "journal") return [heading];
      return [heading, code?.trim().replaceAll(/^ {2}/gm, "") ?? "// It is its own procedure."];
    }),
  );
  return paragraphs(blocks).join("\n");
}

/** In words where they fit the page, or else with numbered columns and a letter for each cell. */
function matrix({ methods, pairs }: ClassReport, paint: Paint): string[] {
  if (methods.length === 0) return [];
  const firsts = [...new Set(pairs.map(({ first }) => first))];
  const nameWidth = Math.max(...methods.map(({ name }) => name.length));
  const wordWidths = firsts.map((name) => Math.max(name.length, "complex".length));
  const fits = wordWidths.reduce((sum, width) => sum + width + 2, nameWidth + 2) <= pageWidth;
  const heads = fits ? firsts : firsts.map((_name, index) => String(index + 1));
  const widths = fits ? wordWidths : heads.map((head) => head.length);
  const row = (name: string, cells: [text: string, style: Style][]) =>
    [
      name.padEnd(nameWidth),
      ...cells.map(
        ([text, style], at) => paint(style, text) + " ".repeat(widths[at]! - text.length),
      ),
    ]
      .join("  ")
      .trimEnd();
  const cell = ({ outcome }: PairAnalysis): [string, Style] => [
    outcome === "none" ? "-" : fits ? outcome : outcome[0]!,
    colours[outcome],
  ];
  const key = firsts.map((name, index) => `${index + 1} ${name}`).join(", ");
  return [
    row(
      "",
      heads.map((head) => [head, "dim"]),
    ),
    ...methods.map(({ name }) =>
      row(name, pairs.filter(({ second }) => second === name).map(cell)),
    ),
    ...(fits ? [] : ["", ...wrap(`s simple, c complex; ${key}`)]),
  ];
}

/** Rivals that leave the same slice share one listing. */
function slices(
  owner: ClassReport,
  method: MethodAnalysis,
  lines: readonly string[],
  paint: Paint,
): string[][] {
  const rivalsByListing = new Map<string, string[]>();
  for (const pair of owner.pairs) {
    if (pair.second !== method.name || pair.outcome !== "complex") continue;
    const marks = marksOf(method, pair);
    const notes = callNotesOf(method, pair);
    const gutter = String(method.span.endLine).length;
    const body = listing(lines, method.span).map(({ number, text }) => {
      const sign = { again: ">", kept: "=", guarded: "?", same: " " }[marks.get(number) ?? "same"];
      const line = `${sign} ${String(number).padStart(gutter)} | ${text}`.trimEnd();
      const note = notes.has(number) ? paint("dim", `  <- ${notes.get(number)}`) : "";
      return (sign === ">" ? paint("yellow", line) : line) + note;
    });
    const key = body.join("\n");
    const conflictSet = pair.conflictSet.join(", ");
    const heading = `${pair.second} after ${pair.first}: conflict set ${conflictSet}`;
    rivalsByListing.set(key, [...(rivalsByListing.get(key) ?? []), heading]);
  }
  return [...rivalsByListing].map(([body, headings]) => [...headings, ...body.split("\n")]);
}

function reruns(report: Report, owner: ClassReport, paint: Paint): string[] {
  const blocks = rerunsOf(report, owner).map(({ headline, causes, advice }) => [
    paint("yellow", headline),
    ...indent([
      ...causes.flatMap(({ reason, path }) => [
        ...wrap(reason),
        ...path.map(({ span, text }) => `  ${span.line} | ${oneLine(text, pageWidth - 16)}`),
      ]),
      ...wrap(advice),
    ]),
  ]);
  return blocks.length > 0 ? paragraphs(blocks) : [paint("green", "None.")];
}

const indent = (lines: string[]) => lines.map((line) => line && `  ${line}`);

const paragraphs = (blocks: string[][]) => blocks.flatMap((block) => ["", ...block]).slice(1);

function wrap(text: string): string[] {
  return text.match(new RegExp(String.raw`\S.{0,${pageWidth - 6}}(?=\s|$)|\S+`, "g")) ?? [];
}
