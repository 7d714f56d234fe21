import { toJavaScript } from "../core/compile-file.js";
import { withInlineMap } from "../core/inline-map.js";
import { outputOf } from "../core/report.js";
import { digestOf } from "../core/witness.js";

/** As much of Jest's `TransformOptions` as this needs. */
interface Options {
  readonly supportsStaticESM: boolean;
  readonly instrument: boolean;
  readonly configString: string;
}

function outcomeOf(source: string, file: string, { supportsStaticESM }: Options) {
  const format = supportsStaticESM ? "module" : "commonjs";
  // Coverage is collected from files that nothing imports, and declarations may be among them.
  const [name, text] = /\.d\.[cm]?ts$/.test(file)
    ? [file.replace(/\.d\./, "-d."), ""]
    : [file, source];
  return toJavaScript(name, text, format, "jest");
}

/** A Jest transformer for TypeScript and JavaScript, which compiles `@versioned` classes. */
export default {
  process(source: string, file: string, options: Options): { code: string } {
    const { code, map } = outputOf(outcomeOf(source, file, options))!;
    // Only an inline map serves Jest for both stacks and coverage.
    return { code: withInlineMap(code, map) };
  },

  /** Our own cache knows all that the output depends on, so the output is the key. */
  getCacheKey(source: string, file: string, options: Options): string {
    const { instrument, configString } = options;
    const parts = [outcomeOf(source, file, options), file, instrument, configString];
    return digestOf(JSON.stringify(parts))!;
  },
};
