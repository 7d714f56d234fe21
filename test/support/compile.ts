// Vitest cannot parse a standard decorator, so tests reach decorated classes through the compiler.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "reknit/compiler";
import { ts } from "ts-morph";

// Inside the checkout, so that the emitted `import "reknit"` finds the built package.
const scratch = join(import.meta.dirname, "../../.scratch/modules");

/** TypeScript to JavaScript, with nothing of Reknit's. */
export function transpile(source, compilerOptions = {}) {
  const defaults = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  return ts.transpileModule(source, { compilerOptions: { ...defaults, ...compilerOptions } })
    .outputText;
}

/** Source with `@versioned` classes to runnable JavaScript. */
export function toJavaScript(source, compilerOptions = {}) {
  const { code, diagnostics } = compile(source, { fileName: "fixture.ts" });
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) throw new Error(`${error.code}: ${error.message}\n${error.frame}`);
  return transpile(code, compilerOptions);
}

/** Writes a module that this or another process can import, and returns its path. */
export function writeModule(javaScript) {
  mkdirSync(scratch, { recursive: true });
  const path = join(scratch, `${randomUUID()}.js`);
  writeFileSync(path, javaScript);
  return path;
}

export async function importJavaScript(javaScript) {
  const path = writeModule(javaScript);
  try {
    return await import(pathToFileURL(path).href);
  } finally {
    rmSync(path);
  }
}

const compiled = new Map();

/** Compiles a module and imports it. Each call gives new classes. */
export function load(source, compilerOptions = {}) {
  const key = JSON.stringify([source, compilerOptions]);
  if (!compiled.has(key)) compiled.set(key, toJavaScript(source, compilerOptions));
  return importJavaScript(compiled.get(key));
}
