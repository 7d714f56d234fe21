import type { Burst } from "../burst.js";
import type { Delay } from "../delays.js";
import type { Stretch } from "../growth.js";
import type { Result, Score } from "../match.js";
import type { Round } from "../round.js";
import type { Scale } from "../scales.js";

/** Everything that a run measured. */
export interface Figures {
  readonly machine: string;
  readonly results: Result[];
  bursts?: readonly Burst[];
  growth?: Growth;
  delays?: readonly Delay[];
  scales?: readonly Scale[];
}

export interface Growth {
  readonly commits: readonly Stretch[];
  readonly objects: readonly Stretch[];
}

export function resultOf({ results }: Figures, workload: string): Result {
  const result = results.find(({ name }) => name === workload);
  if (!result) throw new Error(`There are no figures for ${workload}. Run it with --publish.`);
  return result;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export function medianOf({ rounds }: Score, measure: keyof Round): number {
  return median(rounds.map((round) => round[measure]));
}

/** The first contender's median throughput, as a multiple of another's. */
export function ratioTo({ scores }: Result, peer: string): number {
  const other = scores.find(({ name }) => name === peer);
  if (!other) throw new Error(`No contender is named ${peer}.`);
  return medianOf(scores[0]!, "rate") / medianOf(other, "rate");
}

export function rounded(value: number, digits = 3): string {
  return value.toLocaleString("en", { maximumSignificantDigits: digits });
}

export function times(ratio: number): string {
  if (ratio < 0.1) return `${rounded(ratio, 2)}×`;
  return `${ratio >= 10 ? rounded(ratio) : ratio.toFixed(ratio >= 2 ? 1 : 2)}×`;
}
