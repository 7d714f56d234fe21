// `@reknit/runtime/store`: all that a store's package needs of the runtime.
export * from "./durable/store.js";
export { ReknitError } from "./errors.js";
