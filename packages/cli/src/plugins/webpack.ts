import { fileURLToPath } from "node:url";
import type { Compiler, WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { javaScriptId, Transformer, typeScriptId } from "./transformer.js";

const loader = fileURLToPath(new URL("./webpack-loader.js", import.meta.url));

/** Compiles `@versioned` classes in webpack. */
export default function reknit({ strict = false }: PluginOptions = {}): WebpackPluginInstance {
  return {
    apply({ options, hooks }: Compiler) {
      const transformer = new Transformer(strict);
      hooks.beforeCompile.tap("reknit", () => transformer.refresh());
      for (const enforce of ["pre", "post"] as const) {
        const use = { loader, ident: `reknit-${enforce}`, options: { transformer, enforce } };
        options.module.rules.push({ test: [typeScriptId, javaScriptId], enforce, use: [use] });
      }
    },
  };
}
