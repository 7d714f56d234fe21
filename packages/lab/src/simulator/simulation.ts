import { InputError } from "../input-error.js";
import { protocolNamed } from "../protocols/catalog.js";
import type { Calendar } from "./calendar.js";
import { Model } from "./model.js";
import { type Parameters, resolve } from "./parameters.js";

export interface SimulateOptions extends Partial<Parameters> {
  /** "sv" by default. */
  protocol?: string;
}

export interface Simulation {
  protocol: string;
  /** Commits per simulated second. */
  throughput: number;
  /** Half the width of the 95% confidence interval around `throughput`. */
  margin: number;
  /** Mean milliseconds from a transaction's first start to its end; null if none ended. */
  responseTime: number | null;
  commits: number;
  restarts: number;
  reconciliations: number;
  deadlocks: number;
  parameters: Parameters;
}

const BATCHES = 20;
/** The 97.5th percentile of Student's t with BATCHES - 1 degrees of freedom. */
const STUDENT = 2.093;
/** About a minute's work. */
const MAX_EVENTS = 100_000_000;
const EVENTS_BEFORE_JUDGING = 200_000;

/** Runs the queueing model. The interval comes from batch means, after one batch of warm-up. */
export function simulate({ protocol: name = "sv", ...given }: SimulateOptions = {}): Simulation {
  const protocol = protocolNamed(name);
  const parameters = resolve(given);
  const { duration } = parameters;
  const model = new Model(protocol, parameters);

  const batch = duration / BATCHES;
  const marks: ReturnType<Model["totals"]>[] = [];
  for (let count = 1; count <= BATCHES + 1; count++) {
    model.calendar.after(1000 * batch * count, () => marks.push(model.totals()));
  }
  while (marks.length <= BATCHES) {
    model.calendar.step();
    assertPace(model.calendar, duration + batch);
  }

  const measured = (key: keyof (typeof marks)[0]) => marks.at(-1)![key] - marks[0]![key];
  const commits = measured("commits");
  const throughput = commits / duration;
  const rates = marks.slice(1).map((mark, at) => (mark.commits - marks[at]!.commits) / batch);
  const variance = rates.reduce((sum, rate) => sum + (rate - throughput) ** 2, 0) / (BATCHES - 1);
  return {
    protocol: protocol.name,
    throughput,
    margin: STUDENT * Math.sqrt(variance / BATCHES),
    responseTime: commits > 0 ? measured("responseTime") / commits : null,
    commits,
    restarts: measured("restarts"),
    reconciliations: measured("reconciliations"),
    deadlocks: measured("deadlocks"),
    parameters,
  };
}

/** Short service times make many events. Say so early, and not after an hour. */
function assertPace({ now, scheduled }: Calendar, seconds: number): void {
  if (scheduled < EVENTS_BEFORE_JUDGING) return;
  const reachable = (now / 1000) * (MAX_EVENTS / scheduled);
  if (reachable >= seconds) return;
  const fits = Number((reachable / 20).toPrecision(1));
  const remedy = fits >= 0.001 ? `try --duration ${fits}` : "raise the service times and delays";
  throw new InputError(`this run would take over ${MAX_EVENTS / 1e6} million events; ${remedy}`);
}
