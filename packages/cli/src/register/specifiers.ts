import fs from "node:fs";
import path from "node:path";

export function isTypeScript(file: string | null | undefined): file is string {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file ?? "");
}

/** The TypeScript file that an import means, if any. From JavaScript, only a missing file. */
export function sourceFor(
  specifier: string,
  importer: string | undefined,
  resolve: (specifier: string, importer: string) => string | undefined,
): string | undefined {
  if (isTypeScript(importer)) return resolve(specifier, importer);
  if (!importer || !/^\..*\.[cm]?js$/.test(specifier)) return undefined;
  const file = path.resolve(path.dirname(importer), specifier);
  const source = file.replace(/js$/, "ts");
  return !fs.existsSync(file) && fs.existsSync(source) ? source : undefined;
}
