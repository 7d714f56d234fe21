import path from "node:path";
import { ts } from "ts-morph";
import { type Config, configsInBuildOrder } from "./build/config.js";
import { fromTypeScript } from "./problem.js";

/** "No inputs were found" and "the files list is empty": here the input is given. */
const noInputs = new Set([18002, 18003]);

/** Finds the config that governs a file, as an editor does, and reads each config once. */
export class NearestConfigs {
  readonly #projects = new Map<string, Config[]>();

  of(file: string, configName?: string): Config | undefined {
    const nearest = ts.findConfigFile(path.dirname(file), ts.sys.fileExists, configName);
    if (nearest === undefined) return undefined;
    const configs = this.#projects.get(nearest) ?? configsInBuildOrder(nearest);
    this.#projects.set(nearest, configs);
    const name = file.replaceAll(path.sep, "/");
    const config = configs.findLast(({ fileNames }) => fileNames.includes(name)) ?? configs.at(-1)!;
    const error = config.errors.find(({ code }) => !noInputs.has(code));
    if (error) throw new Error(fromTypeScript(error).text);
    return config;
  }
}
