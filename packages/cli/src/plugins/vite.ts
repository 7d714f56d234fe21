import type { Plugin } from "vite";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Compiles `@versioned` classes in Vite. */
export default function reknit(options?: PluginOptions): Plugin {
  return unplugin.vite(options);
}
