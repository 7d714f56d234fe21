import { needsCompiling } from "@reknit/compiler/prefilter";
import path from "node:path";
import { ts } from "ts-morph";
import type { Config } from "../build/config.js";
import { Disk } from "../build/disk.js";
import { canEmitInIsolation, withoutDeclarations } from "../build/project.js";
import { type Compiled, Sources } from "../build/sources.js";
import { inMemory, type JavaScript, mapped, stripTypes } from "../javascript.js";
import { NearestConfigs } from "../nearest-configs.js";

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
  #configs = new NearestConfigs();

  /** To be called before each build. */
  refresh(): void {
    if (this.#projects.size > 0 && !this.#disk.hasChanged()) return;
    this.#disk.forget();
    this.#projects.clear();
    this.#configs = new NearestConfigs();
  }

  /** The file's compilation and config, and the way to its JavaScript. */
  open({ file, source, forcesModule, configName }: Request) {
    const config = this.#configs.of(file, configName);
    const isIsolated = config?.options.isolatedModules || config?.options.verbatimModuleSyntax;
    const project = config && !(forcesModule && isIsolated) && this.#project(config, forcesModule);
    const name = file.replaceAll(path.sep, "/");
    const known = project ? project.compiled.get(name) : undefined;
    const compiled = known ?? this.#sources.compile(file, source);
    const emit = (): JavaScript =>
      (project && known && emitFile(project.program, name, source, known)) ||
      stripTypes(file, source, { ...compiled, map: compiled.map! }, config?.options, "module");
    return { compiled, emit, configFiles: config?.readFrom ?? [] };
  }

  #project(config: Config, forcesModule: boolean): Project {
    const known = this.#projects.get(config);
    if (known) return known;
    const compiled = new Map<string, Compiled>();
    for (const name of config.fileNames) {
      const text = this.#disk.readFile(name) ?? "";
      if (needsCompiling(text, name)) compiled.set(name, this.#sources.compile(name, text));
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
