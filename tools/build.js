// Builds packages/*/src into dist/, the published package.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";

// Importing it would make Node scan nine megabytes for the names of its exports.
const ts = createRequire(import.meta.url)("typescript");

process.chdir(path.join(import.meta.dirname, ".."));
const readJson = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
const manifest = readJson("package.json");

/** The source file behind each name, such as `@reknit/sql`, that one package imports of another. */
const entryPoints = new Map(
  fs.readdirSync("packages").flatMap((folder) => {
    const { name, exports = {} } = readJson(`packages/${folder}/package.json`);
    return Object.entries(exports).map(([subpath, file]) => [
      name + subpath.slice(1),
      path.join(folder, file),
    ]);
  }),
);

/** The runtime's modules that all other code reaches through the first copy that has loaded. */
const runtime = path.join("dist", "runtime", "src");
const sharedParts = Array.from(
  fs.readFileSync("packages/runtime/src/copies.ts", "utf8").matchAll(/^import \* as (\w+)/gm),
  ([, part]) => part,
);
const generated = new Set([path.join("dist", ".tsbuildinfo")]);

compile();
fs.chmodSync(manifest.bin.reknit, 0o755);
write(path.join(runtime, "release.js"), `export const release = "${release()}";\n`);
for (const part of sharedParts) await writeEntry(part);
for (const entry of Object.values(manifest.exports)) await writeCommonJs(entry);
await bundle(path.join(runtime, "copies.js"));

// tsc never removes the output of a source that was deleted or renamed.
for (const name of fs.readdirSync("dist", { recursive: true })) {
  const file = path.join("dist", name);
  const source = path.join("packages", name.replace(/\.(d\.ts|js)$/, ".ts"));
  if (!generated.has(file) && !fs.existsSync(source))
    fs.rmSync(file, { recursive: true, force: true });
}

function write(file, text) {
  generated.add(path.normalize(file)).add(path.dirname(path.normalize(file)));
  if (ts.sys.readFile(file) !== text) ts.sys.writeFile(file, text);
}

/** Installs from git share a version, and may differ all the same. */
function release() {
  const hash = createHash("sha256");
  const sources = ts.sys.readDirectory("packages", [".ts"], ["**/node_modules"], ["*/src"]);
  for (const file of sources.sort()) hash.update(fs.readFileSync(file));
  return `${manifest.version}+${hash.digest("hex").slice(0, 12)}`;
}

async function writeEntry(part) {
  const names = Object.keys(await import(pathToFileURL(path.join(runtime, `${part}.js`))));
  const file = path.join(runtime, "entries", part);
  const exports = `export const { ${names.join(", ")} } = first.${part};`;
  write(`${file}.js`, `import { first } from "../copies.js";\n${exports}\n`);
  write(`${file}.d.ts`, `export * from "../${part}.js";\n`);
}

function compile() {
  const { config } = ts.readConfigFile("tsconfig.build.json", ts.sys.readFile);
  // npm, which builds an install from a git URL, does not link the packages to each other.
  config.compilerOptions.paths = Object.fromEntries(
    [...entryPoints].map(([name, file]) => [name, [`./packages/${file}`]]),
  );
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(
    config,
    ts.sys,
    process.cwd(),
  );
  const program = ts.createIncrementalProgram({ rootNames: fileNames, options });
  const emit = (file, text) => ts.sys.writeFile(file, withRelativeImports(file, text));
  const problems = [
    ...errors,
    ...program.getSyntacticDiagnostics(),
    ...program.emit(undefined, emit).diagnostics,
  ];
  if (problems.length === 0) return;
  console.error(ts.formatDiagnostics(problems, ts.createCompilerHost(options)));
  process.exit(1);
}

/** The packages are published as one, in which their names mean nothing. */
function withRelativeImports(file, text) {
  return text.replace(/(?<=from "|import[ (]")@reknit\/[^"]+/g, (name) => {
    if (!entryPoints.has(name))
      throw new Error(`${file} imports ${name}, which no package exports.`);
    const part = sharedParts.find((each) => name === `@reknit/runtime/${each}`);
    const target = part
      ? path.join(runtime, "entries", `${part}.js`)
      : path.join("dist", entryPoints.get(name).replace(/ts$/, "js"));
    return path.relative(path.dirname(file), target).replaceAll(path.sep, "/");
  });
}

/**
 * Node's `require` loads an ES module. TypeScript under "module": "node16" needs a wrapper for
 * that, and a plugin is then the module's value and not its `default`. Jest has a `require` of its
 * own, which cannot: what a test may load goes to Node by "module-sync", and to Jest as a bundle.
 */
async function writeCommonJs(entry) {
  if (!entry.require) return;
  const target = JSON.stringify(`./${path.basename(entry.default)}`);
  const isPlugin = /^export default /m.test(fs.readFileSync(entry.default, "utf8"));
  const types = isPlugin
    ? `import plugin from ${target};\nexport = plugin;`
    : `export * from ${target};`;
  const note = "// @ts-ignore: Node can require an ES module.";
  write(entry.require.replace(/cjs$/, "d.cts"), `${note}\n${types}\n`);
  if (entry["module-sync"]) await bundle(entry.default);
  else write(entry.require, `module.exports = require(${target})${isPlugin ? ".default" : ""};\n`);
}

/** Writes a module and its imports as one CommonJS file. The runtime has a file of its own. */
async function bundle(file) {
  const copies = path.relative(path.dirname(file), path.join(runtime, "copies.cjs"));
  const external = { path: copies.replaceAll(path.sep, "/"), external: true };
  const setup = (build) => build.onResolve({ filter: /^\.\.\/copies\.js$/ }, () => external);
  const { outputFiles } = await esbuild.build({
    entryPoints: [path.resolve(file)],
    bundle: true,
    packages: "external",
    platform: "node",
    supported: { "dynamic-import": false },
    plugins: [{ name: "one runtime", setup }],
    write: false,
  });
  write(file.replace(/js$/, "cjs"), outputFiles[0].text);
}
