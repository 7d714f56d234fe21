// A built Reknit, the real one or a broken copy, and programs compiled with it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import type * as compiler from "../../../packages/compiler/src/index.js";
import type * as runtime from "../../../packages/runtime/src/index.js";
import type * as sqlite from "../../../packages/sqlite/src/index.js";
import type { Subject } from "./calls.js";
import { definesFields, header, type Program, sourceOf } from "./program.js";
import { plainReknit } from "./serial.js";
import * as world from "./world.js";

export const root = join(import.meta.dirname, "../../..");

export interface Product {
  readonly compiler: typeof compiler;
  readonly runtime: typeof runtime;
  readonly sqlite: typeof sqlite;
  readonly emitted: unknown;
}

export interface Specimen {
  readonly program: Program;
  readonly Compiled: Subject;
  readonly Plain: Subject;
  /** Whether the compiler warned that it gave up on some part of it. */
  readonly hasFallback: boolean;
  readonly reachesOthers: boolean;
}

export async function loadProduct(dist = join(root, "dist")): Promise<Product> {
  const load = (path: string) => import(pathToFileURL(join(dist, path)).href);
  const product: Product = {
    compiler: await load("compiler/src/index.js"),
    runtime: await load("runtime/src/index.js"),
    sqlite: await load("sqlite/src/index.js"),
    emitted: await load("runtime/src/emitted.js"),
  };
  product.runtime.storable(world.Money, { name: "Money" });
  return product;
}

/** Compiles programs as one module. Throws if that fails. */
export function build(product: Product, programs: readonly Program[]): Specimen[] {
  const sources = programs.map((program, at) => sourceOf(program, `Subject${at}`));
  const source = header + sources.join("");
  const { code, diagnostics } = product.compiler.compile(source, { fileName: "program.ts" });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.code}: ${error.message}`);

  const defines = definesFields(programs[0]?.seed ?? 0);
  const imports = { reknit: product.runtime, "reknit/emitted": product.emitted };
  const compiled = evaluate(code, defines, imports);
  const plain = evaluate(source.replaceAll("@versioned", ""), defines, { reknit: plainReknit });

  const fallbacks = diagnostics.filter(({ code }) => /loop-reruns|uncompiled-base/.test(code));
  let end = header.length;
  return programs.map((program, at) => {
    const text = sources[at] ?? "";
    const start = end;
    end += text.length;
    return {
      program,
      Compiled: compiled[`Subject${at}`] as Subject,
      Plain: plain[`Subject${at}`] as Subject,
      hasFallback: fallbacks.some(({ span }) => span.start >= start && span.start < end),
      reachesOthers: /other\.|\(other|base\.|peer/.test(text),
    };
  });
}

/** Node never frees an imported module, so a long run evaluates its own. */
function evaluate(
  source: string,
  useDefineForClassFields: boolean,
  imports: Record<string, unknown>,
): Record<string, unknown> {
  const { code } = transformSync(source, {
    loader: "ts",
    format: "cjs",
    target: "es2022",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields } },
  });
  const module = { exports: {} };
  const require = (name: string): unknown => imports[name] ?? world;
  new Function("module", "require", `"use strict"; ${code}`)(module, require);
  return module.exports;
}
