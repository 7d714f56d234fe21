// The warnings are measured on these methods, and must never be tuned on them.
import { createHmac } from "node:crypto";
import dayjs from "dayjs";
import Decimal from "decimal.js";
import { eq } from "drizzle-orm";
import _ from "lodash";
import { DateTime } from "luxon";
import PQueue from "p-queue";
import { afterCommit, onDiscard, versioned } from "reknit";
import { http, origin, quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { balances, db, knex, orders, pool } from "../clients/postgres.js";
import { stripe } from "../clients/stripe.js";
import { Member, Recorder } from "../domain/shelf.js";

const mail = new PQueue({ concurrency: 1 });
const sign = (body: string) => createHmac("sha256", "key").update(body).digest("base64");

@versioned
export class Subject extends Recorder {
  member = new Member("cus_1", "ann@example.com");
  loans = new Map([["Emma", { days: 14, renewed: false }]]);
  wishes = ["Dune", "Ulysses"];
  owed = 300;
  branch = { name: "North", open: true };
  #tickets = 0;

  rival() {
    this.member.addStrike();
    this.loans.set("Kim", { days: 7, renewed: false });
    this.wishes.push("Beloved");
    this.owed += 150;
    this.#tickets++;
    this.note("overdue");
  }

  async payFine() {
    const amount = this.member.fine();
    const { id } = await stripe.paymentIntents.create({ amount, currency: "gbp" });
    onDiscard(() => stripe.paymentIntents.cancel(id));
    this.owed -= amount;
  }

  async payMembership() {
    const { id: customer } = this.member;
    const intent = await stripe.paymentIntents.create({ amount: 1200, currency: "gbp", customer });
    this.note(`paid ${intent.id}`);
    return this.owed;
  }

  async payInInstalments() {
    const share = new Decimal(this.owed).dividedBy(3).ceil().toNumber();
    for (const part of [1, 2]) {
      await stripe.paymentIntents.create({ amount: share, currency: "gbp", metadata: { part } });
      this.owed -= share;
    }
  }

  async refundOverpayment() {
    let refunded = 0;
    for await (const charge of stripe.charges.list({ customer: this.member.id })) {
      refunded += charge.amount;
    }
    this.owed = Math.max(0, this.owed - refunded);
  }

  async lend(title: string) {
    if (this.loans.size >= 5 || !this.branch.open) throw new Error("not now");
    const days = await quote({ title, branch: this.branch.name });
    this.loans.set(title, { days, renewed: false });
    return dayjs("1990-01-01").add(days, "day").format("YYYY-MM-DD");
  }

  async renew() {
    const loan = this.loans.get("Emma");
    const { data } = await http.post("/quote", { title: "Emma", days: loan.days });
    loan.renewed = true;
    this.owed += data.price;
  }

  async listLoans() {
    const titles = [...this.loans.keys()].sort();
    await http.put("/drafts/draft_1", { titles });
    this.note("listed");
  }

  async priceWishes() {
    const prices = await Promise.all(this.wishes.map((title) => quote({ title })));
    this.owed += _.max(prices);
    return _.zipObject(this.wishes, prices);
  }

  async priceWishesAtOnce() {
    const { data } = await http.post("/quotes", { skus: this.wishes });
    this.owed += _.min(data);
  }

  async orderOldestWish() {
    const title = this.wishes.shift();
    const [row] = await db.insert(orders).values({ sku: title }).returning({ sku: orders.sku });
    afterCommit(() => logger.info(row));
  }

  async orderLatestWish() {
    await knex("orders").insert({ sku: this.wishes.pop() });
  }

  async openTicket(subject: string) {
    const number = ++this.#tickets;
    const response = await fetch(`${origin}/quote?${new URLSearchParams({ subject, number })}`);
    return (await response.json()).price;
  }

  async signedReminder() {
    const body = JSON.stringify({ to: this.member.id, owed: this.owed });
    const headers = { "content-type": "application/json", "x-tier": sign(body) };
    await fetch(`${origin}/audit`, { method: "POST", headers, body });
    this.note("reminded");
  }

  async queueWelcome() {
    const sent = DateTime.fromISO("1990-01-01").toFormat("DDD");
    await mail.add(() => http.post("/audit", { branch: this.branch.name, sent }));
    this.owed = _.clamp(this.owed - 10, 0, 1000);
  }

  async storeDebt() {
    const changes = { credits: (this.owed += 5) };
    await db.update(balances).set(changes).where(eq(balances.id, 1));
  }

  async logLoanInTransaction(sku: string) {
    const quantity = await knex.transaction(async (trx) => {
      const [row] = await trx("orders").insert({ sku }).returning("quantity");
      return row.quantity;
    });
    this.owed += quantity;
  }

  async countThenInsert(sku: string) {
    const count = this.loans.size + this.wishes.length;
    const text = "INSERT INTO orders (sku, quantity) VALUES ($1, $2)";
    const { rowCount } = await pool.query({ text, values: [sku, count] });
    this.note(`${rowCount} inserted`);
  }

  async waiveOnFailure() {
    const price = await quote({ title: "forbidden" }).catch((err) => {
      logger.warn({ err, owed: this.owed });
      return 0;
    });
    this.owed += price - 1;
  }
}
