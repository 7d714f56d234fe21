import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

export function isTypeScript(file: string | null | undefined): file is string {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file ?? "");
}

/** The import hooks run on a thread of their own. Only a thread that needs TypeScript loads it. */
export function typeScriptFiles(): typeof import("./typescript-files.js") {
  return require("./typescript-files.js");
}

/** The TypeScript file that an import means, if any. JavaScript gets one only for a missing file. */
export function sourceFor(specifier: string, importer: string | undefined): string | undefined {
  if (isTypeScript(importer)) return typeScriptFiles().resolve(specifier, importer);
  if (!importer || !/^\..*\.[cm]?js$/.test(specifier)) return undefined;
  const file = path.resolve(path.dirname(importer), specifier);
  const source = file.replace(/js$/, "ts");
  return !fs.existsSync(file) && fs.existsSync(source) ? source : undefined;
}
