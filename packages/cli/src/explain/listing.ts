import type { MethodAnalysis, PairAnalysis, Span } from "@reknit/compiler";

export interface Line {
  readonly number: number;
  readonly text: string;
}

/** `again`: in the slice. `guarded`: kept unless a branch in the slice goes the other way. */
export type Mark = "again" | "guarded";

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

/** By line number. A line that holds steps of both kinds runs again. */
export function marksOf(method: MethodAnalysis, pair: PairAnalysis): Map<number, Mark> {
  const marks = new Map<number, Mark>();
  const mark = (steps: readonly number[], as: Mark): void => {
    for (const { span } of steps.map((id) => method.steps[id]!)) {
      for (let line = span.line; line <= span.endLine; line++) marks.set(line, as);
    }
  };
  mark(pair.guarded, "guarded");
  mark(pair.slice, "again");
  return marks;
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
