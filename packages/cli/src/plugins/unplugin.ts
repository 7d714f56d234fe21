import { createUnplugin, type UnpluginOptions } from "unplugin";
import { projectOf } from "../core/settings.js";
import type { PluginOptions } from "./options.js";
import { javaScriptId, type Tool, Transformer, typeScriptId } from "./transformer.js";

export const unplugin = createUnplugin<PluginOptions | undefined, false>(
  ({ strict = false } = {}, { framework }): UnpluginOptions => {
    const transformer = new Transformer(strict);
    const filter = { id: [typeScriptId, javaScriptId] };

    function load(this: Tool, file: string) {
      const isForTypeScript = typeScriptId.test(file) || projectOf(file)?.options.allowJs;
      if (isForTypeScript) return transformer.toJavaScript(this, { file, forcesModule: true });
    }

    function transform(this: Tool, source: string, id: string) {
      return transformer.transform(this, source, id);
    }

    // Rollup's TypeScript plugin reads from the disk, past any transform, so we load first.
    if (framework === "rollup") {
      const hook = { order: "pre", filter, handler: load };
      const scripts = { order: "pre", filter: { id: javaScriptId }, handler: transform };
      return {
        name: "reknit",
        buildStart: () => transformer.refresh(),
        load: hook,
        transform: scripts,
      };
    }
    return {
      name: "reknit",
      enforce: "pre",
      transform: { filter, handler: transform },
      esbuild: {
        onLoadFilter: /\.[cm]?[jt]sx?$/,
        loader: (_code, id) => (javaScriptId.test(id) ? "jsx" : id.endsWith(".tsx") ? "tsx" : "ts"),
      },
    };
  },
);
