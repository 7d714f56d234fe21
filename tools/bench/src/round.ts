import { beginRound, endRound, outsideCalls, roundOver } from "./outside.js";
import type { Subject, Totals } from "./workload.js";

/** In milliseconds: the time for the callers to get going, and then the time that is measured. */
export interface Timing {
  readonly ramp: number;
  readonly window: number;
}

export interface Round {
  /** Commits per second. */
  readonly rate: number;
  /** In milliseconds. `Infinity` stands for more than half the window, and 0 for none taken. */
  readonly p50: number;
  readonly p99: number;
  /** For each commit: outside calls, and microseconds of this process's CPU time. */
  readonly calls: number;
  readonly cpu: number;
}

const latencies = new Float64Array(2 ** 18);

/**
 * Keeps the callers busy for one round. The window opens and closes on a commit, so callers that
 * move in waves are counted in whole waves. Latency is that of the calls that began in its first
 * half: judging by the calls that ended would leave out the starved ones.
 */
export async function playRound(
  subject: Subject,
  callers: number,
  { ramp, window }: Timing,
): Promise<{ round: Round; totals: Totals }> {
  const totals = { commits: 0, sum: 0 };
  const mark = (time: number) => {
    const { user, system } = process.cpuUsage();
    return { time, commits: totals.commits, calls: outsideCalls(), cpu: user + system };
  };
  let opened: ReturnType<typeof mark> | undefined;
  let closed: typeof opened;
  let samples = 0;
  const opensAt = performance.now() + ramp;

  async function keepCalling(): Promise<void> {
    for (let began = performance.now(); !closed;) {
      try {
        const result = await subject.call();
        totals.sum += result;
        totals.commits++;
      } catch (error) {
        if (error !== roundOver) throw error;
      }
      const now = performance.now();
      if (!opened) opened = now >= opensAt ? mark(now) : undefined;
      else if (began >= opened.time && began < opened.time + window / 2) {
        latencies[samples++ % latencies.length] = closed ? Infinity : now - began;
      }
      if (opened && !closed && now >= opened.time + window) {
        closed = mark(now);
        endRound();
      }
      began = now;
    }
  }

  beginRound();
  await Promise.all(Array.from({ length: callers }, keepCalling));
  beginRound(); // A check may run the models.
  const sorted = latencies.subarray(0, samples).sort();
  const percentile = (share: number) => sorted[Math.floor(sorted.length * share)] ?? Infinity;
  const commits = closed!.commits - opened!.commits;
  const round = {
    rate: (commits * 1000) / (closed!.time - opened!.time),
    p50: percentile(0.5),
    p99: percentile(0.99),
    calls: (closed!.calls - opened!.calls) / commits,
    cpu: (closed!.cpu - opened!.cpu) / commits,
  };
  return { round, totals };
}
