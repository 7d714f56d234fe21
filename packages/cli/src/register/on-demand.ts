import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export function isTypeScript(file: string | null | undefined): file is string {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file ?? "");
}

/** The import hooks run on a thread of their own. Only a thread that needs TypeScript loads it. */
export function typeScriptFiles(): typeof import("./typescript-files.js") {
  return require("./typescript-files.js");
}
