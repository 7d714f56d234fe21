import { versioned } from "reknit";
import { ask } from "../outside.js";

/** How often each buyer's payment was authorized. */
export const authorizations = new Map<number, number>();

function authorize(buyer: number, cents: number, wait: number): Promise<number> {
  authorizations.set(buyer, (authorizations.get(buyer) ?? 0) + 1);
  return ask(cents, wait);
}

@versioned
export class Product {
  stock = 1000;
  revenue = 0;

  constructor(public price: number) {}

  /** The slow call depends on the price, and stands behind a guard on the hot attribute. */
  async sell(buyer: number, wait: number): Promise<void> {
    if (this.stock < 1) throw new Error("sold out");
    const paid = await authorize(buyer, this.price, wait); // reknit-accept
    this.stock--;
    this.revenue += paid;
  }

  setPrice(price: number): void {
    this.price = price;
  }
}
