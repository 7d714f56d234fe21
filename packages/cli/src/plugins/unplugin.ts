import { readFile } from "node:fs/promises";
import {
  createUnplugin,
  type UnpluginBuildContext,
  type UnpluginContext,
  type UnpluginOptions,
} from "unplugin";
import { needsCompiling } from "@reknit/compiler/prefilter";
import { originOf } from "../origin.js";
import type { PluginOptions } from "./options.js";

type Context = UnpluginBuildContext & UnpluginContext;

const typeScriptId = /\.[cm]?tsx?(?:\?|$)/;

/**
 * The compiler reads one file at a time, so a bundler's own caching and watching are right as they
 * are. It is loaded when the first file needs it.
 */
export const unplugin = createUnplugin<PluginOptions | undefined, false>(
  ({ strict = false } = {}, { framework }): UnpluginOptions => {
    async function compileFile(context: Context, source: string, id: string) {
      if (!needsCompiling(source, id)) return undefined;
      const { compile } = await import("@reknit/compiler");
      const { fromCompiler, isError } = await import("../problem.js");
      const fileName = id.replace(/(?<=\.[cm]?tsx?)\?.*/, "");
      const { code, map, diagnostics } = compile(source, originOf(fileName));
      const errors: string[] = [];
      for (const problem of diagnostics.map(fromCompiler)) {
        if (strict || isError(problem)) errors.push(problem.text);
        else context.warn(problem.text);
      }
      if (errors.length > 0) return void context.error(errors.join("\n\n"));
      if (!map) return undefined;
      const { version, names, mappings } = map;
      const sources = { sources: [fileName], sourcesContent: [source] };
      return { code, map: { version, names: [...names], mappings, ...sources } };
    }

    async function transform(this: Context, source: string, id: string) {
      const compiled = await compileFile(this, source, id);
      if (!compiled || framework !== "webpack") return compiled;
      // ts-loader type-checks what it is handed, and compiled code does not type-check.
      return {
        code: `// @ts-nocheck\n${compiled.code.replace(/^#!/, "//")}`,
        map: { ...compiled.map, mappings: `;${compiled.map.mappings}` },
      };
    }

    /** Rollup's TypeScript plugin reads from the disk, past any transform, so we load first. */
    async function load(this: Context, id: string) {
      const source = await readFile(id, "utf8").catch(() => undefined);
      const compiled = source === undefined ? undefined : await compileFile(this, source, id);
      if (!compiled) return undefined;
      const { stripTypes } = await import("../javascript.js");
      const { NearestConfigs } = await import("../nearest-configs.js");
      const config = new NearestConfigs().of(id);
      for (const file of [id, ...(config?.readFrom ?? [])]) this.addWatchFile(file);
      return stripTypes(id, source!, compiled, config?.options, "module");
    }

    const filter = { id: typeScriptId };
    if (framework === "rollup") {
      const hook = { order: "pre", filter, handler: load };
      return { name: "reknit", load: hook };
    }
    return {
      name: "reknit",
      enforce: "pre",
      transform: { filter, handler: transform },
      esbuild: {
        onLoadFilter: typeScriptId,
        loader: (_code, id) => (id.endsWith(".tsx") ? "tsx" : "ts"),
      },
    };
  },
);
