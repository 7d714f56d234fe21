import assert from "node:assert/strict";
import type { District, Warehouse } from "./classes.js";
import { CUSTOMERS } from "./inputs.js";

type DistrictState = Omit<District, "termsFor" | "enter" | "receive">;

/** What the terminals were told had committed. */
export interface Receipts {
  orders: number;
  /** The sum of the new orders' ids. */
  orderIds: number;
  paid: number;
}

function sum<T>(items: Iterable<T>, of: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += of(item);
  return total;
}

/** The numbered conditions are TPC-C's. The others tie the state to the terminals' receipts. */
export function checkConsistency(
  warehouse: Pick<Warehouse, "ytd" | "stock">,
  districts: readonly DistrictState[],
  receipts: Receipts,
): void {
  const holds = (condition: string, found: number, expected: number) =>
    assert.equal(found, expected, `Condition ${condition}: ${found} is not ${expected}`);
  const paidTo = ({ history }: DistrictState) => sum(history, ({ amount }) => amount);
  const districtsYtd = sum(districts, ({ ytd }) => ytd);
  holds("1", warehouse.ytd, districtsYtd);
  holds("8", warehouse.ytd, sum(districts, paidTo));

  for (const district of districts) {
    const { nextOrderId, orders, newOrders, customers } = district;
    const lastOrder = [...orders.keys()].reduce((a, b) => Math.max(a, b));
    const waiting = newOrders.toSorted((a, b) => a - b);
    const lineCounts = sum(orders.values(), ({ lineCount }) => lineCount);
    const lines = sum(orders.values(), (order) => order.lines.length);
    holds("2", lastOrder, nextOrderId - 1);
    holds("2", waiting.at(-1)!, nextOrderId - 1);
    holds("3", waiting.at(-1)! - waiting[0]! + 1, waiting.length);
    holds("4", lineCounts, lines);
    holds("9", district.ytd, paidTo(district));
    holds("11", orders.size - newOrders.length, CUSTOMERS * 0.7);

    // Nothing is delivered during a run, so a balance is what was paid, negated.
    const paid = customers.map(() => 0);
    for (const { customer, amount } of district.history) paid[customer]! += amount;
    for (const [id, { balance, ytdPayment }] of customers.entries()) {
      holds("10", balance, -paid[id]!);
      holds("12", balance + ytdPayment, 0);
    }
  }

  const entered = districts.flatMap(({ orders }) => [...orders].slice(CUSTOMERS));
  const orderIds = sum(entered, ([id]) => id);
  holds("on orders", entered.length, receipts.orders);
  holds("on order ids", orderIds, receipts.orderIds);
  holds("on payments", warehouse.ytd - 30_000_000, receipts.paid);
  const ordered = warehouse.stock.map(() => 0);
  for (const [, { lines }] of entered) {
    for (const { item, quantity } of lines) ordered[item]! += quantity;
  }
  warehouse.stock.forEach(({ ytd }, item) => holds("on stock", ytd, ordered[item]!));
}
