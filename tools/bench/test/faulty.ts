// Real contenders beside ones that get their concurrency wrong.
import { PRICE } from "../src/models/show.js";
import { ask } from "../src/outside.js";
import { serve } from "../src/player.js";
import { inMemory, plain } from "../src/workloads/in-memory.js";
import { plain as plainTpcc } from "../src/workloads/tpcc.js";
import type { Contender } from "../src/workload.js";

const alone = (name: string, contender: Contender) => ({
  name,
  title: name,
  engine: "memory" as const,
  callers: 8,
  contenders: [contender],
});

const unguarded = plain("No lock", (show) => ({ call: () => show.bookByDemand(1) }));

const oneTicket = plain("One ticket for all", (show) => ({
  call: async () => Math.min(1, show.sell(await ask(PRICE, 1))),
}));

const lostTotal = plainTpcc("A lost update", 1, (warehouse) => ({
  newOrder: (order, wait) => warehouse.newOrder(order, wait),
  async pay(payment, wait) {
    const before = warehouse.ytd;
    await warehouse.pay(payment, wait);
    warehouse.ytd = before + payment.amount;
  },
}));

serve([
  ...inMemory,
  alone("lost-sale", unguarded),
  alone("wrong-result", oneTicket),
  alone("lost-payment", lostTotal),
]);
