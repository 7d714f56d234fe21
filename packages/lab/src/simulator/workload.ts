import type { Access } from "../protocols/scheduler.js";
import type { Parameters } from "./parameters.js";
import type { Random } from "./random.js";

/** A transaction's work: all its reads, then its writes of some of the objects it read. */
export interface Job {
  /** For each object, the request for its granule, unless an earlier one has covered it. */
  reads: (Access | undefined)[];
  writes: (Access | undefined)[];
  /** The requests alone. */
  plan: Access[];
}

export function drawJob(parameters: Parameters, random: Random): Job {
  const { dbSize, granules, smallProb, smallWriteProb, largeWriteProb } = parameters;
  const small = random.uniform() < smallProb;
  const read = small ? scattered(parameters, random) : adjacent(parameters, random);
  const written = read.filter(() => random.uniform() < (small ? smallWriteProb : largeWriteProb));

  const requests = (kind: Access["kind"], objects: number[]) => {
    const covered = new Set<number>();
    return objects.map((object) => {
      const item = Math.floor(object / (dbSize / granules));
      if (covered.has(item)) return undefined;
      covered.add(item);
      return { kind, item };
    });
  };
  const [reads, writes] = [requests("read", read), requests("write", written)];
  return { reads, writes, plan: [...reads, ...writes].filter((access) => access !== undefined) };
}

function scattered({ dbSize, smallSize }: Parameters, random: Random): number[] {
  const objects = new Set<number>();
  while (objects.size < smallSize) objects.add(random.integer(0, dbSize - 1));
  return [...objects];
}

function adjacent({ dbSize, largeMin, largeMax }: Parameters, random: Random): number[] {
  const length = random.integer(largeMin, largeMax);
  const first = random.integer(0, dbSize - length);
  return Array.from({ length }, (_, at) => first + at);
}
