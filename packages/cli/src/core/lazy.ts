import { createRequire } from "node:module";

type Toolchain = typeof import("./toolchain.js");

const NOT_LOADED = Symbol("not loaded");
let loaded: Toolchain | undefined;
let canWait = false;

/** Hooks for `require`, and Jest, cannot wait for an import. */
export function toolchain(): Toolchain {
  if (!loaded && canWait) throw NOT_LOADED;
  return (loaded ??= createRequire(import.meta.url)("./toolchain.js") as Toolchain);
}

/**
 * For the thread of the import hooks, where Node 22 cannot `require` an ES module. If the work turns
 * out to need the toolchain, it is begun again once that is imported.
 */
export async function patiently<T>(work: () => T): Promise<T> {
  canWait = true;
  try {
    return work();
  } catch (error) {
    if (error !== NOT_LOADED) throw error;
  } finally {
    canWait = false;
  }
  loaded = await import("./toolchain.js");
  return work();
}
