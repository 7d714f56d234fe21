// A built Reknit, the real one or a broken copy, and the bank's classes compiled by it.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import type * as runtime from "reknit";
import { compile } from "reknit/compiler";
import type * as sqlite from "reknit/sqlite";
import type * as bank from "../project/bank.js";

export const root = join(import.meta.dirname, "../../..");

export type Product = typeof runtime & typeof sqlite & typeof bank;

export async function loadProduct(dist = join(root, "dist")): Promise<Product> {
  const urlOf = (file: string): string => pathToFileURL(join(dist, file)).href;
  const source = readFileSync(join(import.meta.dirname, "../project/bank.ts"), "utf8");
  const { code } = compile(source, { fileName: "bank.ts" });
  const script = transformSync(code, { loader: "ts", target: "es2022" }).code.replace(
    /"reknit(?:\/(\w+))?"/g,
    (_, entry = "index") => JSON.stringify(urlOf(`runtime/src/${entry}.js`)),
  );
  // A broken copy would otherwise leave the work to the copy that was loaded before it.
  Reflect.deleteProperty(globalThis, Symbol.for("reknit.runtime"));
  return withScratchFolder(async (folder) => {
    writeFileSync(join(folder, "bank.js"), script);
    return {
      ...(await import(urlOf("runtime/src/index.js"))),
      ...(await import(urlOf("sqlite/src/index.js"))),
      ...(await import(pathToFileURL(join(folder, "bank.js")).href)),
    };
  });
}

/** Inside the checkout, where a module finds the installed packages. */
export async function withScratchFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  mkdirSync(join(root, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(root, ".scratch/simulation-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
