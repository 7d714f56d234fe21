export { check, type CheckOptions, type Verdict } from "./check/verdict.js";
export { InputError } from "./input-error.js";
