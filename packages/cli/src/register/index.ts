// `node --import reknit/register app.ts`
import { register } from "node:module";
import { hookBun } from "./bun-plugin.js";
import { hookRequire } from "./require-hook.js";

if (process.versions.deno) {
  throw new Error("Deno cannot use reknit/register. Build with `deno run -A npm:reknit build`.");
}

if (process.versions.bun) hookBun();
else {
  process.setSourceMapsEnabled(true);
  register("./import-hooks.js", import.meta.url);
  hookRequire();
}
