// All that needs TypeScript or the compiler. Loading those takes longer than most programs run, so
// this module is reached only through `toolchain()`, and only when the cache has no answer.
export { compile } from "@reknit/compiler";
export { Emitter } from "../plugins/emitter.js";
export { fromCompiler } from "../problem.js";
export { findAliases } from "./barrels.js";
export { javaScriptOf } from "./javascript.js";
export { readProjects, resolveSource } from "./projects.js";
