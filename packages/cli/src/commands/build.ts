import fs from "node:fs";
import path from "node:path";
import { configsInBuildOrder, findConfig } from "../build/config.js";
import { buildProject } from "../build/project.js";
import { Sources } from "../build/sources.js";
import { isError, printProblems } from "../problem.js";
import { Progress } from "../terminal.js";
import { parseCommandLine } from "../usage-error.js";

export async function run(args: string[]): Promise<number> {
  const { values } = parseCommandLine("build", {
    args,
    options: { project: { type: "string", short: "p" }, strict: { type: "boolean" } },
  });
  const sources = new Sources();
  const progress = new Progress();
  for (const config of configsInBuildOrder(findConfig(values.project))) {
    const { problems, outputs } = buildProject(config, sources, progress);
    progress.clear();
    printProblems(problems);
    if (problems.some((problem) => values.strict || isError(problem))) return 1;
    for (const [file, text] of outputs) {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }
  return 0;
}
