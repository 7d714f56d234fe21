import path from "node:path";
import { remember } from "./cache.js";
import { toolchain } from "./lazy.js";
import { findUp } from "./origin.js";
import type { Project } from "./projects.js";
import { Witness } from "./witness.js";

/** The config that governs a file, found as an editor finds it. It may have an `error`. */
export function projectOf(
  file: string,
  asker = new Witness(),
  configName = "tsconfig.json",
): Project | undefined {
  const [own, other] = [configName, "jsconfig.json"].map((name) =>
    findUp(file, name, asker.fileExists),
  );
  const isNearer = (other?.length ?? 0) > (own?.length ?? 0) && !isTypeScript(file);
  const root = isNearer ? other : own;
  if (root === undefined) return undefined;

  const read = (...rest: string[]): Project[] =>
    remember(
      ["config", root, ...rest],
      null,
      (files) => toolchain().readProjects(root, files),
      asker,
    );
  const name = file.replaceAll(path.sep, "/");
  const ownerIn = (projects: Project[]) =>
    projects.findLast(({ fileNames }) => fileNames.includes(name));
  const projects = read();
  if (projects.length === 1) return projects[0];
  // Which files a config has depends only on its text, but this one may be newer than the lists.
  return ownerIn(projects) ?? ownerIn(read(file)) ?? projects.at(-1);
}

/** The same, for a job that cannot be done under a faulty config. */
export function soundProjectOf(...args: Parameters<typeof projectOf>): Project | undefined {
  const project = projectOf(...args);
  if (project?.error) throw new Error(project.error);
  return project;
}

export function isTypeScript(file: string | null | undefined): file is string {
  return /(?<!\.d)\.[cm]?tsx?$/.test(file ?? "");
}
