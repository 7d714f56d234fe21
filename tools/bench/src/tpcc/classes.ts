// TPC-C's New-Order and Payment on one warehouse. Money is in cents, and columns that are only
// padding or printed are left out.
import { type Ref, versioned } from "reknit";
import { ask } from "../outside.js";

export interface Stock {
  quantity: number;
  ytd: number;
  orderCount: number;
}

export interface Customer {
  readonly lastName: string;
  readonly discount: number;
  readonly hasBadCredit: boolean;
  balance: number;
  ytdPayment: number;
  paymentCount: number;
  data: string;
}

export interface Line {
  readonly item: number;
  readonly quantity: number;
}

export interface Order {
  readonly customer: number;
  readonly lineCount: number;
  readonly lines: (Line & { readonly amount: number })[];
}

export interface NewOrder {
  readonly district: number;
  readonly customer: number;
  readonly lines: readonly Line[];
}

export interface Payment {
  readonly district: number;
  /** An id, or a last name. */
  readonly customer: number | string;
  readonly amount: number;
}

export class UnknownItem extends Error {}

@versioned
export class District {
  ytd = 3_000_000;
  nextOrderId: number;
  /** The orders that await delivery. */
  newOrders: number[];
  history: { customer: number; amount: number }[];
  byLastName = new Map<string, number[]>();

  constructor(
    readonly tax: number,
    readonly customers: Customer[],
    readonly orders: Map<number, Order>,
  ) {
    this.nextOrderId = orders.size + 1;
    this.newOrders = [...orders.keys()].slice(orders.size * 0.7);
    this.history = customers.map(({ ytdPayment }, customer) => ({ customer, amount: ytdPayment }));
    for (const [id, { lastName }] of customers.entries()) {
      this.byLastName.set(lastName, [...(this.byLastName.get(lastName) ?? []), id]);
    }
  }

  termsFor(customer: number): { tax: number; discount: number } {
    return { tax: this.tax, discount: this.customers[customer]!.discount };
  }

  enter(order: Order): number {
    const id = this.nextOrderId++;
    this.orders.set(id, order);
    this.newOrders.push(id);
    return id;
  }

  receive(who: number | string, amount: number): void {
    const namesakes = typeof who === "string" ? this.byLastName.get(who)! : [who];
    const id = namesakes[Math.ceil(namesakes.length / 2) - 1]!;
    const customer = this.customers[id]!;
    this.ytd += amount;
    customer.balance -= amount;
    customer.ytdPayment += amount;
    customer.paymentCount++;
    if (customer.hasBadCredit) customer.data = `${id} ${amount} ${customer.data}`.slice(0, 500);
    this.history.push({ customer: id, amount });
  }
}

@versioned
export class Catalog {
  constructor(readonly prices: number[]) {}

  price(lines: readonly Line[]): Order["lines"] {
    return lines.map(({ item, quantity }) => {
      const price = this.prices[item];
      if (price === undefined) throw new UnknownItem();
      return { item, quantity, amount: price * quantity };
    });
  }
}

/** With a `wait`, each transaction has its amount authorized by an outside service. */
@versioned
export class Warehouse {
  ytd = 30_000_000;

  constructor(
    readonly tax: number,
    readonly stock: Stock[],
    readonly catalog: Ref<Catalog>,
    readonly districts: Ref<District>[],
  ) {}

  /** Returns the order's id. */
  async newOrder(order: NewOrder, wait: number): Promise<number> {
    const district = this.districts[order.district]!;
    const { tax, discount } = await district.termsFor(order.customer);
    const lines = await this.catalog.price(order.lines);
    const net = lines.reduce((sum, { amount }) => sum + amount, 0);
    if (wait) await ask(Math.round(net * (1 - discount) * (1 + this.tax + tax)), wait);
    for (const { item, quantity } of lines) {
      const stock = this.stock[item]!;
      stock.quantity += stock.quantity >= quantity + 10 ? -quantity : 91 - quantity;
      stock.ytd += quantity;
      stock.orderCount++;
    }
    return district.enter({ customer: order.customer, lineCount: lines.length, lines });
  }

  async pay({ district, customer, amount }: Payment, wait: number): Promise<void> {
    if (wait) await ask(amount, wait);
    this.ytd += amount;
    await this.districts[district]!.receive(customer, amount);
  }
}
