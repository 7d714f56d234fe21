// `bun --preload reknit/bun app.ts`
import { hookBun } from "./bun-plugin.js";

if (process.versions.bun) hookBun();
else throw new Error("reknit/bun is for Bun. Under Node, use `node --import reknit/register`.");
