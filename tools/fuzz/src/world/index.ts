// What generated programs import as "./world.js".
export { appraise, tenancy } from "./answers.js";
export * from "./callbacks.js";
export * from "./core.js";
export * from "./links.js";
export { limit, load, noted, trail } from "./queues.js";
export * from "./services.js";
