import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ReknitError } from "@reknit/runtime/store";

export interface Loaded<T> {
  readonly driver: T;
  /** Its main file, unless it was bundled. */
  readonly file: string | undefined;
}

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly engines?: { readonly node?: string };
}

/** Drivers are optional peers, so each is imported only when its store is opened. */
export async function loadDriver<T>(
  name: string,
  load: () => Promise<{ default: T }>,
): Promise<Loaded<T>> {
  const { default: driver } = await load().catch((cause: unknown) => {
    throw new ReknitError(
      "STORE_UNAVAILABLE",
      `This store needs the package "${name}", which could not be loaded. ` +
        `Keep it out of any bundle, and install it with: npm install ${name}`,
      { cause },
    );
  });
  const file = fileOf(driver);
  if (file) checkNode(name, manifestOf(name, dirname(file)));
  return { driver, file };
}

/** Resolving the name would take this module's own path, which a bundle does not keep. */
function fileOf(driver: unknown): string | undefined {
  // Were it imported, webpack would replace the call.
  const { cache } = process.getBuiltinModule("node:module").createRequire(process.execPath);
  return Object.keys(cache).find((file) => cache[file]?.exports === driver);
}

function manifestOf(name: string, folder: string): Manifest {
  const file = join(folder, "package.json");
  const manifest: Manifest = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  if (manifest.name === name) return manifest;
  return dirname(folder) === folder ? {} : manifestOf(name, dirname(folder));
}

/** An addon that was built for a later Node may end the process as it loads, with no message. */
function checkNode(name: string, { version, engines }: Manifest): void {
  const ranges = engines?.node?.split("||") ?? [];
  const majors = ranges.map((range) => Number(/^[\s>=^~v]*(\d+)/.exec(range)?.[1] ?? 0));
  const { node } = process.versions;
  if (majors.length === 0 || parseInt(node) >= Math.min(...majors)) return;
  throw new ReknitError(
    "STORE_UNAVAILABLE",
    `${name} ${version} needs Node ${Math.min(...majors)} or later, and this is Node ${node}. ` +
      `Upgrade Node, or install an earlier release: npm install ${name}@${parseInt(version!) - 1}`,
  );
}
