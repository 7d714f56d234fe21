// `@reknit/compiler/tooling`: what the command needs beyond the public `reknit/compiler`.
export { analysePair } from "./conflicts.js";
export { diagnose, formatDiagnostic } from "./diagnostics.js";
export { spanOf } from "./front/syntax.js";
