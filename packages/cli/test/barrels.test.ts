import { compile } from "reknit/compiler";
import { ts } from "ts-morph";
import { expect, test } from "vitest";
import { findAliases } from "../../../dist/cli/src/core/barrels.js";
import { compileFile, toJavaScript } from "../../../dist/cli/src/core/compile-file.js";
import { Project } from "./project.js";

function aliasesIn(source: string, files) {
  const project = new Project(files);
  return findAliases(project.path("show.ts"), source, () => undefined, ts.sys);
}

test.each([
  ['export { versioned } from "reknit";', "{ versioned }", "versioned"],
  ['export * from "./other.js"; export * from "reknit";', "{ versioned as v }", "v"],
  ['export { versioned as stored } from "./all.js";', "{ stored }", "stored"],
  ['import { versioned } from "reknit"; export default versioned;', "mark", "mark"],
  ['import * as r from "reknit"; export const mark = r.versioned;', "* as db", "db.mark"],
  ['export * as reknit from "reknit";', "{ reknit }", "reknit.versioned"],
])("follows %s", (barrel, clause, decorator) => {
  const source = `import ${clause} from "./db.js";\n@${decorator}({ name: "S" }) class Show {}`;
  const files = { "db.ts": barrel, "other.ts": "export {};", "all.js": 'export * from "reknit";' };
  const aliases = aliasesIn(source, files);
  expect(aliases).toEqual({ [decorator]: "versioned" });
  expect(compile(source, { aliases }).analysis).toMatchObject([{ name: "Show" }]);
});

test.each([
  "export function versioned() {}",
  'export * from "reknit"; export const versioned = () => {};',
  'export { open as versioned } from "reknit";',
  'export * from "./db.js";',
  "export { = ",
])("takes no other decorator for Reknit's: %s", (barrel) => {
  const source = 'import { versioned } from "./db.js";\n@versioned class Show {}';
  expect(aliasesIn(source, { "db.ts": barrel })).toEqual({});
});

test("follows Reknit's functions through the same barrel, and no others", () => {
  const source = `import { versioned, onDiscard, quote } from "./db.js";
    @versioned class Show { book() { onDiscard(() => quote()); } }`;
  const files = { "db.ts": 'export * from "reknit"; export * from "./pricing.js";' };
  expect(aliasesIn(source, files)).toEqual({ versioned: "versioned", onDiscard: "onDiscard" });
});

test("a file depends on its barrel, and is compiled anew when that changes", () => {
  const project = new Project({ "db.ts": 'export { versioned } from "reknit";' });
  const source = 'import { versioned } from "./db.js";\n@versioned class Show {}';
  const first = compileFile(project.path("show.ts"), source);
  expect(first.output.code).toContain("reknit/emitted");
  expect(first.dependencies).toContain(project.path("db.ts"));
  project.write({ "db.ts": "export const versioned = () => {};" });
  expect(compileFile(project.path("show.ts"), source).output.code).toContain("@versioned");
});

test("plain JavaScript is the project's, unless a tsconfig.json leaves it out", () => {
  const project = new Project();
  const isCompiled = (name: string, source = "class Line {}") =>
    compileFile(project.path(name), source).output !== undefined;
  expect([isCompiled("line.js"), isCompiled("node_modules/a/line.js")]).toEqual([true, false]);
  project.write({ "tsconfig.json": {} });
  const marked = 'import { versioned } from "reknit";\n@versioned class Cart {}';
  expect([isCompiled("line.js"), isCompiled("cart.js", marked)]).toEqual([false, true]);
  project.write({ "tsconfig.json": { compilerOptions: { allowJs: true, outDir: "dist" } } });
  expect([isCompiled("line.js"), isCompiled("dist/line.js")]).toEqual([true, false]);
});

test("Jest gets CommonJS of a package, whatever config that was published with", () => {
  const project = new Project({ "node_modules/a/tsconfig.json": { extends: "../../gone.json" } });
  const file = project.path("node_modules/a/index.js");
  const { output } = toJavaScript(file, "export const a = 1;", "commonjs", "jest");
  expect(output.code).toContain("exports.a = 1");
});
