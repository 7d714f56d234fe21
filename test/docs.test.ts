// Every `ts` and `js` block of the README and docs/ is type-checked against the built package and
// run through the compiler. A block may be a module, some statements or some class members. It may
// use `base` and the package's exports without declaring them, and any other name or module that it
// leaves undefined stands for the reader's own code.
//
//   ```ts fragment        is not checked: a signature, or code with gaps
//   ```ts then-method     must draw the diagnostic named; no other block may draw an error
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { compile } from "../dist/compiler/src/index.js";
import { Project, root } from "../packages/cli/test/project.js";
import { codeBlocks } from "./code-blocks.js";

const docs = fs.readdirSync(path.join(root, "docs")).filter((name) => name.endsWith(".md"));
const blocks = ["README.md", ...docs.map((name) => `docs/${name}`)]
  .flatMap(codeBlocks)
  .filter(({ language, tags }) => /^(ts|js)$/.test(language) && !tags.includes("fragment"));

const ambient = `declare const base: import("reknit").ObjectBase;
  declare const sqlite: typeof import("reknit/sqlite").sqlite;
  declare const postgres: typeof import("reknit/postgres").postgres;
  type Ref<T extends object> = import("reknit").Ref<T>;`;
const exported = Object.keys(await import("../dist/runtime/src/index.js"));

const undefinedName = new Set([2304, 2552, 2582, 2593, 18004]);
const isReadersOwn = ({ code, messageText }: ts.Diagnostic) =>
  undefinedName.has(code) || ([2307, 2882].includes(code) && !/'reknit/.test(String(messageText)));

/** Keeps the block's line numbers. */
function asModule(code: string) {
  const parses = ts.transpileModule(code, { reportDiagnostics: true }).diagnostics.length === 0;
  const used = exported.filter(
    (name) => code.includes(name) && !new RegExp(`import [^;]*\\b${name}\\b[^;]*;`).test(code),
  );
  const names = new Set(parses ? used : [...used, "versioned"]);
  const imports = `import { ${[...names]} } from "reknit"; `;
  return imports + (parses ? code : `@versioned class Members { [name: string]: any; ${code} }`);
}

function faultsOf(checked: typeof blocks) {
  const sources = checked.map(({ code }) => asModule(code));
  const files = Object.fromEntries(sources.map((source, at) => [`${at}.ts`, source]));
  const packages = ["reknit", "@types/node", "@types/pg", "pg", "vite", "vitest", "esbuild"];
  const project = new Project({ ...files, "ambient.d.ts": ambient }, packages);
  const program = ts.createProgram(
    [...Object.keys(files), "ambient.d.ts"].map((name) => project.path(name)),
    {
      module: ts.ModuleKind.NodeNext,
      lib: ["lib.esnext.d.ts"],
      types: ["node"],
      typeRoots: [project.path("node_modules/@types")],
      strict: true,
      noImplicitAny: false,
      useUnknownInCatchVariables: false,
    },
  );
  return checked.flatMap(({ page, line, tags }, at) => {
    const file = program.getSourceFile(project.path(`${at}.ts`));
    const typeErrors = [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file).filter((fault) => !isReadersOwn(fault)),
    ].map(({ start, messageText }) => {
      const place = line + file.getLineAndCharacterOfPosition(start).line;
      return `${page}:${place} ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
    });
    const { diagnostics } = compile(sources[at], { fileName: page.replace(/md$/, "ts") });
    const unexpected = diagnostics
      .filter(({ code, severity }) => severity === "error" && !tags.includes(code))
      .map(({ span, message }) => `${page}:${line + span.line - 1} ${message}`);
    const missing = tags
      .filter((tag) => !diagnostics.some(({ code }) => code === tag))
      .map((tag) => `${page}:${line} does not draw ${tag}`);
    return [...typeErrors, ...unexpected, ...missing];
  });
}

test("the code in the README and the docs compiles", () => {
  expect(blocks.length).toBeGreaterThan(0);
  expect(faultsOf(blocks)).toEqual([]);
});

test("a faulty block is caught", () => {
  const faulty = [
    { code: "await base.lsit(Show);" },
    { code: 'import reknit from "reknit/parcel";' },
    { code: "n = 0;\nthen() {}" },
    { code: "let quiet;", tags: ["outside-write"] },
  ].map((block) => ({ page: "a.md", line: 10, language: "ts", tags: [], ...block }));
  expect(faultsOf(faulty)).toEqual([
    expect.stringMatching(/^a.md:10 .*lsit/),
    expect.stringMatching(/^a.md:10 .*parcel/),
    expect.stringMatching(/^a.md:11 .*then/),
    "a.md:10 does not draw outside-write",
  ]);
});
