import Module from "node:module";
import { isTypeScript, typeScriptFiles } from "./on-demand.js";

/** Node 20 has no public hooks for `require`. These are the ones every loader uses. */
interface CommonJsLoader {
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, (module: CompilableModule, file: string) => void>;
}

interface CompilableModule {
  _compile(code: string, file: string): void;
}

export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...rest) {
    const importer = parent?.filename;
    const file = isTypeScript(importer) ? typeScriptFiles().resolve(request, importer) : undefined;
    return resolveFilename.call(this, file ?? request, parent, ...rest);
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    loader._extensions[extension] = (module, file) => {
      module._compile(typeScriptFiles().load(file, "commonjs"), file);
    };
  }
}
