import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Project, tsconfig } from "../../../packages/cli/test/project.js";

const example = path.join(import.meta.dirname, "..");

test("the tills keep to the limit and pay once, and the folio is whole when reopened", async () => {
  const project = new Project({ "tsconfig.json": tsconfig() });
  fs.cpSync(path.join(example, "src"), project.path("src"), { recursive: true });
  expect(await project.reknit("build", "--strict")).toMatchObject({ status: 0 });

  const [, evening] = /```text\n([^`]+)/.exec(fs.readFileSync(`${example}/README.md`, "utf8"));
  expect(await project.node("dist/main.js")).toBe(`${evening}Tax requests: 1
At the bar: 18.00
To pay: 128.00
Event: opened for room 214
Event: posted bar-1
Event: posted dinner-1
Event: posted bar-2
Event: waived bar-2
Event: posted breakfast-1
`);
});
