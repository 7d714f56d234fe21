import fs from "node:fs";
import path from "node:path";
import type { CompileOptions } from "@reknit/compiler";
import { readText } from "./witness.js";

/** Names a file for the compiler, in the same way under every tool and on every machine. */
export function originOf(fileName: string, read = readText): CompileOptions {
  const file = path.resolve(fileName);
  const manifest = findUp(file, "package.json", (each) => read(each) !== undefined);
  const folder = path.dirname(manifest ?? file);
  const name = manifest ? nameIn(read(manifest) ?? "") : folder;
  return {
    fileName,
    path: path.relative(folder, file).replaceAll(path.sep, "/"),
    packageName: name || path.basename(folder),
  };
}

/** The nearest thing of a name, beside a file or above it. */
export function findUp(
  file: string,
  name: string,
  exists: (path: string) => boolean = fs.existsSync,
): string | undefined {
  const folder = path.dirname(file);
  if (folder === file) return undefined;
  const candidate = path.join(folder, name);
  return exists(candidate) ? candidate : findUp(folder, name, exists);
}

function nameIn(manifest: string): string {
  try {
    return String(JSON.parse(manifest).name ?? "");
  } catch {
    // Whatever needs the file to be JSON will say so.
    return "";
  }
}
