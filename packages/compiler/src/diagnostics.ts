import type { Diagnostic, Span } from "./analysis.js";
import { catalog, type Code, type Entry } from "./catalog.js";

export interface SourceText {
  readonly fileName: string;
  readonly text: string;
}

export function diagnose(
  source: SourceText,
  code: Code,
  span: Span,
  ...details: string[]
): Diagnostic {
  const { severity, message, remedy }: Entry = catalog[code];
  const frame = codeFrame(source.text, span);
  return {
    code,
    severity,
    file: source.fileName,
    span,
    message: message(...details),
    remedy,
    frame,
  };
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { file, span, severity, code, message, frame, remedy } = diagnostic;
  const place = `${file}:${span.line}:${span.column}`;
  return `${place} ${severity} ${code}: ${message}\n${frame}\n  ${remedy}`;
}

function codeFrame(text: string, span: Span): string {
  const before = text.slice(span.start - span.column + 1, span.start);
  const rest = /^.*/.exec(text.slice(span.start))?.[0] ?? "";
  const width = Math.max(1, Math.min(rest.length, span.end - span.start));
  const gutter = String(span.line);
  const underline = before.replace(/[^\t]/g, " ") + "^".repeat(width);
  return `  ${gutter} | ${before}${rest}\n  ${" ".repeat(gutter.length)} | ${underline}`;
}
