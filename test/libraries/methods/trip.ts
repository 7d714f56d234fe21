import axios from "axios";
import Decimal from "decimal.js";
import { and, eq, gte, sql } from "drizzle-orm";
import _ from "lodash";
import { DateTime } from "luxon";
import pLimit from "p-limit";
import pRetry from "p-retry";
import { afterCommit, onDiscard, versioned } from "reknit";
import { http, origin, quote, settings } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { balances, db, knex, orders } from "../clients/postgres.js";
import { stripe } from "../clients/stripe.js";
import { Aggregate, Party } from "../domain/booking.js";

const limit = pLimit(2);
const toMinorUnits = (amount: Decimal.Value) => new Decimal(amount).mul(100).toNumber();

function withDefaults(request: object) {
  return { currency: "eur", ...request };
}

@versioned
export class Subject extends Aggregate {
  readonly customer = { id: "cus_1", email: "ann@example.com", points: 0 };
  party = new Party();
  legs = [{ from: "OSL", to: "CDG", fare: 0 }];
  paid = 0;
  coupon: string | undefined = undefined;
  status: "open" | "held" = "open";
  seats = new Set(["1A"]);

  rival() {
    this.customer.points += 50;
    this.party.join("Bob");
    this.legs.push({ from: "CDG", to: "LIS", fare: 0 });
    this.paid += 2000;
    this.coupon = "SPRING";
    this.seats.add("1B");
    this.raise("changed");
  }

  async payDeposit() {
    const intent = await stripe.paymentIntents.create(
      { amount: toMinorUnits("49.90"), currency: "eur", customer: this.customer.id },
      { idempotencyKey: `deposit-${this.reference}` },
    );
    onDiscard(() => stripe.paymentIntents.cancel(intent.id));
    this.paid += intent.amount;
    this.raise("deposit paid");
  }

  async payTheRest() {
    const due = Math.max(0, 9000 - this.paid);
    if (due === 0) return;
    const { amount } = await stripe.paymentIntents.create(withDefaults({ amount: due }));
    this.paid += amount;
  }

  async payPerHead() {
    const line_items = [{ price: "price_1", quantity: this.party.size() }];
    const { id } = await stripe.checkout.sessions.create({ mode: "payment", line_items });
    this.status = "held";
    return id;
  }

  async registerLeader() {
    const { email } = this.customer;
    const created = await stripe.customers.create({ email, name: this.party.leader });
    this.customer.points += 10;
    afterCommit(() => logger.info({ created: created.id }));
  }

  async stampWithRevision() {
    const metadata = { reference: this.reference, revision: this.revision };
    await stripe.customers.update("cus_1", { metadata });
    this.raise("stamped");
  }

  async checkoutWithCoupon() {
    const params = { mode: "payment" as const, discounts: [] };
    if (this.coupon) params.discounts.push({ coupon: this.coupon });
    const session = await stripe.checkout.sessions.create(params);
    this.status = "held";
    return session.id;
  }

  async refundHalf() {
    try {
      const refund = await stripe.refunds.create({ payment_intent: "pi_1", amount: 1000 });
      this.paid -= refund.amount;
    } finally {
      logger.info({ paid: this.paid, seats: [...this.seats] }, "refund tried");
    }
  }

  async priceFirstLeg() {
    const [first] = this.legs;
    first.fare = await quote(_.pick(first, ["from", "to"]));
  }

  async priceAllLegs() {
    await Promise.all(
      this.legs.map((leg) =>
        limit(async () => {
          leg.fare = await quote({ route: `${leg.from}-${leg.to}` });
        }),
      ),
    );
    return _.sumBy(this.legs, "fare");
  }

  async priceWholeRoute() {
    const stops = this.legs.flatMap(({ from, to }) => [from, to]);
    const { data } = await http.get("/quote", { params: { stops: _.uniq(stops).join() } });
    this.paid -= data.price;
  }

  async reserveSeat(seat: string) {
    if (this.seats.has(seat)) throw new Error("taken");
    const { data } = await axios({ ...settings, method: "post", url: "/quote", data: { seat } });
    this.seats.add(seat);
    return { seat, price: data.price, taken: this.seats.size };
  }

  async sendSeatMap() {
    const request = new Request(`${origin}/audit`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ seats: [...this.seats] }),
    });
    const { ok } = await fetch(request);
    if (ok) this.raise("sent");
  }

  async holdUntilTomorrow(sku: string) {
    const until = DateTime.fromISO("1990-03-01").plus({ days: 1 }).endOf("day");
    const price = await pRetry(() => quote({ sku, until: until.toISODate() }), { retries: 2 });
    this.paid -= price;
    return until.minus({ hours: this.party.size() }).toFormat("HH:mm");
  }

  async spendPoints(sku: string) {
    const fare = new Decimal(await quote({ sku }));
    const discounted = fare.minus(new Decimal(this.customer.points).div(100));
    const amount = toMinorUnits(discounted.abs());
    await stripe.paymentIntents.create({ amount, currency: "eur" });
    this.customer.points = 0;
    this.paid += amount;
  }

  async bookRow(sku: string) {
    const inserted = await db
      .insert(orders)
      .values({ sku: `${this.reference}/${sku}` })
      .onConflictDoNothing()
      .returning({ quantity: orders.quantity });
    this.paid += inserted[0].quantity;
  }

  async debitLedger() {
    const { rowCount } = await db
      .update(balances)
      .set({ credits: sql`${this.paid}` })
      .where(and(eq(balances.id, 1), gte(balances.id, 0)));
    this.raise(`${rowCount} debited`);
  }

  async insertManifest() {
    const rows = [];
    for (const name of this.party.members) rows.push({ sku: name });
    await knex.insert(rows).into("orders");
    this.status = "held";
  }

  bookWithoutAsync(sku: string) {
    return knex("orders")
      .insert({ sku }, ["quantity"])
      .then(([row]) => {
        this.paid += row.quantity;
        return this.paid;
      });
  }

  async quoteThenNotify(sku: string) {
    const price = await this.#fare(sku);
    this.paid -= price;
    await this.#notify(`${this.party.leader} booked ${sku}`);
  }

  async notifyOfTheBalance() {
    this.paid -= 100;
    await this.#notify(`${this.paid} paid so far`);
  }

  #fare(sku: string) {
    return quote({ sku, customer: this.customer.id });
  }

  async #notify(text: string) {
    await http.post("/audit", { text });
  }
}
