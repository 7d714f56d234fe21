import { versioned } from "reknit";
import { quote } from "./pricing.js";

@versioned
export class Show {
  sold = new Map<string, number>();

  constructor(public seats: number) {}

  async book(customer: string, count: number): Promise<{ price: number; left: number }> {
    if (this.seats < count) throw new Error("sold out");
    const price = await quote(customer, count);
    this.seats -= count;
    this.sold.set(customer, price);
    return { price, left: this.seats };
  }
}
