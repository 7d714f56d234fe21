import type { Parameters } from "./parameters.js";
import type { Point, Study } from "./study.js";

/** A row of one of Carey's tables: throughputs, each with its interval in percent. */
type Row = [x: number, sv: number, svPercent: number, mvsv: number, mvsvPercent: number];

function experiment(
  title: string,
  axis: Study["axis"],
  parametersAt: (x: number) => Partial<Parameters>,
  rows: Row[],
): Study {
  const estimate = (throughput: number, percent: number) => ({
    throughput,
    margin: (throughput * percent) / 100,
  });
  const points = rows.map(([x, sv, svPercent, mvsv, mvsvPercent]): Point => {
    const published = { sv: estimate(sv, svPercent), mvsv: estimate(mvsv, mvsvPercent) };
    return { x, parameters: parametersAt(x), published };
  });
  return { title, protocols: ["sv", "mvsv"], axis, points };
}

/** The report's text says [1, 2 x mean], but its figures fit this range. */
const largeSizes = (mean: number) => ({ largeMin: 2, largeMax: 2 * mean + 1 });

/** Carey's three experiments, by number. */
export const PRESETS = new Map<string, Study>([
  [
    "1",
    experiment(
      "Carey's experiment 1: granularity (Table 5)",
      "granules",
      (granules) => ({ granules, ...largeSizes(30) }),
      [
        [1, 0.407, 11.6, 2.364, 2.61],
        [10, 1.183, 8.36, 2.863, 2.93],
        [100, 2.397, 6.28, 2.999, 4.46],
        [1000, 2.691, 5.01, 3.012, 4.31],
        [10_000, 2.755, 4.55, 3.013, 4.36],
      ],
    ),
  ],
  [
    "2",
    experiment(
      "Carey's experiment 2: size of read-only transactions (Table 8)",
      "largeMean",
      (mean) => ({ dbSize: 100, smallProb: 0.4, ...largeSizes(mean) }),
      [
        [1, 7.386, 0.6, 7.669, 0.42],
        [2, 6.11, 1.41, 6.61, 0.6],
        [5, 3.722, 1.85, 4.66, 1.2],
        [10, 1.957, 4.3, 3.177, 2.57],
        [15, 1.271, 6.06, 2.464, 2.35],
        [30, 0.483, 10.71, 1.336, 4.06],
      ],
    ),
  ],
  [
    "3",
    experiment(
      "Carey's experiment 3: share of update transactions (Table 10)",
      "smallProb",
      (smallProb) => ({ dbSize: 100, smallProb, ...largeSizes(30) }),
      [
        [0, 0.878, 4.67, 0.878, 4.67],
        [0.2, 0.54, 9.88, 1.043, 4.33],
        [0.4, 0.483, 10.71, 1.336, 4.06],
        [0.6, 0.526, 11.15, 1.867, 4.81],
        [0.8, 0.546, 13.05, 2.943, 4.9],
        [1, 6.691, 0.56, 6.79, 0.59],
      ],
    ),
  ],
]);
