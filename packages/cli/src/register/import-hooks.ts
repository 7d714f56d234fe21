import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { patiently } from "../core/lazy.js";
import { isTypeScript } from "../core/settings.js";
import { codeOf, formatOf, isOwnJavaScript, scriptOf } from "./modules.js";
import { sourceFor } from "./specifiers.js";

const pathOf = (url?: string) => (url?.startsWith("file:") ? fileURLToPath(url) : undefined);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const [, name = "", query = ""] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const file = await patiently(() => sourceFor(name, pathOf(context.parentURL)));
  return next(file ? pathToFileURL(file).href + query : specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const file = pathOf(url);
  if (isOwnJavaScript(file)) {
    const loaded = await next(url, context);
    if (loaded.format !== "module") return loaded;
    const { source } = loaded;
    const text = typeof source === "string" ? source : new TextDecoder().decode(source);
    return { ...loaded, source: await patiently(() => scriptOf(file, "module", text)) };
  }
  if (!isTypeScript(file)) return next(url, context);
  const format = await patiently(() => formatOf(file));
  // `tsx watch` watches the files that its own hook has seen. What that makes of them is not used.
  await Promise.allSettled([next(url, { ...context, format })]);
  // With no source, Node hands the file to `require`, and so to our other hook.
  const source = format === "module" ? await patiently(() => codeOf(file, format)) : undefined;
  return { format, source, shortCircuit: true };
};
