import type { Plugin } from "esbuild";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Compiles `@versioned` classes in esbuild. */
export default function reknit(options?: PluginOptions): Plugin {
  return unplugin.esbuild(options);
}
