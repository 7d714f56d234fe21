import dayjs from "dayjs";
import Decimal from "decimal.js";
import { DateTime, Duration, Interval } from "luxon";
import { storable, versioned } from "reknit";
import { http, quote } from "../clients/http.js";

storable(Decimal, { name: "Decimal", encode: String, decode: (text) => new Decimal(text) });
storable(DateTime, {
  name: "DateTime",
  encode: (time) => time.toISO(),
  decode: (text) => DateTime.fromISO(text),
});

@versioned
export class Subject {
  days = 30;
  balance = new Decimal("100.10");
  rate = new Decimal("0.25");
  opened = DateTime.fromISO("1990-01-01");
  expires = DateTime.fromISO("1990-02-01");

  rival() {
    this.days += 10;
    this.balance = this.balance.plus(10);
    this.expires = this.expires.plus({ days: 10 });
  }

  async decimalArithmetic(sku: string) {
    if (this.balance.lte(0)) throw new Error("empty");
    const price = new Decimal(await quote({ sku }));
    this.balance = this.balance.minus(price.times(this.rate.plus(1)));
    return this.balance.toFixed(2);
  }

  async decimalComparedThenSent(sku: string) {
    const net = new Decimal("19.99");
    if (net.gt(this.balance)) throw new Error("too dear");
    const price = await quote({ sku, net });
    this.balance = this.balance.minus(net).minus(price);
  }

  async decimalAttributeSent(sku: string) {
    const price = await quote({ sku, rate: this.rate });
    this.balance = Decimal.sub(this.balance, price);
  }

  async decimalTotalSent() {
    const total = ["1.10", "2.20"].reduce((sum, price) => sum.plus(price), new Decimal(0));
    const { data } = await http.post("/quote", { cents: total.times(100).toNumber() });
    this.balance = this.balance.minus(total).minus(data.price);
  }

  async decimalCappedByBalance(sku: string) {
    const price = await quote({ sku, amount: Decimal.min(this.balance, 500).toString() });
    this.balance = this.balance.minus(price);
  }

  async luxonNowSent(sku: string) {
    const now = DateTime.now();
    const price = await quote({ sku, at: now.toISO() });
    this.days -= price;
    return now.plus({ days: this.days }).diff(now, "days").days;
  }

  async luxonValueSent(sku: string) {
    const now = DateTime.utc();
    if (now < this.expires) throw new Error("still valid");
    const price = await quote({ sku, at: now });
    this.expires = this.expires.plus(Duration.fromObject({ days: price }));
  }

  async luxonAttributeFormatted(sku: string) {
    const price = await quote({ sku, since: this.opened.toFormat("yyyy LLL dd") });
    this.days -= price;
    return Interval.fromDateTimes(this.opened, this.expires).length("days");
  }

  async luxonWeekOfAttribute(sku: string) {
    const start = this.opened.startOf("week");
    const price = await quote({ sku, start });
    this.days -= price;
    return start.plus({ days: this.days }).weekNumber + start.weekNumber;
  }

  async luxonChangedExpirySent(sku: string) {
    const price = await quote({ sku, until: this.expires.toISODate() });
    this.days -= price;
  }

  async dayjsNowSent(sku: string) {
    const now = dayjs();
    const due = now.add(this.days, "day");
    const price = await quote({ sku, at: now.toISOString() });
    this.days -= price;
    return due.diff(now, "day");
  }

  async dayjsValueSent(sku: string) {
    const day = dayjs("1990-03-01");
    const price = await quote({ sku, day });
    return day.add((this.days -= price), "day").format("YYYY-MM-DD");
  }

  async dateSent(sku: string) {
    const now = new Date();
    const price = await quote({ sku, now, stamp: Date.now() });
    const due = new Date(now);
    due.setDate(due.getDate() + (this.days -= price));
    return Math.round((+due - +now) / 86_400_000);
  }

  async decimalFromStaticMethod(sku: string) {
    const price = await quote({ sku });
    const left = Decimal.max(0, (this.credits -= price));
    return left.div(100).toFixed(2);
  }

  async intlFormat(sku: string) {
    const money = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
    const price = await quote({ sku, label: money.format(5) });
    return money.format((this.days -= price));
  }
}
