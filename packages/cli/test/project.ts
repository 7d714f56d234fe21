import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const root = path.resolve(import.meta.dirname, "../../..");
export const bin = path.join(root, "dist/cli/src/bin.js");

/** The folder of one of this repository's development dependencies. */
export function dependency(name: string) {
  const places = ["packages/cli/node_modules", "node_modules"];
  const found = places.map((place) => path.join(root, place, name)).find(fs.existsSync);
  return fs.realpathSync(found!);
}

/** As in a user's shell: nothing left over from the test runner or the package manager. */
export const environment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_|VITEST|NODE_ENV$|NODE_PATH$|NO_COLOR$|FORCE_COLOR$|TEST$)/.test(name),
  ),
);

/** A user's project outside the checkout, removed when the test ends. */
export class Project {
  readonly folder: string;

  constructor(files = {}, packages = ["reknit"], parent = os.tmpdir()) {
    this.folder = fs.realpathSync(fs.mkdtempSync(path.join(parent, "reknit é ")));
    onTestFinished(() => fs.rmSync(this.folder, { recursive: true, force: true }));
    this.write({ "package.json": { type: "module" }, ...files });
    for (const name of packages) {
      const link = this.path("node_modules", name);
      fs.mkdirSync(path.dirname(link), { recursive: true });
      fs.symlinkSync(name === "reknit" ? root : dependency(name), link, "junction");
    }
  }

  path(...names: string[]) {
    return path.join(this.folder, ...names);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isText ? content : JSON.stringify(content));
    }
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  /** The files under a folder, sorted. */
  list(folder: string) {
    if (!fs.existsSync(this.path(folder))) return [];
    const names = fs.readdirSync(this.path(folder), { recursive: true, encoding: "utf8" });
    return names.filter((name) => fs.statSync(this.path(folder, name)).isFile()).sort();
  }

  start(command: string, args: string[], env = {}) {
    const child = spawn(command, args, { cwd: this.folder, env: { ...environment, ...env } });
    // A server must be gone before its folder is removed.
    onTestFinished(async () => void (child.kill() && (await once(child, "exit"))));
    const output = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
    return { child, output };
  }

  async run(command: string, args: string[], env = {}) {
    const { child, output } = this.start(command, args, env);
    const [status] = await once(child, "close");
    return { status, ...output };
  }

  /** The standard output of a command that must succeed. */
  async output(command: string, args: string[], env = {}) {
    const { status, stdout, stderr } = await this.run(command, args, env);
    if (status !== 0)
      throw new Error(`${args.join(" ")} ended with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  node(...args: string[]) {
    return this.output(process.execPath, args);
  }

  /** Leaves out the progress that a build reports on a busy machine. */
  async reknit(...args: string[]) {
    const result = await this.run(process.execPath, [bin, ...args]);
    return { ...result, stderr: result.stderr.replace(/^(Compiling|Emitting) .*\n/gm, "") };
  }
}

export function tsconfig(options = {}, rest = {}) {
  const compilerOptions = {
    target: "ES2022",
    lib: ["ES2022", "ESNext.Disposable"],
    module: "NodeNext",
    strict: true,
    skipLibCheck: true,
    rootDir: "src",
    outDir: "dist",
    ...options,
  };
  return { compilerOptions, include: ["src"], ...rest };
}
