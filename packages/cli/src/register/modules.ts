import { mayHaveClassDecorator } from "@reknit/compiler/prefilter";
import { isCandidate, toJavaScript } from "../core/compile-file.js";
import { withInlineMap } from "../core/inline-map.js";
import type { Format } from "../core/javascript.js";
import { findUp } from "../core/origin.js";
import { outputOf } from "../core/report.js";
import { soundProjectOf } from "../core/settings.js";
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

/** The code to run for a TypeScript file. */
export function codeOf(
  file: string,
  format: Format,
  source = readSource(file),
): string | undefined {
  const output = outputOf(toJavaScript(file, source, format, "node"));
  return output && withInlineMap(output.code, output.map);
}

/** The same for JavaScript, which another loader may have changed, and have lost a decorator of. */
export function scriptOf(file: string, format: Format, loaded: string): string {
  if (!isCandidate(file, loaded)) return loaded;
  const written = readSource(file);
  return codeOf(file, format, mayHaveClassDecorator(written) ? written : loaded) ?? loaded;
}
