import fs from "node:fs";
import path from "node:path";
import { ts } from "ts-morph";
import { compile } from "@reknit/compiler";
import { type Format, stripTypes } from "../javascript.js";
import { NearestConfigs } from "../nearest-configs.js";
import { originOf } from "../origin.js";
import { fromCompiler, isError } from "../problem.js";
import { withInlineMap } from "../source-map.js";
import { isTypeScript } from "./specifiers.js";

const configs = new NearestConfigs();

/** The TypeScript file that an import means, if any: `./x.js`, `./x`, or a name from `paths`. */
export function resolve(specifier: string, importer: string): string | undefined {
  const options = configs.of(importer)?.options;
  if (!/^[.#]/.test(specifier) && !options?.paths && !options?.baseUrl) return undefined;
  const lenient = { ...options, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const found = ts.resolveModuleName(specifier, importer, lenient, ts.sys).resolvedModule;
  // Packages are left to Node, which knows the conditions in force.
  if (found?.isExternalLibraryImport && !specifier.startsWith(".")) return undefined;
  return isTypeScript(found?.resolvedFileName) ? path.resolve(found.resolvedFileName) : undefined;
}

export function formatOf(file: string): Format {
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  const manifest = ts.findConfigFile(path.dirname(file), ts.sys.fileExists, "package.json");
  const type: unknown = manifest && JSON.parse(read(manifest)).type;
  if (type === "module" || type === "commonjs") return type;
  // The package does not say, so the file gets the format that tsc would give it.
  const { ES2015, ESNext, Preserve } = ts.ModuleKind;
  const kind = configs.of(file)?.options.module ?? ESNext;
  return (kind >= ES2015 && kind <= ESNext) || kind === Preserve ? "module" : "commonjs";
}

export function load(file: string, format: Format): string {
  const source = read(file);
  const compiled = compileOrThrow(source, file);
  const { code, map } = stripTypes(file, source, compiled, configs.of(file)?.options, format);
  return withInlineMap(code, map);
}

function compileOrThrow(source: string, fileName: string) {
  const { code, map, diagnostics } = compile(source, originOf(fileName));
  const problems = diagnostics.map(fromCompiler);
  const report = problems.map(({ text }) => `${text}\n`).join("\n");
  if (problems.some(isError)) throw new Error(report);
  // The console of the hooks' thread loses what it holds when the program ends quickly.
  if (report) fs.writeSync(2, `${report}\n`);
  return map ? { code, map } : undefined;
}

function read(file: string): string {
  // TypeScript's reader knows byte-order marks and UTF-16; Node's says why a read failed.
  return ts.sys.readFile(file) ?? fs.readFileSync(file, "utf8");
}
