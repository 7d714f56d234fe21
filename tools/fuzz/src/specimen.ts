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
  readonly reachesOthers: boolean;
}

type Exports = Record<string, unknown>;

/** The programs share their files. Throws if those do not compile. */
export function build(product: Product, programs: readonly Program[]): Specimen[] {
  const sources = programs.map(sourcesOf);
  const main = sources.map((each) => each.main).join("");
  const parts = sources.map((each) => each.parts).join("");
  const files = {
    domain: (main + parts).match(USES_DOMAIN) ? domainSource() : "",
    parts: headerOf(parts) + parts,
    main: headerOf(main, parts) + main,
  };
  const defines = definesFields(programs[0]?.seed ?? 0);

  function load(prepare: (text: string, name: string) => string, imports: Exports): Exports {
    for (const [name, text] of Object.entries(files)) {
      if (text) imports[`./${name}.js`] = evaluate(prepare(text, name), defines, imports);
    }
    if (files.domain) nameConstants(imports["./domain.js"] as Exports);
    return imports["./main.js"] as Exports;
  }
  const imports = { reknit: product.runtime, "reknit/emitted": product.emitted };
  const compiled = load((text, name) => compile(product, text, name), imports);
  const plain = load((text) => text.replaceAll("@versioned", ""), { reknit: plainReknit });

  return programs.map((program, at) => ({
    program,
    Compiled: compiled[`Subject${at}`] as Subject,
    Plain: plain[`Subject${at}`] as Subject,
    reachesOthers: Object.values(sources[at] ?? {}).some((text) => REACHES_OTHERS.test(text)),
  }));
}

const USES_DOMAIN =
  /\b(Line|GiftLine|Meter|Recent|Refusal|DomainNote|Tier|PLANS|LIMITS|AUDIT|Cents)\b/;

const domainSource = (): string => readFileSync(join(root, "tools/fuzz/project/domain.ts"), "utf8");

function compile({ compiler }: Product, text: string, name: string): string {
  const { code, diagnostics } = compiler.compile(text, { fileName: `${name}.ts` });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.code}: ${error.message}`);
  return code;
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
export function evaluate(
  source: string,
  useDefineForClassFields: boolean,
  imports: Exports,
): Exports {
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
