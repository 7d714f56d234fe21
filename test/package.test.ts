// The package as users get it, installed by plain npm outside the checkout.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { dependency, Project, root, tsconfig } from "../packages/cli/test/project.js";
import { codeBlocks } from "./code-blocks.js";

const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));

async function pack(project: Project) {
  const [{ filename, files }] = JSON.parse(
    await project.output("npm", ["pack", root, "--ignore-scripts", "--json"]),
  );
  return { tarball: project.path(filename), files: files.map((file) => file.path) };
}

const install = (project: Project, ...from: string[]) =>
  project.output("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", ...from]);

/** The README's first `ts` block that calls `open` is a whole program, which prints something. */
async function expectReadmeToRun(project: Project) {
  const example = codeBlocks("README.md").find(
    ({ language, code }) => language === "ts" && code.includes("await open("),
  );
  project.write({ "src/app.ts": example.code, "tsconfig.json": tsconfig() });
  await project.output("npx", ["--no", "reknit", "build", "--strict"]);
  const printed = await project.node("dist/app.js");
  expect(printed).not.toBe("");
  expect(await project.node("--import", "reknit/register", "src/app.ts")).toBe(printed);
}

test("the tarball holds the product alone and passes publint and attw", async () => {
  const project = new Project({}, []);
  const { tarball, files } = await pack(project);
  const product = /^(dist\/\w+\/src\/.*\.(c?js|d\.c?ts)|package\.json|[A-Z]+(\.md)?)$/;
  expect(files.filter((file) => !product.test(file))).toEqual([]);
  const run = (name: string, command: string, ...args: string[]) => {
    const { bin } = JSON.parse(
      fs.readFileSync(path.join(dependency(name), "package.json"), "utf8"),
    );
    return project.node(path.join(dependency(name), bin[command]), ...args);
  };
  expect(await run("publint", "publint", tarball, "--strict")).toContain("All good");
  expect(await run("@arethetypeswrong/cli", "attw", tarball)).toContain("No problems found");
});

test("the tarball runs the README's example, and loads by import and by require", async () => {
  const project = new Project({}, []);
  await install(project, (await pack(project)).tarball);
  await expectReadmeToRun(project);
  await install(project, "@opentelemetry/api@1.7");

  const entries = Object.keys(manifest.exports)
    .filter((entry) => !/register|bun|json/.test(entry))
    .map((entry) => entry.replace(".", "reknit"));
  project.write({
    "both.cjs": `const assert = require("node:assert");
      require("reknit");
      assert.deepEqual(Object.keys(require.cache).filter((file) => !/both|runtime/.test(file)), []);
      ${JSON.stringify(entries)}.forEach(async (entry) => {
        const required = require(entry);
        const imported = await import(entry);
        if (imported.default) assert.equal(required, imported.default);
        else assert.deepStrictEqual({ ...required }, { ...imported });
        console.log(entry);
      });`,
  });
  expect((await project.node("both.cjs")).trim().split("\n").sort()).toEqual(entries.sort());
}, 180_000);

test("a git URL builds itself and runs the README's example", { timeout: 240_000 }, async () => {
  const repository = new Project({ "dist/gone/src/stale.js": "" }, []);
  const git = (cwd: string, ...args: string[]) => execFileSync("git", args, { cwd }).toString();
  const names = git(root, "ls-files", "-zco", "--exclude-standard").split("\0");
  for (const name of names.filter((name) => name && fs.existsSync(path.join(root, name)))) {
    fs.cpSync(path.join(root, name), repository.path(name));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  git(repository.folder, "init", "--quiet");
  git(repository.folder, "add", "--force", ".");
  git(repository.folder, ...author, "commit", "--quiet", "--no-gpg-sign", "--message=Copy");

  const project = new Project({}, []);
  await install(project, `git+${pathToFileURL(repository.folder)}`);
  expect(project.list("node_modules/reknit/dist/gone")).toEqual([]);
  await expectReadmeToRun(project);
});
