// What the warnings advise must work.
import { afterCommit, atMostOnce, separately, versioned } from "reknit";
import { http, quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { stripe } from "../clients/stripe.js";

export const mayHoldBackWriters = true;

async function invoiceFor(invoice: string, amount: number) {
  await stripe.invoiceItems.create({ invoice, amount, customer: "cus_1" });
  return await stripe.invoices.finalizeInvoice(invoice);
}

@versioned
export class Subject {
  credits = 100;

  rival() {
    this.credits += 10;
  }

  async linkedCallsInOneFunction() {
    const { id } = await stripe.invoices.create({ customer: "cus_1" });
    const { total } = await invoiceFor(id, this.credits);
    this.credits -= total / 2;
  }

  async atMostOnceWithSameInput() {
    const { amount } = await atMostOnce(() =>
      stripe.paymentIntents.create({ amount: 5, currency: "usd" }),
    );
    this.credits -= amount;
  }

  async atMostOnceAroundStream(sku: string) {
    const response = await atMostOnce(() => http.post("/quote", { sku }));
    logger.info({ headers: response.headers, left: (this.credits -= response.data.price) });
  }

  async separateAudit(sku: string) {
    await separately(() => http.post("/audit", { sku }));
    const price = await quote({ sku });
    this.credits -= price;
  }

  async separateAuditOfTheBalance(sku: string) {
    const left = --this.credits;
    await separately(() => http.post("/audit", { sku, left }));
  }

  async reportAfterCommit(sku: string) {
    const price = await quote({ sku });
    this.credits -= price;
    afterCommit(async () => logger.info({ left: await Promise.resolve(this.credits) }));
  }
}
