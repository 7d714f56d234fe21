import DataLoader from "dataloader";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { eq, sql } from "drizzle-orm";
import _ from "lodash";
import PQueue from "p-queue";
import pRetry from "p-retry";
import { onDiscard, versioned } from "reknit";
import { http, origin, quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { balances, db, knex, orders, pool } from "../clients/postgres.js";
import { stripe } from "../clients/stripe.js";

const carrier = new PQueue({ concurrency: 2 });

const cents = (amount: Decimal.Value) => new Decimal(amount).times(100).round().toNumber();

@versioned
export class Subject {
  readonly warehouse = { city: "Oslo", zone: 2 };
  stock: Record<string, number> = { ink: 20, pen: 5 };
  prices = new Map([["ink", "4.50"]]);
  takings = 0;
  nextNumber = 1;

  rival() {
    this.stock.ink -= 2;
    this.prices.set("ink", "4.75");
    this.takings += 900;
    this.nextNumber++;
  }

  async sellAtListPrice(sku: string) {
    const amount = cents(this.prices.get(sku));
    const { id } = await stripe.paymentIntents.create({ amount, currency: "nok" });
    onDiscard(() => stripe.paymentIntents.cancel(id));
    this.takings += amount;
  }

  async sellAtQuotedPrice(sku: string) {
    if (!this.stock[sku]) return null;
    const amount = cents(await quote({ sku, from: this.warehouse }));
    const intent = await stripe.paymentIntents.create({ amount, currency: "nok" });
    this.stock[sku] -= 1;
    return _.pick(intent, "id", "status");
  }

  async numberedInvoice() {
    const number = `INV-${String(this.nextNumber++).padStart(4, "0")}`;
    return stripe.invoices.create({ customer: "cus_1", number });
  }

  async numberAfterInvoice() {
    const invoice = await stripe.invoices.create({ customer: "cus_1" });
    return label(invoice.id, this.nextNumber++);
  }

  async reorderShortfall(sku: string) {
    const params = new URLSearchParams({ sku });
    params.append("quantity", String(50 - this.stock[sku]));
    const response = await fetch(`${origin}/quote?${params}`);
    this.takings -= (await response.json()).price;
  }

  async shipThroughQueue(sku: string) {
    const ship = async () => {
      const { data } = await http.post("/quote", { sku, ...this.warehouse });
      this.stock[sku]--;
      return data.price;
    };
    const postage = await carrier.add(ship);
    this.takings -= postage;
  }

  async reportStockWithRetry() {
    await pRetry(async () => http.post("/audit", { stock: this.stock }), { minTimeout: 1 });
    this.takings--;
  }

  async priceEverySku() {
    const loader = new DataLoader(async (skus) => (await http.post("/quotes", { skus })).data);
    const skus = Object.keys(this.stock);
    const quoted = await loader.loadMany(skus);
    skus.forEach((sku, index) => this.prices.set(sku, String(quoted[index])));
  }

  async deliveryDate(sku: string) {
    const sent = dayjs("1990-05-01").add(this.warehouse.zone, "day");
    const days = await quote({ sku, sent: sent.format() });
    this.stock[sku]--;
    return sent.add(days + this.stock[sku], "day").format("D MMM");
  }

  async recordOrder(sku: string) {
    const [row] = await db.insert(orders).values({ sku }).returning();
    await db
      .update(balances)
      .set({ credits: sql`${row.quantity} + 1` })
      .where(eq(balances.id, 1));
    this.stock[sku] -= row.quantity;
  }

  async recordOrderAndStock(sku: string) {
    await db.transaction(async (tx) => {
      await tx.insert(orders).values({ sku });
      await tx.update(balances).set({ credits: --this.stock[sku] });
    });
  }

  async recordLines(sku: string) {
    const lines = [sku, "pen"].map((sku) => ({ sku, quantity: Math.min(this.stock[sku], 100) }));
    await knex.batchInsert("orders", lines);
    this.takings += lines.length;
  }

  async conditionalColumns(sku: string) {
    const rows = await knex("orders")
      .insert({ sku })
      .modify((query) => query.returning("quantity"));
    logger.info({ rows, stock: this.stock }, "ordered");
    this.stock[sku] -= rows[0].quantity;
  }

  async saveTakings() {
    this.takings += 100;
    return this.save(this.takings);
  }

  async refundUnlessSoldOut(sku: string) {
    switch (Math.sign(this.stock[sku])) {
      case 0:
        return "sold out";
      default: {
        const { amount } = await stripe.refunds.create({ payment_intent: "pi_1", amount: 450 });
        this.takings -= amount;
        return new Decimal(this.takings).div(100).toFixed(2);
      }
    }
  }

  async configFilledByHelper(sku: string) {
    const config = { params: { sku } };
    addStockTo(config, this.stock[sku]);
    const { data } = await http.get("/quote", config);
    this.takings += data.price;
  }

  private save(credits: number) {
    return pool
      .query("UPDATE balances SET credits = $1", [credits])
      .then(({ rowCount }) => rowCount);
  }
}

function label(id: string, number: number) {
  return `${number}/${id}`;
}

function addStockTo(config, left: number) {
  config.params.left = left;
}
