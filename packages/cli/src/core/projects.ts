// Asks TypeScript about configs and imports, and gives answers that can be cached.
import path from "node:path";
import { ts } from "ts-morph";
import { configsInBuildOrder } from "../build/config.js";
import { fromTypeScript } from "../problem.js";
import type { Witness } from "./witness.js";

export interface Project {
  readonly file: string;
  readonly options: ts.CompilerOptions;
  /** Whether tsc would write CommonJS, where a package does not say. */
  readonly isCommonJs: boolean;
  /** Listed only where there is a choice of projects. */
  readonly fileNames: readonly string[];
  readonly error?: string;
}

/** "No inputs were found" and "the files list is empty": here the input is given. */
const noInputs = new Set([18002, 18003]);

/** A config, after those that it refers to. */
export function readProjects(root: string, { readFile, fileExists }: Witness): Project[] {
  const configs = configsInBuildOrder(root, { ...ts.sys, readFile, fileExists });
  const { ES2015, ESNext, Preserve } = ts.ModuleKind;
  return configs.map(({ file, options, fileNames, errors }) => {
    const error = errors.find(({ code }) => !noInputs.has(code));
    const kind = options.module ?? ESNext;
    return {
      file,
      options: { ...options },
      isCommonJs: (kind < ES2015 || kind > ESNext) && kind !== Preserve,
      fileNames: configs.length > 1 ? fileNames : [],
      error: error && fromTypeScript(error).text,
    };
  });
}

/** The file that an import means: `./x.js`, `./x`, a name from `paths`, or a package's types. */
export function resolveSource(
  specifier: string,
  importer: string,
  options: ts.CompilerOptions | undefined,
  files: ts.ModuleResolutionHost,
): { file: string; isInstalled: boolean } | undefined {
  const lenient = { ...options, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const found = ts.resolveModuleName(specifier, importer, lenient, files).resolvedModule;
  const isInstalled = !!found?.isExternalLibraryImport && !specifier.startsWith(".");
  return found && { file: path.resolve(found.resolvedFileName), isInstalled };
}
