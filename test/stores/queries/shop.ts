// The classes, and the stores, that the tests of queries and jobs share.
import { idOf } from "reknit";
import { load } from "../../support/compile.js";
import { enginesAndPooler, freshDatabase } from "../../support/databases.js";
import { makeWorld, prelude } from "../../support/world.js";
import { openOn } from "../bases.js";

/** PostgreSQL is reached through PgBouncer, if that is installed. */
export const databases = ["sqlite", enginesAndPooler.at(-1)];
export const stores = ["memory", ...databases];

const INDEXES = `indexes: [["customer", "placedAt"], ["total"], ["address.city"]], unique: [["invoice"]]`;

export function classes(options = INDEXES, members = "") {
  return load(`
    import { idOf, later, onDiscard, refOf, versioned } from "reknit";
    ${prelude}
    let base;
    export const use = (given) => void (base = given);

    @versioned({ ${options} })
    export class Order {
      ${members}
      constructor(fields) { Object.assign(this, fields); }
      set(fields) { Object.assign(this, fields); }
      get(name) { return this[name]; }
      async setSlowly(fields) { await slow("set"); Object.assign(this, fields); }
      postpone(days) { this.placedAt.setUTCDate(this.placedAt.getUTCDate() + days); }
    }

    @versioned
    export class Till {
      total = 0;
      log = [];
      prices = new Map();
      price(item) { return this.prices.get(item); }
      setPrice(item, price) { this.prices.set(item, price); }
      sum() { return this.total; }
      add(amount) { this.total += amount; }
      keep(value) { this.log.push(value); }
      async charge(amount, label = "charge") {
        const paid = await slow(label, costly("outcome", amount));
        this.total += paid;
      }
      async refuse() { this.total++; await slow("refuse", new Error("card declined")); }
      async settle(isOk) {
        if (!(await isOk.sum())) throw "not yet";
        this.total++;
      }
      async sell(amount, options) {
        const job = await later(refOf(this), options).add(amount + this.log.length);
        await slow("sell", idOf(job));
        this.log.push(job);
        return job;
      }
      async sellAtOnce() {
        await slow("sell");
        await later(refOf(this)).add(this.total);
        return true;
      }
      async expire() { this.log.push(await this.log[0].cancel()); }
      async placeWithin(quota, id, fields, where) {
        const { refs } = await base.find(Order, { where });
        const limit = await slow("quota", refs.length);
        if (limit >= quota) throw new Error("over quota");
        await base.create(Order, id, fields);
      }
    }`);
}

export async function shopOn(store: string, options?: string, members?: string) {
  const database = store === "memory" ? undefined : freshDatabase(store);
  return { database, ...(await joinShop(database, options, members)) };
}

/** Another base on the same database, with classes of its own. */
export async function joinShop(database, options?: string, members?: string, terms = {}) {
  const module = await classes(options, members);
  const world = makeWorld();
  const base = await openOn(database, terms);
  module.connect(world);
  module.use(base);
  const { Order, Till } = module;
  return {
    base,
    world,
    Order,
    Till,
    place: (id, fields) => base.create(Order, id, fields),
    order: (id) => base.ref(Order, id),
    ids: async (where, more?) => (await base.find(Order, { where, ...more })).refs.map(idOf),
  };
}

export async function placeAll({ base, place }, orders: Record<string, object>) {
  await base.transaction(() => Promise.all(Object.entries(orders).map((one) => place(...one))));
}

/** A database whose reads pass through `around`, those of snapshots too. */
export function readThrough(database, around) {
  const wrap = (reader) => (query, by) => around(() => reader(query, by));
  async function connect(deadline) {
    const connection = await database.store().connect(deadline);
    const snapshot = connection.snapshot.bind(connection);
    connection.read = wrap(connection.read.bind(connection));
    connection.snapshot = async (by) => {
      const held = await snapshot(by);
      return { read: wrap(held.read.bind(held)), release: () => held.release() };
    };
    return connection;
  }
  return { store: () => ({ connect }) };
}
