import type { WebpackPluginInstance } from "webpack";
import type { PluginOptions } from "./options.js";
import { unplugin } from "./unplugin.js";

/** Compiles `@versioned` classes in webpack. */
export default function reknit(options?: PluginOptions): WebpackPluginInstance {
  return unplugin.webpack(options);
}
