// One process's part in filling a database with objects, and listing them.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { idOf, open } from "reknit";
import { Show } from "./models/show.js";
import type { Place } from "./workload.js";
import { storeAt } from "./workloads/reknit.js";

const CALLERS = 1000;
const PAGE = 1000;

/** Scattered over the index, as random ids are. */
const scattered = (number: number) => createHash("md5").update(`${number}`).digest("base64url");

/** Each gives the microseconds that it took for each object. */
export const scale = {
  async createMany(place: Omit<Place, "isFirst">, count: number): Promise<number> {
    const base = await open({ store: storeAt(place) });
    let next = 0;
    const start = performance.now();
    async function keepCreating(): Promise<void> {
      while (next < count) await base.create(Show, scattered(next++));
    }
    await Promise.all(Array.from({ length: CALLERS }, keepCreating));
    const time = performance.now() - start;
    await base.close();
    return (time * 1000) / count;
  },

  async listAll(place: Omit<Place, "isFirst">, count: number): Promise<number> {
    const base = await open({ store: storeAt(place) });
    let listed = 0;
    let after = "";
    const start = performance.now();
    for (let page; (page = await base.list(Show, { after, limit: PAGE })).length > 0;) {
      for (const ref of page) {
        assert.ok(idOf(ref) > after, "The ids are out of order.");
        after = idOf(ref);
      }
      listed += page.length;
    }
    const time = performance.now() - start;
    await base.close();
    assert.equal(listed, count);
    return (time * 1000) / count;
  },
};
