import { Project, ts } from "ts-morph";
import { compile } from "@reknit/compiler";
import { findAliases } from "../core/barrels.js";
import { originOf } from "../core/origin.js";
import type { Disk } from "./disk.js";

export type Compiled = ReturnType<typeof compile>;

/** Where ts-morph keeps the standard library's declarations, in memory. */
const libraryFolder = "/node_modules/typescript/lib";

/**
 * Parsed and compiled files, kept from one project or build to the next. Each is looked up by its
 * present text, so none can be stale.
 */
export class Sources {
  readonly #library = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  readonly #parsed = new Map<string, ts.SourceFile>();
  readonly #compiled = new Map<string, { input: string; result: Compiled }>();

  constructor(private readonly disk: Disk) {}

  compile(name: string, text: string, settings: ts.CompilerOptions | undefined): Compiled {
    const { readFile, fileExists, directoryExists } = this.disk;
    const files = { readFile, fileExists, directoryExists, realpath: ts.sys.realpath };
    const aliases = findAliases(name, text, () => settings, files);
    const options = { ...originOf(name, readFile), aliases };
    const input = JSON.stringify(options) + text;
    const known = this.#compiled.get(name);
    const result = known?.input === input ? known.result : compile(text, options);
    this.#compiled.set(name, { input, result });
    return result;
  }

  /** A host that reads the disk, but for the files in `replaced`. */
  host(options: ts.CompilerOptions, replaced?: ReadonlyMap<string, Compiled>): ts.CompilerHost {
    const { disk } = this;
    const holderOf = (name: string) => (name.startsWith(libraryFolder) ? this.#library : disk);
    const { target, module, moduleDetection, jsx, alwaysStrict, strict } = options;
    const syntax = [target, module, moduleDetection, jsx, alwaysStrict, strict];
    return {
      ...ts.createCompilerHost(options),
      readFile: disk.readFile,
      fileExists: disk.fileExists,
      directoryExists: disk.directoryExists,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getDefaultLibLocation: () => libraryFolder,
      getDefaultLibFileName: () => `${libraryFolder}/${ts.getDefaultLibFileName(options)}`,
      getSourceFile: (name, how) => {
        const replacement = replaced?.get(name)?.code;
        const text = replacement ?? holderOf(name).readFile(name);
        if (text === undefined) return undefined;
        const format = typeof how === "object" ? how.impliedNodeFormat : undefined;
        const key = JSON.stringify([name, replacement !== undefined, format, syntax]);
        const known = this.#parsed.get(key);
        const file = known && known.text === text ? known : ts.createSourceFile(name, text, how);
        this.#parsed.set(key, file);
        return file;
      },
    };
  }
}
