import fs from "node:fs";
import type { Outcome } from "./compile-file.js";

/** For a host with no way of its own to show problems: prints warnings, and throws errors. */
export function outputOf<Output>({ output, problems }: Outcome<Output>): Output | undefined {
  const report = problems.map(({ text }) => `${text}\n`).join("\n");
  if (problems.some(({ severity }) => severity === "error")) throw new Error(report);
  // The console of the hooks' thread loses what it holds when the program ends quickly.
  if (report) fs.writeSync(2, `${report}\n`);
  return output;
}
