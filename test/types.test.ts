// The published declarations, as each major version of TypeScript reads them.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { dependency, Project, tsconfig } from "../packages/cli/test/project.js";

const inference = fs.readFileSync(path.join(import.meta.dirname, "types/inference.ts"), "utf8");

test.each([
  ["5", "typescript-5", { module: "Node16" }],
  ["5", "typescript-5", { module: "CommonJS", experimentalDecorators: true }],
  ["6", "typescript", { exactOptionalPropertyTypes: true }],
  ["7", "typescript-7", {}],
  ["7", "typescript-7", { module: "Preserve", experimentalDecorators: true }],
])("TypeScript %s (%s) infers exact types under %j", async (major, name, options) => {
  const project = new Project({
    "src/imported.mts": inference,
    "src/required.cts": inference,
    "tsconfig.json": tsconfig({
      noEmit: true,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      lib: ["ES2022", "DOM"],
      ...options,
    }),
  });
  const tsc = path.join(dependency(name), "bin/tsc");
  expect(await project.node(tsc, "--version")).toContain(`Version ${major}.`);
  expect(await project.node(tsc)).toBe("");
});
