// Whether an object, or a page of them, costs more in a database that holds many more.
import type { Arena } from "./arena.js";
import type { Engine } from "./workload.js";

export type Task = "create" | "list" | "index" | "find";

/** One task at two sizes. Times are microseconds for each object, or for each page that is found. */
export interface Scale {
  readonly engine: Engine;
  readonly task: Task;
  readonly few: { readonly count: number; readonly time: number };
  readonly many: Scale["few"];
}

export async function measureScales(arena: Arena, share: number): Promise<Scale[]> {
  const scales: Scale[] = [];
  for (const engine of ["sqlite", "postgres"] as const) {
    const player = arena.spawn(true);
    const measure = async (count: number) => {
      const place = await arena.place(engine);
      const create = await player.run("createMany", place, count);
      const list = await player.run("listAll", place, count);
      return { count, create, list, ...(await player.run("findPages", place, count)) };
    };
    try {
      await measure(50_000 * share); // Cold code would flatter the larger size.
      const small = await measure(10_000 * share);
      const medium = await measure(100_000 * share);
      const large = await measure(1_000_000 * share);
      for (const task of ["create", "list", "index", "find"] as const) {
        const sizes = [task === "find" ? small : medium, large];
        const [few, many] = sizes.map((size) => ({ count: size.count, time: size[task] }));
        scales.push({ engine, task, few: few!, many: many! });
      }
    } finally {
      await player.stop();
    }
  }
  return scales;
}
