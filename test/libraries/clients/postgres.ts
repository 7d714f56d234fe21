import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, serial, text } from "drizzle-orm/pg-core";
import makeKnex from "knex";
import pg from "pg";
import { databaseUrl } from "../world/postgres.js";

export const orders = pgTable("orders", {
  id: serial().primaryKey(),
  sku: text().notNull(),
  quantity: integer().notNull().default(1),
});
export const balances = pgTable("balances", { id: integer().primaryKey(), credits: integer() });

export const pool = new pg.Pool({ connectionString: databaseUrl });
export const db = drizzle(pool, { schema: { orders, balances } });
export const knex = makeKnex({ client: "pg", connection: databaseUrl });
