// Whether an object costs more in a database that holds ten times as many.
import type { Arena } from "./arena.js";
import type { Engine } from "./workload.js";

export const MOST_SLOWDOWN = 1.5;

interface Size {
  readonly count: number;
  /** Microseconds for each object. */
  readonly create: number;
  readonly list: number;
}

export interface Scale {
  readonly engine: Engine;
  readonly few: Size;
  readonly many: Size;
}

export async function measureScales(arena: Arena, share: number): Promise<Scale[]> {
  const scales: Scale[] = [];
  for (const engine of ["sqlite", "postgres"] as const) {
    const player = arena.spawn(true);
    const measure = async (count: number): Promise<Size> => {
      const place = await arena.place(engine);
      const create = await player.run("createMany", place, count);
      return { count, create, list: await player.run("listAll", place, count) };
    };
    try {
      await measure(50_000 * share); // Cold code would flatter the larger size.
      const few = await measure(100_000 * share);
      scales.push({ engine, few, many: await measure(1_000_000 * share) });
    } finally {
      await player.stop();
    }
  }
  return scales;
}
