import { Mutex } from "async-mutex";
import type { Ref } from "reknit";
import { Catalog, District, UnknownItem, Warehouse } from "../tpcc/classes.js";
import { checkConsistency, type Receipts } from "../tpcc/consistency.js";
import * as inputs from "../tpcc/inputs.js";
import { holdingLocks, splitByHand } from "../tpcc/sql.js";
import { load, readState } from "../tpcc/tables.js";
import type { Contender, Engine, Workload } from "../workload.js";
import { pooled } from "./pooled.js";
import { reknit } from "./reknit.js";

type Transactions = Pick<Warehouse, "newOrder" | "pay">;

const districtIds = Array.from({ length: inputs.DISTRICTS }, (_, id) => `${id}`);

/** Half New-Order and half Payment, without think time. A rollback is not counted as a call. */
function terminals(warehouse: Transactions, wait: number) {
  const receipts: Receipts = { orders: 0, orderIds: 0, paid: 0 };
  async function call(): Promise<number> {
    if (Math.random() < 0.5) {
      const payment = inputs.payment();
      await warehouse.pay(payment, wait);
      receipts.paid += payment.amount;
      return 1;
    }
    try {
      const id = await warehouse.newOrder(inputs.newOrder(), wait);
      receipts.orderIds += id;
      receipts.orders++;
      return 1;
    } catch (error) {
      if (error instanceof UnknownItem) return call();
      throw error;
    }
  }
  return { call, receipts };
}

function versioned(wait: number, onConflict: "reconcile" | "restart"): Contender {
  return reknit(async (base, { reopen }) => {
    const { tax, customers, orders, prices, stock } = inputs;
    const districts = [];
    for (const id of districtIds) {
      districts.push(await base.create(District, id, tax(), customers(), orders()));
    }
    const catalog = await base.create(Catalog, "0", prices());
    const warehouse = await base.create(Warehouse, "0", tax(), stock(), catalog, districts);
    const { call, receipts } = terminals(warehouse, wait);
    return {
      call,
      async check() {
        const fresh = await reopen();
        const states = [];
        for (const id of districtIds) states.push(await fresh.read(fresh.ref(District, id)));
        checkConsistency(await fresh.read(fresh.ref(Warehouse, "0")), states, receipts);
      },
    };
  }, onConflict);
}

/** The uncompiled classes, which hold each other where the compiled ones hold refs. */
export function plain(
  name: string,
  wait: number,
  protect: (warehouse: Warehouse) => Transactions,
): Contender {
  return {
    name,
    async start() {
      const { tax, customers, orders, prices, stock } = inputs;
      const districts = districtIds.map(() => new District(tax(), customers(), orders()));
      const catalog = new Catalog(prices()) as unknown as Ref<Catalog>;
      const warehouse = new Warehouse(tax(), stock(), catalog, districts as never);
      const { call, receipts } = terminals(protect(warehouse), wait);
      return { call, check: () => checkConsistency(warehouse, districts, receipts) };
    },
  };
}

/**
 * Two-phase locking of just the rows that a transaction writes, in one order. The district's lock
 * covers its customers. The warehouse's total has a lock of its own, so New-Order never needs it.
 */
function rowLocks(warehouse: Warehouse): Transactions {
  const total = new Mutex();
  const districts = districtIds.map(() => new Mutex());
  const stock: Mutex[] = [];
  async function holding<T>(locks: readonly Mutex[], action: () => Promise<T>): Promise<T> {
    for (const lock of locks) await lock.acquire();
    try {
      return await action();
    } finally {
      for (const lock of locks) lock.release();
    }
  }
  return {
    newOrder(order, wait) {
      const items = [...new Set(order.lines.map(({ item }) => item))].sort((a, b) => a - b);
      const rows = items.map((item) => (stock[item] ??= new Mutex()));
      return holding([districts[order.district]!, ...rows], () => warehouse.newOrder(order, wait));
    },
    pay: (payment, wait) =>
      holding([total, districts[payment.district]!], () => warehouse.pay(payment, wait)),
  };
}

function inSql(name: string, wait: number, write: typeof holdingLocks): Contender {
  return pooled(name, [4, 8, 16, 32, 64], async (pool) => {
    await load(pool());
    const { call, receipts } = terminals(write(pool), wait);
    return { call, check: async () => checkConsistency(...(await readState(pool())), receipts) };
  });
}

function workload(name: string, engine: Engine, callers: number, wait: number): Workload {
  const where = engine === "memory" ? "in memory" : "on PostgreSQL";
  const call = wait ? `a ${wait} ms outside call` : "no outside call";
  const peers =
    engine === "memory"
      ? [plain("Row locks (async-mutex)", wait, rowLocks)]
      : [
          inSql("SQL with row locks", wait, holdingLocks),
          inSql("Hand-split SQL", wait, splitByHand),
        ];
  return {
    name,
    title: `TPC-C ${where}, ${call}, ${callers} terminals`,
    engine,
    callers,
    contenders: [versioned(wait, "reconcile"), versioned(wait, "restart"), ...peers],
  };
}

export const tpcc: Workload[] = [
  workload("tpcc-wait", "memory", 64, 5),
  workload("tpcc-no-wait", "memory", 10, 0),
  workload("tpcc-postgres", "postgres", 64, 5),
];
