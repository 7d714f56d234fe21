// Runs before a file's other loaders, and again after them. Compiled code does not type-check, and
// ts-loader builds its program anew for each file that differs from the disk. So where it checks
// types it gets the file as written, and its output is replaced. Any other loader gets ours.
import { fileURLToPath } from "node:url";
import type { LoaderContext } from "webpack";
import { toolOf, type Transformer } from "./transformer.js";

type Context = LoaderContext<{ transformer: Transformer; enforce: "pre" | "post" }>;

interface TsLoaderOptions {
  readonly transpileOnly?: boolean;
  readonly happyPackMode?: boolean;
  readonly configFile?: string;
  readonly compilerOptions?: object;
  readonly getCustomTransformers?: unknown;
}

const self = fileURLToPath(import.meta.url);

export default function loader(this: Context, code: string, map?: string, meta?: never): void {
  const result = run(this, code);
  if (result) this.callback(null, result.code, result.map as never);
  else this.callback(null, code, map, meta);
}

function run(context: Context, source: string) {
  const { transformer, enforce } = context.getOptions();
  const file = context.resourcePath;
  const tool = toolOf(context);
  const others = context.loaders.filter(({ path }) => path !== self);
  const tsLoader = others.find(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  const options = (tsLoader?.options ?? {}) as TsLoaderOptions;
  const checksTypes = tsLoader && !options.transpileOnly && !options.happyPackMode;
  const doesMore = others.length > 1 || options.getCustomTransformers || options.compilerOptions;

  if (checksTypes && !doesMore) {
    const request = { file, forcesModule: false, configName: options.configFile };
    const emitted = enforce === "post" && transformer.toJavaScript(tool, request);
    return emitted && { ...emitted, map: { ...JSON.parse(emitted.map), sources: [file] } };
  }
  if (enforce === "post") return undefined;
  const compiled = transformer.transform(tool, source, file);
  if (!checksTypes) return compiled;

  // A file that is not compiled itself would still be checked against those that are.
  const { code, map } = compiled ?? { code: source, map: lineByLine(file, source) };
  return {
    code: `// @ts-nocheck\n${code.replace(/^#!/, "//")}`,
    map: { ...map, mappings: `;${map.mappings}` },
  };
}

function lineByLine(file: string, source: string) {
  const mappings = `AAAA${";AACA".repeat(source.split("\n").length - 1)}`;
  return { version: 3, names: [], sources: [file], sourcesContent: [source], mappings };
}
