// The attribute reaches the paid call, or only seems to, through state inside a library.
import { AsyncLocalStorage } from "node:async_hooks";
import { createCipheriv, createHash } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { open as openFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { context, propagation } from "@opentelemetry/api";
import { asFunction, asValue, createContainer } from "awilix";
import axios from "axios";
import DataLoader from "dataloader";
import Decimal from "decimal.js";
import { desc, eq, sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/better-sqlite3";
import * as column from "drizzle-orm/sqlite-core";
import { versioned } from "reknit";
import { http, origin, quote, settings } from "../clients/http.js";
import { screen } from "../clients/logger.js";
import { openai } from "../clients/openai.js";
import { knex, pool } from "../clients/postgres.js";
import { sqlite } from "../clients/sqlite.js";
import "../clients/tracing.js";

const folder = mkdtempSync(join(tmpdir(), "reknit-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

const local = drizzle(sqlite);
const events = column.sqliteTable("events", { name: column.text(), amount: column.integer() });
const addEvent = sqlite.prepare("INSERT INTO events VALUES ('left', ?)");
const lastEvent = sqlite.prepare("SELECT amount FROM events ORDER BY rowid DESC");

const shared = axios.create(settings);
const tenant = new AsyncLocalStorage<string>();
const quoteForTenant = (sku: string) => quote({ sku, plan: tenant.getStore() });
const quoteWithBaggage = (sku: string) =>
  quote({ sku, plan: propagation.getActiveBaggage().getEntry("tier").value });
const container = createContainer().register({
  pricing: asFunction(
    ({ plan }) =>
      (sku: string) =>
        quote({ sku, plan }),
  ).scoped(),
});

@versioned
export class Subject {
  credits = 100;
  tier = "basic";

  rival() {
    this.credits += 10;
    this.tier = "gold";
  }

  async headerOnSharedClient(sku: string) {
    shared.defaults.headers.common["x-tier"] = this.tier;
    const { data } = await shared.post("/quote", { sku });
    this.credits -= data.price;
  }

  async enterWith(sku: string) {
    await Promise.resolve();
    tenant.enterWith(this.tier);
    const price = await quoteForTenant(sku);
    this.credits -= price;
  }

  async baggage(sku: string) {
    const baggage = propagation.createBaggage({ tier: { value: this.tier } });
    const active = propagation.setBaggage(context.active(), baggage);
    const price = await context.with(active, quoteWithBaggage, undefined, sku);
    this.credits -= price;
  }

  async registeredInScope(sku: string) {
    const scope = container.createScope();
    scope.register({ plan: asValue(this.tier) });
    const price = await scope.resolve("pricing")(sku);
    this.credits -= price;
  }

  async primedLoader(sku: string) {
    const loader = new DataLoader(async (skus) => (await http.post("/quotes", { skus })).data);
    loader.prime("balance", this.credits);
    const [balance, price] = await loader.loadMany(["balance", sku]);
    this.credits = balance - price;
  }

  async decimalConstructorConfigured(sku: string) {
    const Money = Decimal.clone();
    Money.set({ precision: this.credits / 10 });
    const price = await quote({ sku, third: new Money(1).div(3).toString() });
    this.credits -= price;
  }

  async cipher(sku: string) {
    const cipher = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16));
    cipher.update(this.tier);
    const price = await quote({
      sku: cipher.update(sku, "utf8", "base64") + cipher.final("base64"),
    });
    this.credits -= price;
  }

  async hashOfAnswerAndBalance(sku: string) {
    const hash = createHash("sha256");
    const price = await quote({ sku, tag: hash.update(sku).copy().digest("base64") });
    hash.update(`${(this.credits -= price)}`);
    return hash.digest("base64");
  }

  async syncFileAsStream() {
    const path = join(folder, "balance.txt");
    writeFileSync(path, `${this.credits}`);
    const headers = { "content-type": "text/plain" };
    const { data } = await http.post("/quote", createReadStream(path), { headers });
    this.credits -= data.price;
  }

  async fileHandle() {
    const path = join(folder, "tier.txt");
    const file = await openFile(path, "w");
    await file.write(this.tier);
    await file.close();
    const price = await quote({ text: await text(createReadStream(path)) });
    this.credits -= price;
  }

  async bodyWrittenAfterTheCall() {
    const body = new PassThrough();
    const sending = http.post("/quote", body, { headers: { "content-type": "text/plain" } });
    body.end(this.tier);
    const { data } = await sending;
    this.credits -= data.price;
  }

  async fetchPutThenGet() {
    const url = `${origin}/drafts/draft_1`;
    await fetch(url, { method: "PUT", body: `${this.credits}` });
    const { price } = await (await fetch(url)).json();
    this.credits -= price;
  }

  async putOnlyForGoldThenGet() {
    const url = "/drafts/draft_1";
    await http.put(url, { discount: 0 });
    if (this.tier === "gold") await http.put(url, { discount: 10 });
    const { data } = await http.get(url);
    this.credits -= data.price;
  }

  async oneRouteTwice(sku: string) {
    const mine = await http.post("/quote", { sku, plan: this.tier });
    const list = await http.post("/quote", { sku: "pen" });
    this.credits -= mine.data.price + list.data.price;
  }

  async streamReadAsFarAsCreditsGo(content: string) {
    const messages = [{ role: "user" as const, content }];
    const stream = await openai.chat.completions.create({ model: "gpt", messages, stream: true });
    for await (const { choices } of stream) {
      screen.write(choices[0].delta.content ?? "");
      if (--this.credits < 100) break;
    }
  }

  async pooledClientStoresTheBalance(sku: string) {
    const price = await quote({ sku });
    const client = await pool.connect();
    try {
      await client.query("BEGIN");
      await client.query("UPDATE balances SET credits = $1", [(this.credits -= price)]);
      await client.query("COMMIT");
      return (await pool.query("SELECT 1 AS one")).rows;
    } finally {
      client.release();
    }
  }

  async transactionByHandStoresTheBalance() {
    const trx = await knex.transaction();
    await trx("balances").update({ credits: --this.credits });
    const [{ credits }] = await trx("balances").select("credits");
    await trx.commit();
    return credits;
  }

  async updateThenSelectOneRow() {
    await pool.query("UPDATE balances SET credits = $2 WHERE id = $1", [1, --this.credits]);
    const { rows } = await pool.query("SELECT credits FROM balances WHERE id = $1", [1]);
    return rows[0].credits;
  }

  async drizzleInsertThenRead(sku: string) {
    const price = await quote({ sku });
    local
      .insert(events)
      .values({ name: "left", amount: (this.credits -= price) })
      .run();
    return local
      .select()
      .from(events)
      .where(eq(events.name, "left"))
      .orderBy(desc(sql`rowid`))
      .get();
  }

  async statementsPreparedAtStart(sku: string) {
    const price = await quote({ sku });
    addEvent.run((this.credits -= price));
    return lastEvent.get();
  }

  async sqliteInsertThenRead(sku: string) {
    const price = await quote({ sku });
    sqlite.prepare("INSERT INTO events VALUES ('left', ?)").run((this.credits -= price));
    return sqlite.prepare("SELECT amount FROM events ORDER BY rowid DESC").get();
  }
}
