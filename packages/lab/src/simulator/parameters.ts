import { InputError } from "../input-error.js";

/** The model's parameters. Times are in milliseconds, except `duration`. */
export interface Parameters {
  dbSize: number;
  granules: number;
  terminals: number;
  smallProb: number;
  smallSize: number;
  smallWriteProb: number;
  largeMin: number;
  largeMax: number;
  largeWriteProb: number;
  startupIo: number;
  startupCpu: number;
  objIo: number;
  objCpu: number;
  ccIo: number;
  ccCpu: number;
  stagger: number;
  restartDelay: number;
  outsideCall: number;
  staleShare: number;
  /** In seconds. */
  duration: number;
  seed: number;
}

export type Name = keyof Parameters;

interface Range {
  text: string;
  has(value: number): boolean;
}

const whole = (least: number, most: number): Range => ({
  text: `a whole number from ${least} to ${most}`,
  has: (value) => Number.isInteger(value) && value >= least && value <= most,
});
const between = (least: number, most: number): Range => ({
  text: `a number from ${least} to ${most}`,
  has: (value) => value >= least && value <= most,
});
const [OBJECTS, SIZE] = [whole(1, 1e9), whole(1, 100_000)];
const [SHARE, TIME] = [between(0, 1), between(0, 1e9)];

/** Each parameter's default, range and meaning. The defaults are Carey's Tables 3 and 4. */
export const PARAMETERS: Record<Name, [initial: number | undefined, Range, meaning: string]> = {
  dbSize: [10_000, OBJECTS, "objects in the database"],
  granules: [undefined, OBJECTS, "units of concurrency control (one for each object)"],
  terminals: [10, whole(1, 1000), "transactions under way at once"],
  smallProb: [0.8, SHARE, "share of transactions that are small"],
  smallSize: [2, SIZE, "objects that a small one reads, at random"],
  smallWriteProb: [0.5, SHARE, "chance that it writes an object it read"],
  largeMin: [1, SIZE, "fewest objects that a large one reads, in sequence"],
  largeMax: [60, SIZE, "most objects that a large one reads"],
  largeWriteProb: [0, SHARE, "chance that it writes an object it read"],
  startupIo: [35, TIME, "ms of disk to start a transaction"],
  startupCpu: [10, TIME, "ms of CPU to start a transaction"],
  objIo: [35, TIME, "ms of disk to read or write an object"],
  objCpu: [10, TIME, "ms of CPU to read or write an object"],
  ccIo: [0, TIME, "ms of disk for concurrency control on a granule"],
  ccCpu: [1, TIME, "ms of CPU for concurrency control on a granule"],
  stagger: [20, TIME, "mean ms between a terminal's transactions"],
  restartDelay: [1000, TIME, "mean ms before a restart"],
  outsideCall: [0, TIME, "ms that an update waits between its reads and writes"],
  staleShare: [0.5, SHARE, "share of its work that a reconciliation repeats"],
  duration: [10_000, between(0.001, 1e9), "seconds of simulated time to measure"],
  seed: [1, whole(0, Number.MAX_SAFE_INTEGER), "seed of the random numbers"],
};

export const NAMES = Object.keys(PARAMETERS) as Name[];

/** `dbSize` is `db-size` on the command line. */
export function flagOf(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** Fills in the defaults, and throws an `InputError` for what the model cannot run. */
export function resolve(given: Partial<Parameters>): Parameters {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(PARAMETERS, name));
  if (unknown) throw new InputError(`there is no option "${unknown}"; see reknit simulate --help`);

  const parameters = {} as Parameters;
  for (const name of NAMES) {
    const [initial = parameters.dbSize, range] = PARAMETERS[name];
    const value = given[name] ?? initial;
    if (typeof value !== "number" || !range.has(value)) {
      throw new InputError(`--${flagOf(name)} must be ${range.text}, not ${String(value)}`);
    }
    parameters[name] = value;
  }

  const atMost = (name: Name, bound: Name) => {
    if (parameters[name] <= parameters[bound]) return;
    const [low, high] = [name, bound].map((each) => `--${flagOf(each)} (${parameters[each]})`);
    throw new InputError(`${low} must not exceed ${high}`);
  };
  atMost("granules", "dbSize");
  if (parameters.smallProb > 0) atMost("smallSize", "dbSize");
  if (parameters.smallProb < 1) {
    atMost("largeMin", "largeMax");
    atMost("largeMax", "dbSize");
  }
  return parameters;
}
