export { check, type CheckOptions, type Verdict } from "./check/verdict.js";
export { InputError } from "./input-error.js";
export { replay, type Replay } from "./protocols/replay.js";
export { simulate, type SimulateOptions, type Simulation } from "./simulator/simulation.js";
