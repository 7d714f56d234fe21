import fs from "node:fs";
import path from "node:path";
import type { CompileOptions } from "@reknit/compiler";

/** Names a file for the compiler, in the same way under every tool and on every machine. */
export function originOf(fileName: string, read = readIfPresent): CompileOptions {
  const file = path.resolve(fileName);
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const manifest = read(path.join(folder, "package.json"));
    if (manifest !== undefined) {
      const relative = path.relative(folder, file).replaceAll(path.sep, "/");
      return { fileName, path: relative, packageName: nameIn(manifest) };
    }
    if (folder === path.dirname(folder)) return { fileName };
  }
}

function readIfPresent(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
}

function nameIn(manifest: string): string {
  try {
    return String(JSON.parse(manifest).name ?? "");
  } catch {
    // Whatever needs the file to be JSON will say so.
    return "";
  }
}
