import type { ClassAnalysis, Diagnostic } from "./analysis.js";
import { emitModule } from "./emit/module.js";
import { findClasses } from "./front/classes.js";
import { Source } from "./front/source.js";
import { spanOf } from "./front/syntax.js";
import { validate } from "./front/validation.js";
import { ClassGraphs } from "./graph/class-graphs.js";
import { findRegions } from "./graph/regions.js";
import { analyseClass } from "./graph/report.js";
import { mayBeVersioned } from "./prefilter.js";
import { checkScopes } from "./scope-check.js";

export interface CompileOptions {
  /** Names the file in diagnostics and the source map; its extension picks the syntax. */
  readonly fileName?: string;
}

export interface SourceMap {
  readonly version: number;
  readonly sources: string[];
  readonly sourcesContent?: (string | null)[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Compilation {
  /** TypeScript, with types left in. Not to be used if a diagnostic is an error. */
  readonly code: string;
  /** `null` when the code is the source, unchanged. */
  readonly map: SourceMap | null;
  readonly diagnostics: Diagnostic[];
  readonly analysis: ClassAnalysis[];
}

/** Compiles the versioned classes of one file. It reads no other, so no other can outdate it. */
export function compile(
  text: string,
  { fileName = "module.ts" }: CompileOptions = {},
): Compilation {
  const unchanged = { code: text, map: null, diagnostics: [], analysis: [] };
  if (!mayBeVersioned(text)) return unchanged;

  const source = new Source(fileName, text);
  const { diagnostics } = source;
  const classes = source.failed ? [] : findClasses(source);
  for (const compiled of classes) validate(source, compiled);
  const [first] = classes;
  if (!first || source.failed) return { ...unchanged, diagnostics };

  const graphs = classes.map((compiled) => new ClassGraphs(source, compiled));
  const regions = findRegions(source, graphs);
  const analysis = graphs
    .filter(({ compiled }) => compiled.decorator)
    .map((each) => analyseClass(source, each, regions));

  const output = emitModule(source, graphs, regions);
  const code = output.text.toString();
  const fault = checkScopes(code, fileName, output.names);
  if (fault) source.report("compiler-bug", spanOf(first.node), fault);

  const map = output.text.generateMap({
    source: fileName,
    hires: "boundary",
    includeContent: true,
  });
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { code, map: { ...map }, diagnostics, analysis };
}
