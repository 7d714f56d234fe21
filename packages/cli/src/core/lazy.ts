import { createRequire } from "node:module";

/** Hooks for `require`, and Jest, cannot wait for an import. */
export function toolchain(): typeof import("./toolchain.js") {
  return createRequire(import.meta.url)("./toolchain.js");
}
