import { createUnplugin, type UnpluginOptions } from "unplugin";
import type { PluginOptions } from "./options.js";
import { type Tool, Transformer, typeScriptId } from "./transformer.js";

export const unplugin = createUnplugin<PluginOptions | undefined, false>(
  ({ strict = false } = {}, { framework }): UnpluginOptions => {
    const transformer = new Transformer(strict);
    const filter = { id: typeScriptId };

    function load(this: Tool, file: string) {
      return transformer.toJavaScript(this, { file, forcesModule: true });
    }

    function transform(this: Tool, source: string, id: string) {
      return transformer.toTypeScript(this, source, id);
    }

    // Rollup's TypeScript plugin reads from the disk, past any transform, so we load first.
    if (framework === "rollup") {
      const hook = { order: "pre", filter, handler: load };
      return { name: "reknit", buildStart: () => transformer.refresh(), load: hook };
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
