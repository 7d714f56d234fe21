import type { Plugin } from "rollup";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Compiles `@versioned` classes in Rollup. */
export default function reknit(options?: PluginOptions): Plugin {
  return unplugin.rollup(options);
}
