// Spreads a range of seeds over processes. Each takes the next few as it becomes free.
import { fork } from "node:child_process";
import { on } from "node:events";
import { join } from "node:path";
import { addFigures, describeFigures, Figures } from "./figures.js";
import { BATCH } from "./program.js";
import type { Order, Report } from "./worker.js";

export interface Search extends Order {
  readonly jobs: number;
  /** How many failures end it. */
  readonly failures: number;
}

/** The milliseconds of silence after which a process is taken to be in an endless loop. */
const PATIENCE = 180_000;

/** Prints each failure and then the figures, and resolves to whether all programs passed. */
export async function search({ jobs, failures, ...whole }: Search): Promise<boolean> {
  const figures = new Figures();
  const end = whole.seed + whole.count;
  const stop = new AbortController();
  let [next, found] = [whole.seed, 0];

  async function work(): Promise<void> {
    const worker = fork(join(import.meta.dirname, "worker.ts"));
    let seed = next;
    const assign = (): boolean => {
      seed = next;
      next = Math.min(end, seed + BATCH - (seed % BATCH));
      if (seed < next) worker.send({ ...whole, seed, count: next - seed } satisfies Order);
      return seed < next;
    };
    const died = (): void => {
      console.log(`A process died or hung in the ${BATCH} programs from seed ${seed}.`);
      found++;
      stop.abort();
    };
    worker.once("exit", died);
    const watchdog = setTimeout(() => worker.kill("SIGKILL"), PATIENCE);
    try {
      if (!assign()) return;
      for await (const [message] of on(worker, "message", { signal: stop.signal })) {
        const report = message as Report;
        watchdog.refresh();
        if ("figures" in report) {
          addFigures(figures, report.figures);
          if (!assign()) return;
        } else {
          console.log(report.failure);
          if (++found === failures) stop.abort();
        }
      }
    } catch (error) {
      if (!stop.signal.aborted) throw error;
    } finally {
      clearTimeout(watchdog);
      worker.off("exit", died);
      if (worker.connected) worker.disconnect();
    }
  }

  const progress = setInterval(() => console.error(`${figures.programs} programs...`), 30_000);
  process.once("SIGINT", () => stop.abort());
  await Promise.all(Array.from({ length: Math.min(jobs, Math.ceil(whole.count / BATCH)) }, work));
  clearInterval(progress);
  const time = `${Math.round(process.uptime())} s`;
  console.log(`${figures.programs} programs on ${whole.store} in ${time}, ${found} wrong`);
  console.log(describeFigures(figures));
  return found === 0 && figures.programs === whole.count;
}
