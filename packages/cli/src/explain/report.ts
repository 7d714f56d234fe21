import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import {
  type ClassAnalysis,
  compile,
  type Diagnostic,
  type MethodAnalysis,
  type PairAnalysis,
  type Span,
} from "@reknit/compiler";
import { analysePair } from "@reknit/compiler/tooling";
import { findAliases } from "../core/barrels.js";
import { projectOf } from "../core/settings.js";
import { isError } from "../problem.js";
import { UsageError } from "../usage-error.js";

/** What `--json` prints, and what the other forms are drawn from. */
export interface Report {
  readonly format: 1;
  readonly file: string;
  readonly classes: readonly ClassReport[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface ClassReport extends ClassAnalysis {
  /** Each selected method as `second`, against every callable method as `first`. */
  readonly pairs: readonly PairAnalysis[];
}

/** `selection` is `Class` or `Class.method`. */
export function explain(file: string, selection?: string): { report: Report; source: string } {
  const source = read(file);
  const place = path.resolve(file);
  const aliases = findAliases(place, source, () => projectOf(place)?.options, ts.sys);
  const { analysis, diagnostics } = compile(source, { fileName: file, aliases });
  if (diagnostics.some(isError)) {
    return { report: { format: 1, file, classes: [], diagnostics }, source };
  }
  if (analysis.length === 0) {
    throw new UsageError(`${file} has no class marked with @versioned from "reknit".`);
  }
  const [, className, methodName] = /^([^.]*)(?:\.(.*))?$/s.exec(selection ?? "")!;
  const classes = select(analysis, className, `${file} has no versioned class`).map((owner) => {
    const callable = owner.methods.filter((method) => method.callable);
    const methods = select(callable, methodName, `${owner.name} has no public method`);
    const pairs = methods.flatMap((second) => callable.map((first) => analysePair(first, second)));
    return { ...owner, methods, pairs };
  });
  const places = classes.flatMap((owner) => [
    ...(methodName ? [] : [owner.span]),
    ...owner.methods.flatMap(spansOf),
  ]);
  const relevant = diagnostics.filter(
    ({ span }) => !selection || places.some((place) => encloses(place, span)),
  );
  return { report: { format: 1, file, classes, diagnostics: relevant }, source };
}

function read(file: string): string {
  if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() !== true) {
    throw new UsageError(`There is no file ${file}. Name the source file that holds the class.`);
  }
  // TypeScript's reader knows byte-order marks and UTF-16; Node's says why a read failed.
  return ts.sys.readFile(file) ?? fs.readFileSync(file, "utf8");
}

function select<T extends { name: string }>(
  all: readonly T[],
  name: string | undefined,
  complaint: string,
): readonly T[] {
  if (!name) return all;
  const found = all.filter((item) => item.name === name);
  if (found.length > 0) return found;
  const known = all.map((item) => item.name).join(", ") || "none";
  throw new UsageError(`${complaint} "${name}". It has: ${known}.`);
}

function spansOf(method: MethodAnalysis): Span[] {
  return [method.span, ...method.outsideCalls.map((call) => call.span)];
}

function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
