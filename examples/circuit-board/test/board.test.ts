import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { Project, tsconfig } from "../../../packages/cli/test/project.js";

test("the simulation survives every edit but a change of layout", async () => {
  const project = new Project({ "tsconfig.json": tsconfig() });
  fs.cpSync(path.join(import.meta.dirname, "../src"), project.path("src"), { recursive: true });
  expect(await project.reknit("build", "--strict")).toMatchObject({ status: 0, stderr: "" });

  const printed = await project.node("dist/main.js");
  const rows = [...printed.matchAll(/ {2}((?:signed|refused).*?) +simulations: (\d+)/g)];
  const [restart, reconcile] = [rows.slice(0, 4), rows.slice(4)];
  expect(restart.map(([, , runs]) => Number(runs))).toEqual([2, 2, 2, 2]);
  expect(reconcile.map(([, , runs]) => Number(runs))).toEqual([1, 1, 1, 2]);

  // A restart runs the whole method after the edit, so its verdicts are the serial ones.
  const verdicts = reconcile.map(([, verdict]) => verdict);
  expect(verdicts).toEqual(restart.map(([, verdict]) => verdict));
  expect(new Set(verdicts).size).toBe(4);
  expect(verdicts[2]).toMatch(/too hot/);
});
