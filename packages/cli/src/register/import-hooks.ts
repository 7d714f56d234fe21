import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isTypeScript, sourceFor } from "./specifiers.js";
import * as files from "./typescript-files.js";

const pathOf = (url?: string) => (url?.startsWith("file:") ? fileURLToPath(url) : undefined);

export const resolve: ResolveHook = (specifier, context, next) => {
  const [, name = "", query = ""] = /^(.[^?#]*)(.*)$/s.exec(specifier) ?? [];
  const file = sourceFor(name, pathOf(context.parentURL), files.resolve);
  return next(file ? pathToFileURL(file).href + query : specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const file = pathOf(url);
  if (!isTypeScript(file)) return next(url, context);
  const format = files.formatOf(file);
  // With no source, Node hands the file to `require`, and so to our other hook.
  const source = format === "module" ? files.load(file, format) : undefined;
  return { format, source, shortCircuit: true };
};
