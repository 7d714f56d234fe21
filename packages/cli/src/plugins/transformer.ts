// What the plugins share. The compiler is loaded when the first file needs it.
import { readFile } from "node:fs/promises";
import type { Compilation } from "@reknit/compiler";
import { needsCompiling } from "@reknit/compiler/prefilter";
import { originOf } from "../origin.js";
import type { Emitter, Request } from "./emitter.js";

export const typeScriptId = /\.[cm]?tsx?(?:\?|$)/;

/** The bundler, as it is while it works on one file. */
export interface Tool {
  warn(message: string): void;
  error(message: string): void;
  addWatchFile(file: string): void;
}

/** It compiles one file at a time, so a bundler's own caching and watching are right as they are. */
export class Transformer {
  #emitter: Promise<Emitter> | undefined;

  constructor(private readonly strict: boolean) {}

  /** To be called before each build. */
  async refresh(): Promise<void> {
    (await this.#emitter)?.refresh();
  }

  /** Gives TypeScript, for whatever strips the types next. */
  async toTypeScript(tool: Tool, source: string, id: string) {
    const fileName = id.replace(/(?<=\.[cm]?tsx?)\?.*/, "");
    if (!needsCompiling(source, fileName)) return undefined;
    const { compile } = await import("@reknit/compiler");
    const compiled = compile(source, originOf(fileName));
    const isUsable = await this.#report(tool, compiled);
    return isUsable ? { code: compiled.code, map: compiled.map! } : undefined;
  }

  /** Gives JavaScript, in place of a tool that must have the file as it was written. */
  async toJavaScript(tool: Tool, request: Omit<Request, "source">) {
    const { file } = request;
    const source = await readFile(file, "utf8").catch(() => "");
    if (!needsCompiling(source, file)) return undefined;
    this.#emitter ??= import("./emitter.js").then(({ Emitter }) => new Emitter());
    const { compiled, emit, configFiles } = (await this.#emitter).open({ ...request, source });
    for (const each of [file, ...configFiles]) tool.addWatchFile(each);
    return (await this.#report(tool, compiled)) ? emit() : undefined;
  }

  /** Passes the diagnostics on, and says whether there is new code to use. */
  async #report(tool: Tool, { map, diagnostics }: Compilation): Promise<boolean> {
    const { fromCompiler, isError } = await import("../problem.js");
    const errors: string[] = [];
    for (const problem of diagnostics.map(fromCompiler)) {
      if (this.strict || isError(problem)) errors.push(problem.text);
      else tool.warn(problem.text);
    }
    if (errors.length > 0) tool.error(errors.join("\n\n"));
    return errors.length === 0 && map !== null;
  }
}
