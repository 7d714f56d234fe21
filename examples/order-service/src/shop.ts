import { type Job, later, onDiscard, type Ref, refOf, versioned } from "reknit";
import { authorize, capture, release } from "./payments.js";
import { Refusal } from "./refusal.js";

@versioned
export class Product {
  stock = 0;

  /** The price is in cents. */
  constructor(public price: number) {}

  restock(quantity: number): number {
    this.stock += quantity;
    return this.stock;
  }

  /** Takes items out of the stock, and gives their price. */
  take(quantity: number): number {
    if (this.stock < quantity) throw new Refusal(409, `Only ${this.stock} in stock.`);
    this.stock -= quantity;
    return this.price * quantity;
  }
}

@versioned({ indexes: [["customer", "placedAt"]] })
export class Order {
  state: "unpaid" | "paid" | "captured" | "expired" = "unpaid";
  placedAt = new Date();
  payment?: string;
  payBy?: Date;
  expiry?: Ref<Job>;

  constructor(
    public customer: string,
    public product: Ref<Product>,
    public quantity: number,
    public total: number,
  ) {}

  /** Keeps the items for a customer who has not paid yet. */
  async hold(milliseconds: number): Promise<void> {
    this.payBy = new Date(this.placedAt.getTime() + milliseconds);
    this.expiry = await later(refOf(this), { at: this.payBy }).expire();
  }

  async pay(card: string): Promise<void> {
    if (this.state !== "unpaid") throw new Refusal(409, `The order is ${this.state}.`);
    const payment = await authorize(card, this.total);
    onDiscard(() => release(payment));
    this.payment = payment;
    this.state = "paid";
    await this.expiry?.cancel();
    // The job is stored with the order, so some process will run it even if this one dies now.
    await later(refOf(this)).capture(payment);
  }

  async capture(payment: string): Promise<void> {
    await capture(payment);
    this.state = "captured";
  }

  async expire(): Promise<void> {
    if (this.state !== "unpaid") return;
    this.state = "expired";
    await this.product.restock(this.quantity);
  }
}
