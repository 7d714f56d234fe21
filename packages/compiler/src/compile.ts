import type { ClassAnalysis, Diagnostic } from "./analysis.js";
import { type Emitted, emitModule, type Module } from "./emit/module.js";
import { pathFinder } from "./emit/paths.js";
import { findClasses } from "./front/classes.js";
import { warnOfArgumentIdentity } from "./front/argument-identity.js";
import { warnOfHazards } from "./front/hazards.js";
import { findPlainClasses } from "./front/plain-classes.js";
import { Source } from "./front/source.js";
import { spanOf } from "./front/syntax.js";
import { validate } from "./front/validation.js";
import { ClassGraphs } from "./graph/class-graphs.js";
import { findRegions } from "./graph/regions.js";
import { analyseClass } from "./graph/report.js";
import { mayBeVersioned, needsCompiling } from "./prefilter.js";
import { checkMembers, checkScopes } from "./scope-check.js";

export interface CompileOptions {
  /** Names the file in diagnostics and the source map; its extension picks the syntax. */
  readonly fileName?: string;
  /**
   * The file's path from the nearest package.json, with forward slashes. It tells stored classes
   * of one name apart, and a class that is evaluated again from another. The default is the last
   * part of `fileName`, which does only the first.
   */
  readonly path?: string;
  /** The name in that package.json, which tells files of one path apart. */
  readonly packageName?: string;
  /**
   * Reknit's name for each import that another module passes on, by how the file writes it:
   * `{ stored: "versioned", "db.onDiscard": "onDiscard" }`.
   */
  readonly aliases?: Readonly<Record<string, string>>;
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

/**
 * Compiles the versioned classes of one file, and declares its other classes and its constants to
 * the runtime. It reads no other file, so no other can outdate it.
 */
export function compile(text: string, options: CompileOptions = {}): Compilation {
  const { fileName = "module.ts", packageName = "", aliases = {} } = options;
  const { path = fileName.split(/[\\/]/).at(-1)! } = options;
  const unchanged = { code: text, map: null, diagnostics: [], analysis: [] };
  const isMarked = mayBeVersioned(text) || Object.values(aliases).includes("versioned");
  if (!isMarked && !needsCompiling(text, fileName)) return unchanged;

  const source = new Source(fileName, text, aliases);
  const { diagnostics } = source;
  if (source.failed && !isMarked) return unchanged;
  const classes = source.failed || !isMarked ? [] : findClasses(source);
  for (const compiled of classes) validate(source, compiled);
  if (source.failed) return { ...unchanged, diagnostics };

  for (const { node } of classes) {
    warnOfHazards(source, node);
    warnOfArgumentIdentity(source, node);
  }
  const inPlace = classes.map((compiled) => new ClassGraphs(source, compiled));
  const regions = findRegions(source, inPlace);
  const plain = findPlainClasses(source, classes).map((each) => new ClassGraphs(source, each));

  const origin = { path, packageName, isKnown: options.path !== undefined };
  const emitted = emit({ source, origin, inPlace, regions, plain });
  if (!emitted || emitted.code === text) return { ...unchanged, diagnostics };
  const { code, mappings, procedures } = emitted;
  const analysis = inPlace
    .filter(({ compiled }) => compiled.decorator)
    .map((each) => analyseClass(source, each, regions, pathFinder(source, regions, procedures)));
  const map = { version: 3, sources: [fileName], sourcesContent: [text], names: [], mappings };
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { code, map, diagnostics, analysis };
}

/** A fault of the compiler's in a plain class costs it its twin, and never fails the build. */
function emit(module: Module): Emitted | undefined {
  const { source, inPlace } = module;
  let fault: string | undefined;
  for (const withTwins of [true, false]) {
    try {
      const emitted = emitModule(module, withTwins);
      fault = faultIn(emitted, module);
      if (!fault) return emitted;
    } catch (error) {
      fault = String(error);
    }
  }
  if (inPlace[0]) source.report("compiler-bug", spanOf(inPlace[0].compiled.node), fault!);
  return undefined;
}

function faultIn({ code, names, members }: Emitted, { source, inPlace }: Module) {
  const { fileName } = source;
  if (inPlace.length > 0) return checkScopes(code, fileName, names);
  // Most files are plain, and Babel would take a fifth of their build. It gets what needs it.
  return (
    new Source(fileName, code).diagnostics[0]?.message ?? checkMembers(members, fileName, names)
  );
}
