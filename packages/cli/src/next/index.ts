import { fileURLToPath } from "node:url";
import { release } from "@reknit/runtime/release";
import type { Configuration } from "webpack";
import type { PluginOptions } from "../plugins/options.js";

/** As much of Next's config as this needs. */
interface Config {
  readonly serverExternalPackages?: string[];
  readonly transpilePackages?: string[];
  readonly turbopack?: { readonly rules?: Record<string, unknown> };
  readonly webpack?: (config: Configuration, context: { nextRuntime?: string }) => Configuration;
}

const loader = fileURLToPath(new URL("./loader.js", import.meta.url));

/** Makes a Next.js config, or a function that gives one, compile `@versioned` classes. */
export default function withReknit<NextConfig extends object>(
  config: NextConfig = {} as NextConfig,
  options: PluginOptions = {},
): NextConfig {
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => object | Promise<object>;
    const wrapped = async (...args: unknown[]) => withReknit(await make(...args), options);
    return wrapped as NextConfig;
  }
  if (config instanceof Promise) return config.then((it) => withReknit(it, options)) as NextConfig;

  const { serverExternalPackages = [], transpilePackages, turbopack, webpack } = config as Config;
  // With the release among the options, an upgrade outdates what the bundler has cached.
  const use = { loader, options: { strict: options.strict ?? false, release } };
  const condition = { all: ["node", { not: "foreign" }, { content: /\b(class|const)\b/ }] };
  const ours = { "*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}": { condition, loaders: [use] } };
  const isBundled = transpilePackages?.includes("reknit");
  return {
    ...config,
    serverExternalPackages: [...serverExternalPackages, ...(isBundled ? [] : ["reknit"])],
    turbopack: { ...turbopack, rules: { ...ours, ...turbopack?.rules } },
    webpack(bundler, context) {
      if (context.nextRuntime === "nodejs") {
        const test = /\.[cm]?[jt]sx?$/;
        bundler.module?.rules?.push({ test, exclude: /node_modules/, enforce: "pre", use });
      }
      return webpack ? webpack(bundler, context) : bundler;
    },
  } satisfies Config;
}
