import path from "node:path";
import { ts } from "ts-morph";
import { displayPath } from "../terminal.js";
import { UsageError } from "../usage-error.js";

export interface Config extends ts.ParsedCommandLine {
  readonly file: string;
  /** The file and those it extends. */
  readonly readFrom: readonly string[];
}

/** The config that `-p` names, itself or by its folder, or else the nearest one. */
export function findConfig(project: string | undefined): string {
  if (project === undefined) {
    const nearest = ts.findConfigFile(process.cwd(), ts.sys.fileExists);
    if (nearest) return nearest;
    throw new UsageError(
      "There is no tsconfig.json in this folder or above it. Create one, or name one with -p.",
    );
  }
  return path.resolve(project, ts.sys.directoryExists(project) ? "tsconfig.json" : "");
}

export function readConfig(file: string, disk: ts.ParseConfigHost): Config {
  const text = disk.readFile(file);
  if (text === undefined) throw new UsageError(`Cannot read the config ${displayPath(file)}.`);
  const json = ts.readJsonConfigFile(file, () => text);
  const parsed = ts.parseJsonSourceFileConfigFileContent(
    json,
    disk,
    path.dirname(file),
    undefined,
    file,
  );
  return {
    ...parsed,
    errors: [...ts.getConfigFileParsingDiagnostics(parsed)],
    file,
    readFrom: [file, ...(json.extendedSourceFiles ?? [])],
  };
}

/** A config and all it refers to, each after its own references. */
export function configsInBuildOrder(root: string, disk: ts.ParseConfigHost = ts.sys): Config[] {
  const ordered = new Map<string, Config>();
  const visit = (file: string, trail: readonly string[]): void => {
    if (trail.includes(file)) {
      const cycle = [...trail, file].map(displayPath).join(" -> ");
      throw new UsageError(`The project references form a cycle: ${cycle}. Remove one of them.`);
    }
    if (ordered.has(file)) return;
    const config = readConfig(file, disk);
    for (const reference of config.projectReferences ?? []) {
      visit(path.resolve(ts.resolveProjectReferencePath(reference)), [...trail, file]);
    }
    ordered.set(file, config);
  };
  visit(path.resolve(root), []);
  return [...ordered.values()];
}
