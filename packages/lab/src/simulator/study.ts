import { protocolNamed } from "../protocols/catalog.js";
import { type Name, type Parameters, resolve } from "./parameters.js";
import { simulate, type Simulation } from "./simulation.js";

/** Some protocols, each run at some points. */
export interface Study {
  title: string;
  protocols: string[];
  /** What differs from one point to the next, if there are several. */
  axis?: Name | "largeMean";
  points: Point[];
}

export interface Point {
  /** Its place on the axis. */
  x?: number;
  parameters: Partial<Parameters>;
  published?: Record<string, Estimate>;
}

export interface Estimate {
  throughput: number;
  margin: number;
}

export interface Run extends Simulation {
  x?: number;
  published?: Estimate;
}

export function runStudy({ protocols, points }: Study): Run[] {
  // A mistake in the last run should not wait for the others.
  const names = [...new Set(protocols.map((name) => protocolNamed(name).name))];
  for (const point of points) resolve(point.parameters);
  return points.flatMap(({ x, parameters, published }) =>
    names.map((protocol) => {
      const result = simulate({ ...parameters, protocol });
      return { x, ...result, published: published?.[protocol] };
    }),
  );
}
