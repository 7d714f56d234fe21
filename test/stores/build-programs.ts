import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Compiles ./programs once, for the tests here and for the processes that they start. */
export default function setup(): void {
  const reknit = join(import.meta.dirname, "../../dist/cli/src/bin.js");
  execFileSync(process.execPath, [reknit, "build"], { cwd: join(import.meta.dirname, "programs") });
}
