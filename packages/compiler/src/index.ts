export type * from "./analysis.js";
export { type Compilation, compile, type CompileOptions } from "./compile.js";
