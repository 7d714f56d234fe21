import Module from "node:module";
import { codeOf, isOwnJavaScript, scriptOf } from "./modules.js";
import { sourceFor } from "./specifiers.js";

type Load = (module: CompilableModule, file: string) => void;

/** Node 20 has no public hooks for `require`. These are the ones every loader uses. */
interface CommonJsLoader {
  _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
  _extensions: Record<string, Load | undefined>;
}

interface CompilableModule {
  _compile(code: string, file: string, ...rest: unknown[]): void;
}

export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader;
  const { _resolveFilename: resolveFilename, _extensions: extensions } = loader;
  loader._resolveFilename = function (request, parent, ...rest) {
    const file = sourceFor(request, parent?.filename);
    return resolveFilename.call(this, file ?? request, parent, ...rest);
  };
  for (const extension of [".ts", ".tsx", ".cts", ".mts"]) {
    let displaced = extensions[extension];
    const load: Load = (module, file) => {
      show(displaced, module, file);
      module._compile(codeOf(file, "commonjs") as string, file);
    };
    // A loader that comes later, such as tsx, would replace the hook and not call it.
    Object.defineProperty(extensions, extension, {
      get: () => load,
      set: (other) => (displaced = other === load ? displaced : other),
      configurable: true,
    });
  }

  const loadScript = extensions[".js"] as Load;
  extensions[".js"] = (module, file) => {
    if (isOwnJavaScript(file)) {
      const compile = module._compile;
      module._compile = (code, ...rest) => {
        module._compile = compile;
        const format = rest[1] === "module" ? "module" : "commonjs";
        return module._compile(scriptOf(file, format, code), ...rest);
      };
    }
    loadScript(module, file);
  };
}

/** `tsx watch` watches the files that its own hook has seen. What that makes of them is not used. */
function show(load: Load | undefined, module: CompilableModule, file: string): void {
  try {
    load?.(Object.assign(Object.create(module), { _compile() {} }), file);
  } catch {
    // If the file has a fault, ours is the report to give.
  }
}
