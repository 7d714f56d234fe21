import fs from "node:fs";
import path from "node:path";
import { remember } from "../core/cache.js";
import { toolchain } from "../core/lazy.js";
import { isTypeScript, soundProjectOf } from "../core/settings.js";

/** The TypeScript file that an import means, if any. From JavaScript, only a missing file. */
export function sourceFor(specifier: string, importer: string | undefined): string | undefined {
  if (isTypeScript(importer)) return resolve(specifier, importer);
  if (!importer || !/^\..*\.[cm]?js$/.test(specifier)) return undefined;
  const file = path.resolve(path.dirname(importer), specifier);
  const source = file.replace(/js$/, "ts");
  return !fs.existsSync(file) && fs.existsSync(source) ? source : undefined;
}

function resolve(specifier: string, importer: string): string | undefined {
  const options = soundProjectOf(importer)?.options;
  if (!/^[.#]/.test(specifier) && !options?.paths && !options?.baseUrl) return undefined;
  const siblings = path.join(path.dirname(importer), "*");
  const found = remember(["resolve", siblings, specifier], options, (files) =>
    toolchain().resolveSource(specifier, importer, options, files),
  );
  // Packages are left to Node, which knows the conditions in force.
  return found && !found.isInstalled && isTypeScript(found.file) ? found.file : undefined;
}
