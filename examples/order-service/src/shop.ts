import { afterCommit, onDiscard, versioned } from "reknit";
import { authorize, capture, release } from "./payments.js";
import { Refusal } from "./refusal.js";

@versioned
export class Product {
  stock = 0;
  sold = 0;

  /** The price is in cents. */
  constructor(public price: number) {}

  restock(quantity: number): number {
    this.stock += quantity;
    return this.stock;
  }

  // Many buyers run this at once. When another has changed the stock meanwhile, the guard and the
  // two sums run again, and the slow payment call does not: none of its inputs changed.
  async sell(quantity: number, card: string): Promise<Sale> {
    if (this.stock < quantity) throw new Refusal(409, `Only ${this.stock} in stock.`);
    const total = this.price * quantity;
    const payment = await authorize(card, total);
    onDiscard(() => release(payment));
    afterCommit(() => capture(payment));
    this.stock -= quantity;
    this.sold += quantity;
    return { quantity, total, payment };
  }
}

export interface Sale {
  quantity: number;
  total: number;
  payment: string;
}

@versioned
export class Order {
  constructor(
    public sku: string,
    public sale: Sale,
  ) {}
}
