// What the plugins share.
import path from "node:path";
import type { LoaderContext } from "webpack";
import { compileFile, isCandidate, type Outcome } from "../core/compile-file.js";
import { toolchain } from "../core/lazy.js";
import { readText } from "../core/witness.js";
import type { Emitter, Request } from "./emitter.js";

export const typeScriptId = /\.[cm]?tsx?(?:\?|$)/;
export const javaScriptId = /^(?!.*[\\/]node_modules[\\/])[^?]*\.[cm]?jsx?(?:\?|$)/;

/** The bundler, as it is while it works on one file. */
export interface Tool {
  warn(message: string): void;
  error(message: string): void;
  addWatchFile(file: string): void;
}

/** webpack, or Turbopack in its likeness. */
export function toolOf(context: LoaderContext<unknown>): Tool {
  return {
    warn: (message) => context.emitWarning(new Error(message)),
    error: (message) => context.emitError(new Error(message)),
    addWatchFile: (file) => context.addDependency(file),
  };
}

/** It names each file that had a say, so a bundler's own caching and watching stay right. */
export class Transformer {
  #emitter: Emitter | undefined;

  constructor(private readonly strict: boolean) {}

  /** To be called before each build. */
  refresh(): void {
    this.#emitter?.refresh();
  }

  /** Leaves the types in, for whatever strips them next. */
  transform(tool: Tool, source: string, id: string) {
    const file = id.replace(/(?<=\.[cm]?[jt]sx?)\?.*/, "");
    const isVirtual = javaScriptId.test(id) && !path.isAbsolute(file);
    return isVirtual ? undefined : this.#report(tool, compileFile(file, source));
  }

  /** Gives JavaScript, in place of a tool that must have the file as it was written. */
  toJavaScript(tool: Tool, request: Omit<Request, "source">) {
    const { file } = request;
    const source = readText(file) ?? "";
    if (!isCandidate(file, source)) return undefined;
    this.#emitter ??= new (toolchain().Emitter)();
    const emit = this.#report(tool, this.#emitter.open({ ...request, source }));
    return emit?.();
  }

  #report<Output>(tool: Tool, { output, problems, dependencies }: Outcome<Output>) {
    for (const file of dependencies) tool.addWatchFile(file);
    const errors: string[] = [];
    for (const { severity, text } of problems) {
      if (this.strict || severity === "error") errors.push(text);
      else tool.warn(text);
    }
    if (errors.length > 0) tool.error(errors.join("\n\n"));
    return errors.length === 0 ? output : undefined;
  }
}
