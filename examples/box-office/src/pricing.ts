import { setTimeout as sleep } from "node:timers/promises";

/** A pricing service that takes 20 ms to answer, and bills for every question. */
export const bill = { quotes: 0 };

export async function quote(customer: string, count: number): Promise<number> {
  bill.quotes++;
  await sleep(20);
  return count * (customer.endsWith("0") ? 25 : 30);
}
