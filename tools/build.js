// Builds packages/*/src into dist/, the published package.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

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

compile();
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
  const write = (file, text) => ts.sys.writeFile(file, withRelativeImports(file, text));
  const problems = [
    ...errors,
    ...program.getSyntacticDiagnostics(),
    ...program.emit(undefined, write).diagnostics,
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
    const target = path.join("dist", entryPoints.get(name).replace(/ts$/, "js"));
    return path.relative(path.dirname(file), target).replaceAll(path.sep, "/");
  });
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
