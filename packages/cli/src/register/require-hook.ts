import Module, { createRequire } from "node:module";
import { sourceFor } from "./specifiers.js";

/** The import hooks have a thread of their own, so this one loads TypeScript only for `require`. */
function files(): typeof import("./typescript-files.js") {
  return createRequire(import.meta.url)("./typescript-files.js");
}

/** Node 20 has no public hooks for `require`. These are the ones every loader uses. */
interface CommonJsLoader {
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, typeof load>;
}

interface CompilableModule {
  _compile(code: string, file: string): void;
}

function load(module: CompilableModule, file: string): void {
  module._compile(files().load(file, "commonjs"), file);
}

export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const file = sourceFor(request, parent?.filename, (...args) => files().resolve(...args));
    return resolveFilename.call(this, file ?? request, parent, ...rest);
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    // A loader that comes later, such as tsx, would replace the hook and not call it.
    Object.defineProperty(loader._extensions, extension, {
      get: () => load,
      set: () => {},
      configurable: true,
    });
  }
}
