// How soon another process learns of a commit, by a watcher or by a job.
import type { Arena } from "./arena.js";
import type { Medium } from "./beacons.js";
import type { Engine } from "./workload.js";

export const IDLE_WATCHERS = 10_000;
/** Milliseconds, at the 99th percentile. */
export const LONGEST_DELAY = 100;
/** The first signals meet cold code and new connections. */
const WARM_UP = 50;

export interface Delay {
  readonly engine: Engine;
  readonly medium: Medium;
  readonly p50: number;
  readonly p99: number;
}

export async function measureDelays(arena: Arena, signals: number): Promise<Delay[]> {
  const delays: Delay[] = [];
  for (const medium of ["watch", "job"] as const) {
    for (const engine of ["sqlite", "postgres"] as const) {
      const [sender, receiver] = [arena.spawn(true), arena.spawn(true)];
      try {
        const place = await arena.place(engine);
        await receiver.run("listen", place, medium, IDLE_WATCHERS);
        const sent = await sender.run("signal", place, medium, WARM_UP + signals);
        const arrivals = await receiver.run("arrivals", sent.length);
        const times = sent.map((time, at) => arrivals[at]! - time).slice(WARM_UP);
        const percentile = (share: number) =>
          times.sort((a, b) => a - b)[Math.floor(signals * share)]!;
        delays.push({ engine, medium, p50: percentile(0.5), p99: percentile(0.99) });
      } finally {
        await Promise.all([sender.stop(), receiver.stop()]);
      }
    }
  }
  return delays;
}
