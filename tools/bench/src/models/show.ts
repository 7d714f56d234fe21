import { versioned } from "reknit";
import { ask, compute } from "../outside.js";

export const PRICE = 30;

/** Each method sells one ticket and returns its number. */
@versioned
export class Show {
  seats = 1e9;
  sold = 0;
  revenue = 0;

  sell(price: number): number {
    this.revenue += price;
    return ++this.sold;
  }

  /** The slow call stands behind a guard on the hot attribute, and does not depend on it. */
  async book(wait: number): Promise<number> {
    if (this.sold >= this.seats) throw new Error("sold out");
    const price = await ask(PRICE, wait);
    this.revenue += price;
    return ++this.sold;
  }

  /** The slow call is given the hot attribute, so every rival's commit makes its answer stale. */
  async bookByDemand(wait: number): Promise<number> {
    const ticket = await ask(this.sold + 1, wait); // reknit-accept
    this.revenue += PRICE;
    return (this.sold = ticket);
  }

  bookAndPrint(work: number): number {
    if (this.sold >= this.seats) throw new Error("sold out");
    const price = compute(PRICE, work);
    this.revenue += price;
    return ++this.sold;
  }
}
