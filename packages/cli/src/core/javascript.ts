import { mayHaveClassDecorator } from "@reknit/compiler/prefilter";
import { ts } from "ts-morph";
import { hoistMocks } from "../jest/hoist.js";
import { fromTypeScript } from "../problem.js";
import { chainMaps } from "../source-map.js";

export type Format = "module" | "commonjs";

export interface JavaScript {
  readonly code: string;
  /** It leads to what the user wrote. */
  readonly map: string;
}

interface Request {
  readonly file: string;
  readonly source: string;
  readonly compiled: { code: string; map: object } | undefined;
  readonly options: ts.CompilerOptions | undefined;
  readonly format: Format;
  readonly host?: "node" | "jest";
}

/** Turns one file, as written or as compiled, into JavaScript, and reads no other. */
export function javaScriptOf(request: Request): JavaScript {
  const { file, source, compiled, options = {}, format, host } = request;
  const isScript = /\.[cm]?jsx?$/.test(file);
  const isForJest = host === "jest";
  // TypeScript would make a script strict.
  if (isScript && compiled && !isForJest && !mayHaveClassDecorator(compiled.code)) {
    return { code: compiled.code, map: JSON.stringify(compiled.map) };
  }
  const { JsxEmit, ModuleDetectionKind, ModuleKind } = ts;
  const keepsJsx = [JsxEmit.Preserve, JsxEmit.ReactNative, undefined].includes(options.jsx);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(compiled?.code ?? source, {
    // TypeScript leaves an .mjs file a module, whatever it is told.
    fileName: isForJest ? file.replace(/\.m(?=[jt]s$)/, ".") : file,
    reportDiagnostics: true,
    transformers: isForJest ? { before: [hoistMocks] } : undefined,
    compilerOptions: {
      ...inMemory(options),
      ...(isForJest && keepsJsx && { jsx: JsxEmit.ReactJSX }),
      module: format === "module" ? ModuleKind.ESNext : ModuleKind.CommonJS,
      // A file with a top-level await and no import is a module too.
      moduleDetection: isScript ? ModuleDetectionKind.Legacy : ModuleDetectionKind.Force,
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
