import type { MethodAnalysis, PairAnalysis, Span } from "@reknit/compiler";

export interface Line {
  readonly number: number;
  readonly text: string;
}

/**
 * `again`: in the slice. `kept`: does not run. `guarded`: comes out as before, unless a branch in
 * the slice goes the other way.
 */
export type Mark = "again" | "kept" | "guarded";

/** Splits where TypeScript counts a new line. */
export function splitLines(source: string): string[] {
  return source.split(/\r\n|[\n\r\u2028\u2029]/);
}

/** The lines of a span, without the indentation they share. */
export function listing(lines: readonly string[], span: Span): Line[] {
  const texts = lines.slice(span.line - 1, span.endLine).map((text) => text.replaceAll("\t", "  "));
  const indents = texts.map((text) => text.search(/\S/)).filter((indent) => indent >= 0);
  const shared = Math.min(...indents);
  return texts.map((text, index) => ({ number: span.line + index, text: text.slice(shared) }));
}

/** By step id. A step without a mark is evaluated again, to the same value. */
export function stepMarksOf({ steps }: MethodAnalysis, pair: PairAnalysis): Map<number, Mark> {
  const marks = new Map<number, Mark>(pair.guarded.map((id) => [id, "guarded"]));
  for (const head of pair.outcome === "complex" ? steps : []) {
    const whole = head.region
      ? steps.filter(({ span }) => span.start >= head.span.start && span.start < head.end)
      : [head];
    const isKept = head.saved || (head.region && whole.every(({ id }) => !pair.slice.includes(id)));
    if (isKept) for (const { id } of whole) marks.set(id, "kept");
  }
  for (const id of pair.slice) marks.set(id, "again");
  return marks;
}

/** By line number. A line is kept only if all of its steps are, and runs again if any does. */
export function marksOf(method: MethodAnalysis, pair: PairAnalysis): Map<number, Mark> {
  const stepMarks = stepMarksOf(method, pair);
  const byLine = new Map<number, (Mark | undefined)[]>();
  for (const { id, span } of method.steps) {
    for (let line = span.line; line <= span.endLine; line++) {
      byLine.set(line, [...(byLine.get(line) ?? []), stepMarks.get(id)]);
    }
  }
  const marks = new Map<number, Mark>();
  for (const [line, all] of byLine) {
    const mark = all.every((each) => each === "kept")
      ? "kept"
      : (["again", "guarded"] as const).find((each) => all.includes(each));
    if (mark) marks.set(line, mark);
  }
  return marks;
}

/** `by its procedure, as it never waits`. */
export function describePath({ path }: MethodAnalysis): string {
  const way = path.kind === "procedure" ? "by its procedure" : "through the journal";
  return `${way}, as ${path.reason}${path.span ? ` (line ${path.span.line})` : ""}`;
}

/** By line number: what becomes of each outside call that is slow or is made again. */
export function callNotesOf(method: MethodAnalysis, pair: PairAnalysis): Map<number, string> {
  const notes = new Map<number, Set<string>>();
  for (const call of pair.outcome === "complex" ? method.outsideCalls : []) {
    const again = call.causes.some(({ writers }) => writers.includes(pair.first));
    if (!again && !call.awaited) continue;
    const { line } = method.steps[call.step]!.span;
    const fate = call.atMostOnce ? "can reject the transaction" : "can run again";
    const note = `${oneLine(call.callee, 32)} ${again ? fate : "keeps its answer"}`;
    notes.set(line, (notes.get(line) ?? new Set<string>()).add(note));
  }
  return new Map([...notes].map(([line, set]) => [line, [...set].join(", ")]));
}

export function oneLine(text: string, width: number): string {
  const characters = [...text.replace(/\s+/g, " ").trim()];
  return characters.length > width
    ? `${characters.slice(0, width - 1).join("")}…`
    : characters.join("");
}
