// One process's part in filling a database with objects, listing them, and finding some.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { idOf, open } from "reknit";
import { IndexedTicket, Ticket } from "./models/ticket.js";
import { median } from "./report/figures.js";
import type { Place } from "./workload.js";
import { storeAt } from "./workloads/reknit.js";
import { anyOf } from "./workloads/shows.js";

const CALLERS = 1000;
const PAGE = 1000;
const FIND = { page: 20, pages: 2000, ticketsOfBuyer: 50 };

/** Scattered over the index, as random ids are. */
const scattered = (number: number) => createHash("md5").update(`${number}`).digest("base64url");

/** Each gives microseconds: for each object, or for each page that it finds. */
export const scale = {
  async createMany(place: Omit<Place, "isFirst">, count: number): Promise<number> {
    const base = await open({ store: storeAt(place) });
    let next = 0;
    const start = performance.now();
    async function keepCreating(): Promise<void> {
      while (next < count) {
        const seat = next++;
        await base.create(
          Ticket,
          scattered(seat),
          `${Math.floor(seat / FIND.ticketsOfBuyer)}`,
          seat,
        );
      }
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
    for (let page; (page = await base.list(Ticket, { after, limit: PAGE })).length > 0;) {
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

  /** The first `find` waits for the index to be built. */
  async findPages(place: Omit<Place, "isFirst">, count: number) {
    const base = await open({ store: storeAt(place) });
    const timePage = async (): Promise<number> => {
      const buyer = anyOf(count / FIND.ticketsOfBuyer);
      const start = performance.now();
      const { refs } = await base.find(IndexedTicket, {
        where: { buyer: `${buyer}` },
        limit: FIND.page,
      });
      const time = performance.now() - start;
      const ids = Array.from({ length: FIND.page }, (_, at) =>
        scattered(buyer * FIND.ticketsOfBuyer + at),
      );
      assert.deepEqual(refs.map(idOf), ids);
      return time * 1000;
    };
    const index = (await timePage()) / count;
    const times = [];
    while (times.length < FIND.pages) times.push(await timePage());
    await base.close();
    return { index, find: median(times) };
  },
};
