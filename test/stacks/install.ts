// Installs the packed package and the pinned frameworks once, outside the checkout. Each test's
// project is a folder beside that node_modules.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    installation: string;
  }
}

export default function setup(project: TestProject) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "reknit-stacks-")));
  const remove = () => fs.rmSync(folder, { recursive: true, force: true });
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NODE_ENV|NODE_PATH)$/.test(name)),
  );
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd: folder, env, encoding: "utf8" });
  try {
    fs.cpSync(path.join(import.meta.dirname, "packages"), folder, { recursive: true });
    const packed = run("npm", "pack", project.config.root, "--ignore-scripts", "--json");
    const tarball = `./${JSON.parse(packed)[0].filename}`;
    run("npx", "-y", "pnpm@10", "add", "--prefer-offline", tarball);
  } catch (error) {
    remove();
    throw new Error(`The installation failed.\n${error.stdout ?? ""}`, { cause: error });
  }
  project.provide("installation", folder);
  return remove;
}
