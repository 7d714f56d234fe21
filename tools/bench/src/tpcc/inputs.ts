// TPC-C's initial population and its random inputs. Ids count from 0, except those of orders.
import type { Customer, NewOrder, Order, Payment, Stock } from "./classes.js";

export const DISTRICTS = 10;
export const CUSTOMERS = 3000;
const ITEMS = 100_000;
const SYLLABLES = ["BAR", "OUGHT", "ABLE", "PRI", "PRES", "ESE", "ANTI", "CALLY", "ATION", "EING"];

const between = (least: number, most: number) =>
  least + Math.floor(Math.random() * (most - least + 1));
const several = <T>(length: number, make: (at: number) => T) =>
  Array.from({ length }, (_, at) => make(at));

/** The specification's NURand. */
const skewed = (mask: number, count: number) =>
  ((between(0, mask) | between(0, count - 1)) + 123) % count;

const lastName = (number: number) =>
  [100, 10, 1].map((place) => SYLLABLES[Math.floor(number / place) % 10]).join("");

export const tax = (): number => between(0, 2000) / 10_000;
export const prices = (): number[] => several(ITEMS, () => between(100, 10_000));
export const stock = (): Stock[] =>
  several(ITEMS, () => ({ quantity: between(10, 100), ytd: 0, orderCount: 0 }));

export function customers(): Customer[] {
  return several(CUSTOMERS, (id) => ({
    lastName: lastName(id < 1000 ? id : skewed(255, 1000)),
    discount: between(0, 5000) / 10_000,
    hasBadCredit: between(1, 10) === 1,
    balance: -1000,
    ytdPayment: 1000,
    paymentCount: 1,
    data: "",
  }));
}

/** One for each customer. The first 70% are delivered, and their lines have no amount. */
export function orders(): Map<number, Order> {
  const order = (customer: number): Order => {
    const lines = several(between(5, 15), () => ({
      item: between(0, ITEMS - 1),
      quantity: 5,
      amount: customer < CUSTOMERS * 0.7 ? 0 : between(1, 999_999),
    }));
    return { customer, lineCount: lines.length, lines };
  };
  return new Map(several(CUSTOMERS, (customer) => [customer + 1, order(customer)]));
}

/** One in a hundred ends with an item that does not exist, and must roll back. */
export function newOrder(): NewOrder {
  const lines = several(between(5, 15), () => ({
    item: skewed(8191, ITEMS),
    quantity: between(1, 10),
  }));
  if (between(1, 100) === 1) lines.at(-1)!.item = ITEMS;
  return { district: between(0, DISTRICTS - 1), customer: skewed(1023, CUSTOMERS), lines };
}

export function payment(): Payment {
  return {
    district: between(0, DISTRICTS - 1),
    customer: between(1, 100) <= 60 ? lastName(skewed(255, 1000)) : skewed(1023, CUSTOMERS),
    amount: between(100, 500_000),
  };
}
