import { ts } from "ts-morph";
import { fromTypeScript } from "./problem.js";
import { chainMaps } from "./source-map.js";

export type Format = "module" | "commonjs";

/** Turns one file, as written or as compiled, into JavaScript with a map to what was written. */
export function stripTypes(
  fileName: string,
  source: string,
  compiled: { code: string; map: object } | undefined,
  options: ts.CompilerOptions = {},
  format: Format,
): { code: string; map: string } {
  const { ES2022, ESNext } = ts.ScriptTarget;
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(compiled?.code ?? source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      ...options,
      module: format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      // ESNext would leave in decorators and `using`, which Node and Rollup cannot parse.
      target: (options.target ?? ESNext) === ESNext ? ES2022 : options.target,
      // A file with a top-level await and no import is a module too.
      moduleDetection: ts.ModuleDetectionKind.Force,
      sourceMap: true,
      inlineSourceMap: false,
      inlineSources: true,
      sourceRoot: undefined,
      mapRoot: undefined,
      outDir: undefined,
      rootDir: undefined,
    },
  });
  const syntaxErrors = diagnostics!.filter(({ file }) => file !== undefined).map(fromTypeScript);
  if (syntaxErrors.length > 0) {
    throw new SyntaxError(syntaxErrors.map(({ text }) => text).join("\n\n"));
  }
  return {
    code: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    map: compiled ? chainMaps(sourceMapText!, compiled.map, source) : sourceMapText!,
  };
}
