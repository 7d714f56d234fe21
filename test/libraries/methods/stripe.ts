import { randomUUID } from "node:crypto";
import { afterCommit, onDiscard, versioned } from "reknit";
import Stripe from "stripe";
import { logger } from "../clients/logger.js";
import { stripe } from "../clients/stripe.js";

const currency = "usd";

@versioned
export class Subject {
  seats = 100;
  price = 500;
  customer = "cus_1";
  address = { city: "Oslo", country: "NO" };
  payments = new Map<string, number>();

  rival() {
    this.seats -= 10;
    this.price += 100;
    this.payments.set("pi_0", 1);
  }

  async charge(description: string) {
    if (this.seats < 1) throw new Error("sold out");
    const { customer } = this;
    const intent = await stripe.paymentIntents.create({
      amount: 500,
      currency,
      customer,
      description,
    });
    this.payments.set(intent.id, intent.amount);
    return --this.seats;
  }

  async chargeChangedPrice() {
    const intent = await stripe.paymentIntents.create({ amount: this.price, currency });
    this.payments.set(intent.id, intent.amount);
  }

  async idempotencyKey() {
    const idempotencyKey = randomUUID();
    const intent = await stripe.paymentIntents.create(
      { amount: 500, currency, metadata: { order: idempotencyKey } },
      { idempotencyKey },
    );
    this.seats--;
    return intent.lastResponse.requestId;
  }

  async holdThenCapture() {
    const hold = await stripe.paymentIntents.create({
      amount: 500,
      currency,
      capture_method: "manual",
    });
    onDiscard(() => stripe.paymentIntents.cancel(hold.id));
    this.seats--;
    const { status } = await stripe.paymentIntents.capture(hold.id);
    afterCommit(() => logger.info({ status, left: this.seats }));
  }

  async customerThenCharge(name: string) {
    const customer = await stripe.customers.create({ name, address: this.address });
    const amount = this.price;
    const intent = await stripe.paymentIntents.create({ amount, currency, customer: customer.id });
    this.payments.set(intent.id, amount);
  }

  async chargeThenUpdateCustomer() {
    await stripe.paymentIntents.create({ amount: 500, currency, customer: this.customer });
    await stripe.customers.update(this.customer, { metadata: { left: --this.seats } });
  }

  async updateCustomerThenCharge() {
    await stripe.customers.update(this.customer, { metadata: { left: --this.seats } });
    await stripe.paymentIntents.create({ amount: 500, currency, customer: this.customer });
  }

  async checkout(sku: string) {
    const line_items = [sku, "pen"].map((price) => ({ price, quantity: 1 }));
    const session = await stripe.checkout.sessions.create({ mode: "payment", line_items });
    this.seats -= line_items.length;
    return session.id;
  }

  async autoPagination() {
    for await (const charge of stripe.charges.list({ limit: 2 })) this.seats -= charge.amount;
  }

  async autoPagingEach() {
    await stripe.charges.list({ limit: 2 }).autoPagingEach((charge) => {
      this.seats -= charge.amount;
    });
  }

  async autoPagingToArray() {
    const charges = await stripe.charges.list({ limit: 2 }).autoPagingToArray({ limit: 10 });
    this.seats -= charges.length;
  }

  async declined() {
    this.seats--;
    try {
      await stripe.paymentIntents.create({ amount: 500, currency, payment_method: "forbidden" });
    } catch (err) {
      if (!(err instanceof Stripe.errors.StripeCardError)) throw err;
      logger.warn({ err, left: ++this.seats }, "declined");
      this.payments.set("declined", 0);
      return err.code;
    }
  }

  async logTheIntent() {
    const intent = await stripe.paymentIntents.create({ amount: 500, currency });
    logger.info({ intent, left: --this.seats }, "charged");
  }

  async refundEach() {
    for (const payment_intent of ["pi_1", "pi_2"]) {
      const refund = await stripe.refunds.create({ payment_intent, amount: 100 });
      this.payments.set(refund.id, ++this.seats);
    }
  }
}
