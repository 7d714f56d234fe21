// Vitest cannot parse a standard decorator, so tests reach decorated classes through the compiler.
import { randomUUID } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { inject } from "vitest";
import type { Reply, Request } from "./compile-server.js";

// Inside the checkout, so that the emitted `import "reknit"` finds the built package.
const scratch = join(import.meta.dirname, "../../.scratch/modules");

async function translate(request: Request): Promise<string> {
  const socket = connect(inject("compilerPort"), "127.0.0.1").end(JSON.stringify(request));
  const { code, error } = (await json(socket)) as Reply;
  if (code === undefined) throw new Error(error);
  return code;
}

/** TypeScript to JavaScript, with nothing of Reknit's. */
export function transpile(source, compilerOptions = {}) {
  return translate({ source, compilerOptions });
}

/** Source with `@versioned` classes to runnable JavaScript. */
export function toJavaScript(source, compilerOptions = {}, options = { fileName: "fixture.ts" }) {
  return translate({ source, compilerOptions, options });
}

/** Writes a module that this or another process can import, and returns its path. */
export function writeModule(javaScript) {
  mkdirSync(scratch, { recursive: true });
  const path = join(scratch, `${randomUUID()}.js`);
  writeFileSync(path, javaScript);
  return path;
}

export async function importJavaScript(javaScript: string | Promise<string>) {
  const path = writeModule(await javaScript);
  try {
    return await import(pathToFileURL(path).href);
  } finally {
    rmSync(path);
  }
}

/** Compiles a module and imports it. Each call gives new classes. */
export function load(source, compilerOptions = {}) {
  return importJavaScript(toJavaScript(source, compilerOptions));
}
