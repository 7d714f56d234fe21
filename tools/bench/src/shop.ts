// One process's part in a burst of sales.
import { setTimeout as sleep } from "node:timers/promises";
import { type ObjectBase, open } from "reknit";
import { authorizations, Product } from "./models/product.js";
import type { Place } from "./workload.js";
import { storeAt } from "./workloads/reknit.js";

let base: ObjectBase;

export const shop = {
  async openShop(place: Omit<Place, "isFirst">): Promise<void> {
    base = await open({ store: storeAt(place) });
  },

  async addProduct(id: string, price: number): Promise<void> {
    await base.create(Product, id, price);
  },

  /** Gives the number of calls that each sale made. A new price is set while they are in flight. */
  async sell(id: string, count: number, wait: number, newPrice?: number): Promise<number[]> {
    const product = base.ref(Product, id);
    authorizations.clear();
    const sales = Array.from({ length: count }, (_, buyer) => product.sell(buyer, wait));
    const change = newPrice && sleep(wait / 2).then(() => product.setPrice(newPrice));
    await Promise.all([...sales, change]);
    return [...authorizations.values()];
  },

  revenueOf: async (id: string) => (await base.read(base.ref(Product, id))).revenue,
};
