// Compiles one file, or finds that in the cache. The loader and every plugin come through here.
import path from "node:path";
import { fileURLToPath } from "node:url";
import type { Compilation } from "@reknit/compiler";
import { mayHaveClassDecorator, needsCompiling } from "@reknit/compiler/prefilter";
import type { Problem } from "../problem.js";
import { remember } from "./cache.js";
import type { Format, JavaScript } from "./javascript.js";
import { toolchain } from "./lazy.js";
import { originOf } from "./origin.js";
import { isTypeScript, projectOf, soundProjectOf } from "./settings.js";
import { Witness } from "./witness.js";

export interface Outcome<Output> {
  /** Absent if the file stays as it is, or has an error. */
  readonly output?: Output;
  readonly problems: readonly Problem[];
  /** The other files whose text had a say. */
  readonly dependencies: readonly string[];
}

export interface Compiled {
  readonly code: string;
  readonly map: NonNullable<Compilation["map"]>;
}

/** Gives the file in its own language, for a tool that strips types itself. */
export function compileFile(file: string, source: string): Outcome<Compiled> {
  if (!isCandidate(file, source)) return { problems: [], dependencies: [] };
  return cached("compile", file, source, (files) => compile(file, source, files));
}

/** Gives JavaScript that can run. Under Jest, that takes a change to every file. */
export function toJavaScript(
  file: string,
  source: string,
  format: Format,
  host: "node" | "jest",
): Outcome<JavaScript> {
  return cached(`${host} ${format}`, file, source, (files) => {
    const { output, problems } = compile(file, source, files);
    const isReady = host === "node" && !isTypeScript(file) && !output;
    if (isReady || problems.some(({ severity }) => severity === "error")) return { problems };
    // A config that a package was published with says nothing of its JavaScript.
    const hasConfig = isTypeScript(file) || !installed.test(file);
    const options = hasConfig ? soundProjectOf(file, files)?.options : undefined;
    const request = { file, source, compiled: output, options, format, host };
    return { output: toolchain().javaScriptOf(request), problems };
  });
}

const installed = /[\\/]node_modules[\\/]/;

/** Reknit's own files are in no node_modules where the package is linked. */
const ownFolder = fileURLToPath(new URL("../../../", import.meta.url));

/** A quick test, by which most files that have nothing to compile skip the cache as well. */
export function isCandidate(file: string, source: string): boolean {
  if (!/\.[cm]?jsx?$/.test(file)) return needsCompiling(source, file);
  const isBuilt = source.includes("reknit.project") || path.resolve(file).startsWith(ownFolder);
  return !isBuilt && !installed.test(file) && needsCompiling(source, file);
}

function cached<Output>(
  job: string,
  file: string,
  source: string,
  work: (files: Witness) => Omit<Outcome<Output>, "dependencies">,
): Outcome<Output> {
  const asker = new Witness();
  // A problem names its file from the current folder.
  const input = [source, originOf(file), process.cwd()];
  const outcome = remember([job, file], input, work, asker);
  return { ...outcome, dependencies: asker.filesRead };
}

function compile(file: string, source: string, files: Witness) {
  if (!isCandidate(file, source)) return { problems: [] };
  const isWanted = isProjectCode(file, files);
  if (!isWanted && !mayHaveClassDecorator(source)) return { problems: [] };

  const { compile, findAliases, fromCompiler } = toolchain();
  const aliases = findAliases(file, source, () => projectOf(file, files)?.options, files);
  const { code, map, diagnostics, analysis } = compile(source, { ...originOf(file), aliases });
  const problems = diagnostics.map(fromCompiler);
  const isUsable = map && (isWanted || analysis.length > 0);
  return { output: isUsable ? { code, map } : undefined, problems };
}

/** JavaScript beside TypeScript is often generated or vendored, so `allowJs` has to say it is not. */
function isProjectCode(file: string, files: Witness): boolean {
  const options = /\.[cm]?jsx?$/.test(file) ? projectOf(file, files)?.options : undefined;
  if (!options) return true;
  const isOutput = !!options.outDir && file.startsWith(path.join(options.outDir, path.sep));
  return !!(options.allowJs ?? options.checkJs) && !isOutput;
}
