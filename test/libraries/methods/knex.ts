import { versioned } from "reknit";
import { quote } from "../clients/http.js";
import { logger } from "../clients/logger.js";
import { knex, pool } from "../clients/postgres.js";
import { sqlite } from "../clients/sqlite.js";

@versioned
export class Subject {
  credits = 100;
  cart = [{ sku: "pen", quantity: 2 }];

  rival() {
    this.credits += 10;
  }

  async insert(sku: string) {
    const [{ quantity }] = await knex("orders").insert({ sku }).returning("quantity");
    this.credits -= quantity;
  }

  async insertThenUpdateBalance() {
    await knex.insert(this.cart).into("orders");
    await knex("balances").where({ id: 1 }).update({ credits: --this.credits });
  }

  async builderInSteps(sku: string) {
    const query = knex("orders").insert({ sku });
    if (this.credits > 0) query.returning("sku");
    const rows = await query;
    this.credits -= rows.length;
  }

  async builderGivenChangedValueLater(sku: string) {
    const query = knex("orders").returning("quantity");
    query.insert({ sku, quantity: this.credits });
    const [{ quantity }] = await query;
    this.credits -= quantity;
  }

  async raw(sku: string) {
    const { rowCount } = await knex.raw("insert into orders (sku) values (?)", [sku]);
    logger.info({ rowCount, left: --this.credits });
  }

  async transactionThatCharges(sku: string) {
    await knex.transaction(async (trx) => {
      await trx("orders").insert({ sku });
      this.credits--;
    });
  }

  async transactionByHand(sku: string) {
    const trx = await knex.transaction();
    try {
      await knex("orders").insert({ sku }).transacting(trx);
      this.credits--;
      await trx.commit();
    } catch (error) {
      await trx.rollback();
      throw error;
    }
  }

  async transactionThatStoresTheBalance() {
    await knex.transaction(async (trx) => {
      await trx("balances").where({ id: 1 }).update({ credits: --this.credits });
    });
  }

  async pgClientFromPool(sku: string) {
    const client = await pool.connect();
    try {
      await client.query("BEGIN");
      const { rowCount } = await client.query("INSERT INTO orders (sku) VALUES ($1)", [sku]);
      await client.query("COMMIT");
      this.credits -= rowCount;
    } finally {
      client.release();
    }
  }

  async pgPoolTwice(sku: string) {
    await pool.query({ text: "INSERT INTO orders (sku) VALUES ($1)", values: [sku] });
    await pool.query("UPDATE balances SET credits = $1", [--this.credits]);
  }

  async sqliteStatementRunTwice(sku: string) {
    const price = await quote({ sku });
    const insert = sqlite.prepare("INSERT INTO events VALUES (?, ?)");
    insert.run("bought", price);
    insert.run("left", (this.credits -= price));
  }

  async sqliteTransaction(sku: string) {
    const price = await quote({ sku });
    const insert = sqlite.prepare("INSERT INTO events VALUES (@sku, @quantity)");
    const insertAll = sqlite.transaction((lines) => {
      for (const line of lines) insert.run(line);
    });
    insertAll(this.cart);
    this.credits -= price;
  }
}
