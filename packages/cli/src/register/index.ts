// `node --import reknit/register app.ts`
import { register } from "node:module";
import { hookRequire } from "./require-hook.js";

process.setSourceMapsEnabled(true);
register("./import-hooks.js", import.meta.url);
hookRequire();
