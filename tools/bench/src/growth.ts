// How time and memory grow with the number of commits, and of objects.
import { setImmediate as turn } from "node:timers/promises";
import { open, type Ref } from "reknit";
import { PRICE, Show } from "./models/show.js";
import { checkSales } from "./workloads/shows.js";

export interface Stretch {
  /** The commits or the objects so far. */
  readonly count: number;
  readonly seconds: number;
  /** Bytes of heap in use after a full collection. */
  readonly heap: number;
}

/** Commits on one object, in ten stretches. Every tenth call waits, and has to be reconciled. */
export async function endure(commits: number): Promise<Stretch[]> {
  const base = await open();
  const show = await base.create(Show, "show");
  const totals = { commits: 0, sum: 0 };
  const stretches: Stretch[] = [];
  for (let stretch = 1; stretch <= 10; stretch++) {
    const start = performance.now();
    for (; totals.commits < (commits * stretch) / 10; totals.commits += 10) {
      const calls = [show.book(0)];
      while (calls.length < 10) calls.push(show.sell(PRICE));
      for (const ticket of await Promise.all(calls)) totals.sum += ticket;
    }
    stretches.push({ count: totals.commits, seconds: since(start), heap: await liveHeap() });
  }
  checkSales([await base.read(show)], totals);
  return stretches;
}

/** Creates objects, and then calls each once. The heap is what they added. */
export async function populate(count: number): Promise<Stretch> {
  const base = await open();
  const before = await liveHeap();
  const start = performance.now();
  const shows: Ref<Show>[] = [];
  let sum = 0;
  for (let id = 0; id < count; id++) shows.push(await base.create(Show, `${id}`));
  for (const show of shows) sum += await show.sell(PRICE);
  const stretch = { count, seconds: since(start), heap: (await liveHeap()) - before };
  const states = [];
  for (const show of shows) states.push(await base.read(show));
  checkSales(states, { commits: count, sum });
  return stretch;
}

function since(start: number): number {
  return (performance.now() - start) / 1000;
}

async function liveHeap(): Promise<number> {
  await turn();
  globalThis.gc!();
  return process.memoryUsage().heapUsed;
}
