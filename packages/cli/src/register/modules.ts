import { isCandidate, toJavaScript } from "../core/compile-file.js";
import { withInlineMap } from "../core/inline-map.js";
import type { Format } from "../core/javascript.js";
import { findUp } from "../core/origin.js";
import { outputOf } from "../core/report.js";
import { isTypeScript, soundProjectOf } from "../core/settings.js";
import { readSource } from "../core/witness.js";

/** For a TypeScript file. */
export function formatOf(file: string): Format {
  if (file.endsWith(".mts")) return "module";
  if (file.endsWith(".cts")) return "commonjs";
  const manifest = findUp(file, "package.json");
  const type: unknown = manifest && JSON.parse(readSource(manifest)).type;
  if (type === "module" || type === "commonjs") return type;
  // The package does not say, so the file gets the format that tsc would give it.
  return soundProjectOf(file)?.isCommonJs ? "commonjs" : "module";
}

export function isOwnJavaScript(file: string | undefined): file is string {
  return /^(?!.*[\\/]node_modules[\\/]).*\.[cm]?js$/.test(file ?? "");
}

/** The code to run for a file. JavaScript may have none, and then runs as it is. */
export function codeOf(file: string, format: Format): string | undefined {
  const source = readSource(file);
  if (!isTypeScript(file) && !isCandidate(file, source)) return undefined;
  const output = outputOf(toJavaScript(file, source, format, "node"));
  return output && withInlineMap(output.code, output.map);
}
