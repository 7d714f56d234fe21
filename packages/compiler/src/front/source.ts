import { ts } from "ts-morph";
import type { Diagnostic, Span } from "../analysis.js";
import type { Code } from "../catalog.js";
import { diagnose } from "../diagnostics.js";
import { importOf, isModuleLevel, requireOf, Scopes } from "./scopes.js";
import { isAccess, keyOf, rootOf, spanAt, unwrap } from "./syntax.js";

/** One parsed file, and what the passes have had to say about it. */
export class Source {
  readonly file: ts.SourceFile;
  readonly scopes = new Scopes();
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly fileName: string,
    readonly text: string,
    private readonly aliases: Readonly<Record<string, string>> = {},
  ) {
    this.file = ts.createSourceFile(fileName, text, ts.ScriptTarget.Latest, true);
    // The parser keeps its errors here; the public way to them needs a whole Program.
    const parsed = this.file as { parseDiagnostics?: ts.DiagnosticWithLocation[] };
    for (const { start, length, messageText } of parsed.parseDiagnostics ?? []) {
      const span = spanAt(this.file, start, Math.min(start + length, text.length));
      this.report("syntax-error", span, ts.flattenDiagnosticMessageText(messageText, " "));
    }
  }

  get failed(): boolean {
    return this.diagnostics.some(({ severity }) => severity === "error");
  }

  report(code: Code, span: Span, ...details: string[]): void {
    const isRepeat = this.diagnostics.some((d) => d.code === code && d.span.start === span.start);
    if (!isRepeat) this.diagnostics.push(diagnose(this, code, span, ...details));
  }

  /** Runs a pass whose findings are of no concern. */
  quietly<T>(pass: () => T): T {
    const before = this.diagnostics.length;
    try {
      return pass();
    } finally {
      this.diagnostics.length = before;
    }
  }

  /** Whether a `reknit-accept` comment stands on a span's first line, or alone above it. */
  accepts(span: Span): boolean {
    const starts = this.file.getLineStarts();
    const line = (number: number): string => this.text.slice(starts[number - 1], starts[number]);
    const isAbove = span.line > 1 && /^\s*\/[/*]\s*reknit-accept\b/.test(line(span.line - 1));
    return isAbove || /\/[/*]\s*reknit-accept\b/.test(line(span.line));
  }

  /** The name under which `reknit` exports what an expression refers to. */
  reknitExport(expression: ts.Expression): string | undefined {
    const node = unwrap(expression);
    const root = rootOf(node);
    const variable = ts.isIdentifier(root) ? this.scopes.resolve(root) : undefined;
    if (!variable || !isModuleLevel(variable)) return undefined;
    const alias = node.getText().replace(/\s/g, "");
    if (Object.hasOwn(this.aliases, alias)) return this.aliases[alias];
    if (isAccess(node)) return this.reknitExport(node.expression) === "*" ? keyOf(node) : undefined;
    const origin = node === root ? (importOf(variable) ?? requireOf(variable)) : undefined;
    return origin?.[0] === "reknit" ? origin[1] : undefined;
  }
}
