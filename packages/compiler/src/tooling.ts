// `@reknit/compiler/tooling`: what the command needs beyond the public `reknit/compiler`.
export { analysePair } from "./conflicts.js";
export { diagnose, formatDiagnostic } from "./diagnostics.js";
export { checkClass } from "./front/hazards.js";
export { whyNoTwin } from "./front/plain-classes.js";
export { collect, spanOf } from "./front/syntax.js";
export { remedyFor } from "./catalog.js";
export { concernsAbout } from "./graph/call-warnings.js";
