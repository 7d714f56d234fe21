// Nothing shows that these calls depend on each other, so the later one keeps an outdated answer.
// The build must name both. remedies.ts has the cure.
import { versioned } from "reknit";
import { knex } from "../clients/postgres.js";
import { stripe } from "../clients/stripe.js";

@versioned
export class Subject {
  credits = 100;

  rival() {
    this.credits += 10;
  }

  async invoiceItemThenFinalize() {
    const { id } = await stripe.invoices.create({ customer: "cus_1" });
    await stripe.invoiceItems.create({ invoice: id, amount: this.credits, customer: "cus_1" });
    const { total } = await stripe.invoices.finalizeInvoice(id);
    this.credits -= total / 2;
  }

  async updateThenSelect() {
    await knex("balances").update({ credits: --this.credits });
    return await knex.select("credits").from("balances");
  }
}
