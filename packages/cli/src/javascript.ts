import { ts } from "ts-morph";
import { fromTypeScript } from "./problem.js";
import { chainMaps } from "./source-map.js";

export type Format = "module" | "commonjs";

export interface JavaScript {
  readonly code: string;
  /** It leads to what the user wrote. */
  readonly map: string;
}

/** Turns one file, as written or as compiled, into JavaScript, and reads no other. */
export function stripTypes(
  fileName: string,
  source: string,
  compiled: { code: string; map: object } | undefined,
  options: ts.CompilerOptions = {},
  format: Format,
): JavaScript {
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(compiled?.code ?? source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      ...inMemory(options),
      module: format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS,
      // A file with a top-level await and no import is a module too.
      moduleDetection: ts.ModuleDetectionKind.Force,
    },
  });
  const syntaxErrors = diagnostics!.filter(({ file }) => file !== undefined).map(fromTypeScript);
  if (syntaxErrors.length > 0) {
    throw new SyntaxError(syntaxErrors.map(({ text }) => text).join("\n\n"));
  }
  return mapped(outputText, sourceMapText!, source, compiled?.map);
}

/** A project's options, for output that goes to Node or a bundler and not to the disk. */
export function inMemory(options: ts.CompilerOptions): ts.CompilerOptions {
  const { ES2022, ESNext } = ts.ScriptTarget;
  return {
    ...options,
    // ESNext would leave in decorators and `using`, which Node and Rollup cannot parse.
    target: (options.target ?? ESNext) === ESNext ? ES2022 : options.target,
    sourceMap: true,
    inlineSourceMap: false,
    inlineSources: true,
    sourceRoot: undefined,
    mapRoot: undefined,
    outDir: undefined,
    rootDir: undefined,
  };
}

export function mapped(
  code: string,
  map: string,
  source: string,
  earlier?: object | null,
): JavaScript {
  return {
    // Rollup warns of the `this` with which TypeScript's helpers look for a global copy.
    code: code
      .slice(0, code.lastIndexOf("//# sourceMappingURL="))
      .replace(/^(var (__\w+) = )\(this && this\.\2\) \|\| /gm, "$1"),
    map: earlier ? chainMaps(map, earlier, source) : map,
  };
}
