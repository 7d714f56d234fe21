import assert from "node:assert/strict";
import type { Ref } from "reknit";
import { PRICE, Show } from "../models/show.js";
import type { Contender, Totals } from "../workload.js";
import { reknit } from "./reknit.js";

export interface Sales {
  readonly sold: number;
  readonly revenue: number;
}

/** Every commit was paid for once, and its caller got a ticket number of its own. */
export function checkSales(shows: readonly Sales[], { commits, sum }: Totals): void {
  const total = (of: (show: Sales) => number) => shows.reduce((all, show) => all + of(show), 0);
  const found = {
    sold: total(({ sold }) => sold),
    revenue: total(({ revenue }) => revenue),
    tickets: total(({ sold }) => (sold * (sold + 1)) / 2),
  };
  assert.deepEqual(found, { sold: commits, revenue: commits * PRICE, tickets: sum });
}

export function anyOf(count: number): number {
  return count === 1 ? 0 : Math.floor(Math.random() * count);
}

export function reknitShows(
  call: (show: Ref<Show>) => Promise<number>,
  { shows = 1, onConflict }: { shows?: number; onConflict?: "restart" } = {},
): Contender {
  return reknit(async (base, { place, reopen }) => {
    const ids = Array.from({ length: shows }, (_, id) => `${id}`);
    if (place.isFirst) await Promise.all(ids.map((id) => base.create(Show, id)));
    const refs = ids.map((id) => base.ref(Show, id));
    return {
      call: () => call(refs[anyOf(shows)]!),
      async check(totals) {
        const fresh = await reopen();
        checkSales(await Promise.all(ids.map((id) => fresh.read(fresh.ref(Show, id)))), totals);
      },
    };
  }, onConflict);
}
