import { beginRound, outsideCalls, untilCalls } from "./outside.js";
import type { Round, Timing } from "./round.js";
import type { Queue, Totals } from "./workload.js";

/** Enough for a few waves at the highest concurrency that is tried. */
const FEWEST_JOBS = 3000;

const lastRates = new WeakMap<Queue, number>();

/**
 * Fills a queue with about a window's worth of jobs, and times its workers from the first job's
 * start to the last one's write. Each job makes one outside call.
 */
export async function drainRound(
  queue: Queue,
  { window }: Timing,
): Promise<{ round: Round; totals: Totals }> {
  const count = Math.max(Math.round(((lastRates.get(queue) ?? 0) * window) / 1000), FEWEST_JOBS);
  const mark = () => {
    const { user, system } = process.cpuUsage();
    return { time: performance.now(), cpu: user + system };
  };
  beginRound();
  await queue.add(count);
  const before = outsideCalls();
  const start = untilCalls(before + 1).then(mark);
  const stop = await queue.drain(count);
  const [closed, opened] = [mark(), await start];
  await stop?.();

  const rate = (count * 1000) / (closed.time - opened.time);
  lastRates.set(queue, rate);
  const calls = (outsideCalls() - before) / count;
  const round = { rate, p50: 0, p99: 0, calls, cpu: (closed.cpu - opened.cpu) / count };
  return { round, totals: { commits: count, sum: 0 } };
}
