import { stripVTControlCharacters } from "node:util";
import { ts } from "ts-morph";
import type { Diagnostic } from "@reknit/compiler";
import { formatDiagnostic } from "@reknit/compiler/tooling";
import { displayPath, painterFor } from "./terminal.js";

/** A diagnostic of ours or of TypeScript's, ready to be shown. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly text: string;
}

export function fromCompiler(diagnostic: Diagnostic): Problem {
  const text = formatDiagnostic({ ...diagnostic, file: displayPath(diagnostic.file) });
  return { severity: diagnostic.severity, text };
}

export function fromTypeScript(diagnostic: ts.Diagnostic): Problem {
  const text = ts.formatDiagnosticsWithColorAndContext([diagnostic], {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
  });
  return {
    severity: "error",
    text: stripVTControlCharacters(text)
      .replace(" - error", " error")
      .replace("\n\n", "\n")
      .trimEnd(),
  };
}

export function isError(problem: Pick<Problem, "severity">): boolean {
  return problem.severity === "error";
}

export function printProblems(problems: readonly Problem[]): void {
  const paint = painterFor(process.stderr);
  for (const problem of problems) {
    const colour = isError(problem) ? "red" : "yellow";
    console.error(`${problem.text.replace(/^.*/, (headline) => paint(colour, headline))}\n`);
  }
}
