// Builds packages/*/src into dist/, the published package.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

process.chdir(path.join(import.meta.dirname, ".."));
const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"));

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], {
  stdio: "inherit",
});
if (status !== 0) process.exit(status ?? 1);
fs.chmodSync(manifest.bin.reknit, 0o755);

const wrappers = new Map(Object.values(manifest.exports).flatMap(commonJsWrappers));
for (const [file, text] of wrappers) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

// tsc never removes the output of a source that was deleted or renamed.
for (const name of fs.readdirSync("dist", { recursive: true })) {
  const file = path.join("dist", name);
  const source = path.join("packages", name.replace(/\.(d\.ts|js)$/, ".ts"));
  const wanted = name === ".tsbuildinfo" || wrappers.has(file) || fs.existsSync(source);
  if (!wanted) fs.rmSync(file, { recursive: true, force: true });
}

/**
 * What `require` gets: the ES module itself, so a program holds one runtime however it loads it.
 * Node needs no wrapper for that, but TypeScript under "module": "node16" does, and a plugin is
 * then the module's value and not its `default`.
 */
function commonJsWrappers(entry) {
  if (!entry.require) return [];
  const file = path.normalize(entry.require);
  const target = JSON.stringify(`./${path.basename(entry.default)}`);
  const isPlugin = path.basename(path.dirname(file)) === "plugins";
  const types = isPlugin
    ? `import plugin from ${target};\nexport = plugin;`
    : `export * from ${target};`;
  return [
    [file, `module.exports = require(${target})${isPlugin ? ".default" : ""};\n`],
    [file.replace(/cjs$/, "d.cts"), `// @ts-ignore: Node can require an ES module.\n${types}\n`],
  ];
}
