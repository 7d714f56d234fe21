// Turns programs into classes twice over: as a build compiles them, and as plain TypeScript.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import type { Subject } from "./calls.js";
import { REACHES_OTHERS } from "./generator.js";
import { type Product, root } from "./product.js";
import { definesFields, type Program } from "./program.js";
import { plainReknit } from "./serial.js";
import { names } from "./shape.js";
import { headerOf, sourcesOf } from "./source.js";
import * as world from "./world/index.js";

export interface Specimen {
  readonly program: Program;
  readonly Compiled: Subject;
  readonly Plain: Subject;
  readonly Trail: Subject;
  readonly reachesOthers: boolean;
  /** Whether the build warned that a reconciliation keeps one of its clock readings. */
  readonly keepsClock: boolean;
}

type Exports = Record<string, unknown>;

/** A file as JavaScript, with Reknit's compiler and without it. */
interface Translation {
  readonly compiled: string;
  readonly plain: string;
  /** The numbers of the programs with a `kept-clock` warning. */
  readonly keptClocks: readonly number[];
}

/** The programs share their files. Throws if those do not compile. */
export function build(product: Product, programs: readonly Program[]): Specimen[] {
  const sources = programs.map(sourcesOf);
  const main = sources.map((each) => each.main).join("");
  const parts = sources.map((each) => each.parts).join("");
  const defines = definesFields(programs[0]?.seed ?? 0);
  const files = {
    ...projectOf(product, defines),
    parts: translate(product, "parts", headerOf(parts) + parts, defines),
    main: translate(product, "main", headerOf(main, parts) + main, defines),
  };

  function load(variant: "compiled" | "plain", modules: Exports): Exports {
    for (const [name, file] of Object.entries(files)) {
      modules[`./${name}.js`] = evaluate(file[variant], modules);
    }
    nameConstants(modules["./domain.js"] as Exports);
    return { ...(modules["./main.js"] as Exports), ...(modules["./trail.js"] as Exports) };
  }
  const compiled = load("compiled", { reknit: product.runtime, "reknit/emitted": product.emitted });
  const plain = load("plain", { reknit: plainReknit });

  return programs.map((program, at) => ({
    program,
    Compiled: compiled[`Subject${at}`] as Subject,
    Plain: plain[`Subject${at}`] as Subject,
    Trail: compiled.Trail as Subject,
    reachesOthers: Object.values(sources[at] ?? {}).some((text) => REACHES_OTHERS.test(text)),
    keepsClock: [files.main, files.parts].some(({ keptClocks }) => keptClocks.includes(at)),
  }));
}

const projects = new WeakMap<Product, Record<string, Translation>[]>();

/** The files that all programs have in common. */
function projectOf(product: Product, defines: boolean): Record<string, Translation> {
  const known = projects.get(product) ?? [];
  projects.set(product, known);
  const file = (name: string): Translation => {
    const text = readFileSync(join(root, `tools/fuzz/project/${name}.ts`), "utf8");
    return translate(product, name, text, defines);
  };
  return (known[Number(defines)] ??= { domain: file("domain"), trail: file("trail") });
}

function translate(product: Product, name: string, text: string, defines: boolean): Translation {
  if (!text) return { compiled: "", plain: "", keptClocks: [] };
  const { code, diagnostics } = product.compiler.compile(text, { fileName: `${name}.ts` });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.code}: ${error.message}`);
  const tsconfigRaw = { compilerOptions: { useDefineForClassFields: defines } };
  const transpile = (source: string): string =>
    transformSync(source, { loader: "ts", format: "cjs", target: "es2022", tsconfigRaw }).code;
  const keptClocks = diagnostics
    .filter(({ code }) => code === "kept-clock")
    .map(({ span }) =>
      text
        .slice(0, span.start)
        .match(/(?<=export class [A-Za-z]+)\d+/g)
        ?.at(-1),
    )
    .map(Number);
  const plain = transpile(text.replaceAll("@versioned", ""));
  return { compiled: transpile(code), plain, keptClocks };
}

function nameConstants({ Tier, PLANS, LIMITS }: Exports): void {
  names.set(LIMITS as object, "LIMITS");
  for (const [holder, constants] of Object.entries({ Tier, PLANS, LIMITS })) {
    for (const [name, value] of Object.entries(constants as object)) {
      if (typeof value === "object") names.set(value, `${holder}.${name}`);
    }
  }
}

/** Node never frees an imported module, so a long run evaluates its own. */
function evaluate(code: string, modules: Exports): Exports {
  const module = { exports: {} };
  const require = (name: string): unknown => modules[name] ?? world;
  new Function("module", "require", `"use strict"; ${code}`)(module, require);
  return module.exports;
}
