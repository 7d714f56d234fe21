import { needsCompiling } from "@reknit/compiler/prefilter";
import path from "node:path";
import { ts } from "ts-morph";
import { type Config, readConfig } from "../build/config.js";
import { Disk } from "../build/disk.js";
import { canEmitInIsolation, withoutDeclarations } from "../build/project.js";
import { type Compiled, Sources } from "../build/sources.js";
import { findAliases } from "../core/barrels.js";
import type { Outcome } from "../core/compile-file.js";
import { inMemory, type JavaScript, javaScriptOf, mapped } from "../core/javascript.js";
import { soundProjectOf } from "../core/settings.js";
import { Witness } from "../core/witness.js";
import { fromCompiler } from "../problem.js";

export interface Request {
  readonly file: string;
  readonly source: string;
  /** Rollup takes only ES modules. webpack gets what the config says. */
  readonly forcesModule: boolean;
  readonly configName?: string;
}

interface Project {
  readonly program: ts.Program;
  readonly compiled: ReadonlyMap<string, Compiled>;
}

/**
 * Emits compiled files in place of a TypeScript plugin that works from a whole program of its own.
 * So does this, or const enums, re-exported types and decorator metadata would come out otherwise.
 */
export class Emitter {
  readonly #disk = new Disk();
  readonly #sources = new Sources(this.#disk);
  readonly #projects = new Map<Config, Project>();
  readonly #configs = new Map<string, Config>();

  /** To be called before each build. */
  refresh(): void {
    if (this.#projects.size > 0 && !this.#disk.hasChanged()) return;
    this.#disk.forget();
    this.#projects.clear();
    this.#configs.clear();
  }

  /** Its output is the way to the file's JavaScript. */
  open({ file, source, forcesModule, configName }: Request): Outcome<() => JavaScript> {
    const config = this.#configOf(file, configName);
    const isIsolated = config?.options.isolatedModules || config?.options.verbatimModuleSyntax;
    const project = config && !(forcesModule && isIsolated) && this.#project(config, forcesModule);
    const name = file.replaceAll(path.sep, "/");
    const known = project ? project.compiled.get(name) : undefined;
    const compiled = known ?? this.#sources.compile(file, source, config?.options);
    const emit = (): JavaScript =>
      (project && known && emitFile(project.program, name, source, known)) ||
      javaScriptOf({
        file,
        source,
        compiled: { ...compiled, map: compiled.map! },
        options: config?.options,
        format: "module",
      });
    const barrels = new Witness();
    findAliases(file, source, () => config?.options, barrels);
    return {
      output: compiled.map ? emit : undefined,
      problems: compiled.diagnostics.map(fromCompiler),
      dependencies: [file, ...(config?.readFrom ?? []), ...barrels.filesRead],
    };
  }

  #configOf(file: string, configName: string | undefined): Config | undefined {
    const name = soundProjectOf(file, undefined, configName)?.file;
    if (name === undefined) return undefined;
    if (!this.#configs.has(name)) this.#configs.set(name, readConfig(name, ts.sys));
    return this.#configs.get(name);
  }

  #project(config: Config, forcesModule: boolean): Project {
    const known = this.#projects.get(config);
    if (known) return known;
    const compiled = new Map<string, Compiled>();
    for (const name of config.fileNames) {
      const text = this.#disk.readFile(name) ?? "";
      if (needsCompiling(text, name))
        compiled.set(name, this.#sources.compile(name, text, config.options));
    }
    const options: ts.CompilerOptions = {
      ...inMemory(config.options),
      ...withoutDeclarations,
      ...(forcesModule && asModules),
      ...{ noCheck: true, noEmit: false, noEmitOnError: false, emitDeclarationOnly: false },
      suppressOutputPathCheck: true,
    };
    const create = (isolatedModules?: boolean): ts.Program =>
      ts.createProgram({
        rootNames: config.fileNames,
        projectReferences: config.projectReferences,
        options: { ...options, isolatedModules },
        host: this.#sources.host(options, compiled),
      });
    const whole = create(options.isolatedModules);
    const files = config.fileNames.flatMap((name) => whole.getSourceFile(name) ?? []);
    const isQuicker = canEmitInIsolation(
      whole,
      files.filter((file) => !file.isDeclarationFile),
    );
    const project = { program: isQuicker ? create(true) : whole, compiled };
    for (const file of config.readFrom) this.#disk.readFile(file);
    this.#projects.set(config, project);
    return project;
  }
}

const asModules: ts.CompilerOptions = {
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

function emitFile(program: ts.Program, name: string, source: string, compiled: Compiled) {
  const file = program.getSourceFile(name);
  const output = { code: "", map: "" };
  if (file) program.emit(file, (to, text) => (output[to.endsWith(".map") ? "map" : "code"] = text));
  return output.map ? mapped(output.code, output.map, source, compiled.map) : undefined;
}
