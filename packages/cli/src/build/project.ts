import path from "node:path";
import { ts } from "ts-morph";
import { needsCompiling } from "@reknit/compiler/prefilter";
import { fromCompiler, fromTypeScript, isError, type Problem } from "../problem.js";
import { chainInlineMap, chainMaps } from "../source-map.js";
import { displayPath, type Progress } from "../terminal.js";
import type { Config } from "./config.js";
import type { Compiled, Sources } from "./sources.js";
import { checkStoredClasses } from "./stored-classes.js";

export interface ProjectBuild {
  readonly files: number;
  readonly classes: number;
  readonly problems: readonly Problem[];
  /** Text by path. Not to be written if a problem is an error. */
  readonly outputs: ReadonlyMap<string, string>;
}

/** "Cannot find type definition file" and its like matter to a type check only. */
const typeCheckOnly = new Set([2688, 2726, 2727]);

/**
 * Compiles one project in memory. TypeScript emits from a whole program, not file by file, so
 * that const enums, re-exported types and decorator metadata come out as they do from tsc.
 */
export function buildProject(config: Config, sources: Sources, progress: Progress): ProjectBuild {
  const outputs = new Map<string, string>();
  if (config.errors.length > 0) {
    return { files: 0, classes: 0, problems: config.errors.map(fromTypeScript), outputs };
  }
  const createProgram = (options: ts.CompilerOptions, replaced?: Map<string, Compiled>) =>
    ts.createProgram({
      rootNames: config.fileNames,
      projectReferences: config.projectReferences,
      options: withConfigFile(options, config),
      host: sources.host(options, replaced),
    });

  const options: ts.CompilerOptions = {
    ...config.options,
    noCheck: true,
    noEmitOnError: false,
    ignoreDeprecations: "6.0",
  };
  let original = createProgram(options);
  const files = original
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !original.isSourceFileFromExternalLibrary(file));
  const inputs = files.map((file) => file.fileName);
  if (options.rootDir === undefined && inputs.length > 0) {
    // TypeScript 5 infers this folder, and later versions refuse a config where theirs differs.
    options.rootDir = options.composite ? path.dirname(config.file) : commonFolder(inputs);
    original = createProgram(options);
  }

  const problems = [
    ...original.getOptionsDiagnostics().filter(({ code }) => !typeCheckOnly.has(code)),
    ...files.flatMap((file) => original.getSyntacticDiagnostics(file)),
  ].map(fromTypeScript);
  if (problems.length > 0) return { files: files.length, classes: 0, problems, outputs };

  const compiled = new Map<string, Compiled>();
  let classes = 0;
  for (const [index, file] of files.entries()) {
    if (!needsCompiling(file.text, file.fileName)) continue;
    progress.update(`Compiling ${index + 1} of ${files.length}: ${displayPath(file.fileName)}`);
    const result = sources.compile(file.fileName, file.text, options);
    problems.push(...result.diagnostics.map(fromCompiler));
    classes += result.analysis.length;
    if (result.map) compiled.set(file.fileName, result);
  }
  problems.push(...checkStoredClasses(original, compiled).map(fromCompiler));
  if (problems.some(isError) || options.noEmit)
    return { files: files.length, classes, problems, outputs };

  const keep = (name: string, text: string, byteOrderMark: boolean): void => {
    // Build information would tell a later `tsc -b` that it has checked these files.
    if (name === ts.getTsBuildInfoEmitOutputFilePath(options)) return;
    progress.update(`Emitting ${displayPath(name)}`);
    outputs.set(name, byteOrderMark ? `\uFEFF${text}` : text);
  };
  const keepMapped: ts.WriteFileCallback = (name, text, byteOrderMark, _onError, from) => {
    const source = from?.length === 1 ? original.getSourceFile(from[0]!.fileName) : undefined;
    const map = source && compiled.get(source.fileName)?.map;
    if (map && name.endsWith(".map")) text = chainMaps(text, map, source.text);
    else if (map && options.inlineSourceMap) text = chainInlineMap(text, map, source.text);
    keep(name, text, byteOrderMark);
  };

  if (options.declaration || options.composite) {
    // Compiled code does not type-check, so the declarations come from what the user wrote.
    problems.push(
      ...original.emit(undefined, keep, undefined, true).diagnostics.map(fromTypeScript),
    );
  }
  if (!options.emitDeclarationOnly) {
    const isolatedModules = options.isolatedModules || canEmitInIsolation(original, files);
    const program = createProgram(
      { ...options, ...withoutDeclarations, isolatedModules },
      compiled,
    );
    problems.push(...program.emit(undefined, keepMapped).diagnostics.map(fromTypeScript));
  }
  return { files: files.length, classes, problems, outputs };
}

export const withoutDeclarations: ts.CompilerOptions = {
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  declarationDir: undefined,
  isolatedDeclarations: false,
};

/**
 * Without `isolatedModules`, TypeScript works out the type of every property access in case it is a
 * const enum's member. The option changes the output only for those and for scripts.
 */
export function canEmitInIsolation(program: ts.Program, files: readonly ts.SourceFile[]): boolean {
  const hasConstEnum = program.getSourceFiles().some(({ text }) => /\bconst\s+enum\b/.test(text));
  return !hasConstEnum && files.every(ts.isExternalModule);
}

/** The parsed config, which lets a diagnostic point into it, is lost when options are spread. */
function withConfigFile(options: ts.CompilerOptions, config: Config): ts.CompilerOptions {
  return Object.defineProperty({ ...options }, "configFile", { value: config.options.configFile });
}

function commonFolder(files: readonly string[]): string {
  const holds = (folder: string, file: string) =>
    path.relative(folder, file).split(path.sep)[0] !== "..";
  let folder = path.dirname(files[0]!);
  for (const file of files) {
    while (!holds(folder, file)) folder = path.dirname(folder);
  }
  return folder;
}
