import { compileFile } from "../core/compile-file.js";
import { withInlineMap } from "../core/inline-map.js";
import { outputOf } from "../core/report.js";
import { readSource } from "../core/witness.js";

/** As much of Bun's interface as this needs. */
declare const Bun: {
  plugin(plugin: { name: string; setup(build: Builder): void }): void;
};

interface Builder {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object): void;
}

export function hookBun(): void {
  const filter = /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?[jt]sx?$/;
  Bun.plugin({ name: "reknit", setup: (build) => build.onLoad({ filter }, load) });
}

function load({ path }: { path: string }): object {
  const source = readSource(path);
  const output = outputOf(compileFile(path, source));
  const contents = output ? withInlineMap(output.code, JSON.stringify(output.map)) : source;
  return {
    contents,
    loader: /\.[cm]?ts$/.test(path) ? "ts" : path.endsWith("tsx") ? "tsx" : "jsx",
  };
}
