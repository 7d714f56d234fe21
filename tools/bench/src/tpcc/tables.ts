// The same warehouse in tables, with the same columns left out.
import type { Pool } from "pg";
import type { checkConsistency } from "./consistency.js";
import * as inputs from "./inputs.js";

type State = Parameters<typeof checkConsistency>;

// Spare room in the pages that are updated lets a new row version skip the indexes.
const TABLES = `
  CREATE TABLE warehouse (id int PRIMARY KEY, tax float8, ytd bigint) WITH (fillfactor = 10);
  CREATE TABLE district (id int PRIMARY KEY, tax float8, ytd bigint, next_order int)
    WITH (fillfactor = 10);
  CREATE TABLE customer (
    district int, id int, last_name text, discount float8, bad_credit boolean, balance bigint,
    ytd_payment bigint, payment_count int, data text, PRIMARY KEY (district, id)
  ) WITH (fillfactor = 80);
  CREATE INDEX ON customer (district, last_name, id);
  CREATE TABLE history (district int, customer int, amount int);
  CREATE TABLE item (id int PRIMARY KEY, price int);
  CREATE TABLE stock (id int PRIMARY KEY, quantity int, ytd int, order_count int)
    WITH (fillfactor = 80);
  CREATE TABLE orders (
    district int, id int, customer int, line_count int, PRIMARY KEY (district, id));
  CREATE TABLE new_order (district int, id int, PRIMARY KEY (district, id));
  CREATE TABLE order_line (
    district int, order_id int, number int, item int, quantity int, amount int,
    PRIMARY KEY (district, order_id, number))`;

export async function load(pool: Pool): Promise<void> {
  const insert = (table: string, rows: object[]) =>
    pool.query(`INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1)`, [
      JSON.stringify(rows),
    ]);
  await pool.query(TABLES);
  await insert("warehouse", [{ id: 0, tax: inputs.tax(), ytd: 30_000_000 }]);
  const items = inputs.prices().map((price, id) => ({ id, price }));
  const stock = inputs
    .stock()
    .map(({ quantity, ytd }, id) => ({ id, quantity, ytd, order_count: 0 }));
  await insert("item", items);
  await insert("stock", stock);
  for (let district = 0; district < inputs.DISTRICTS; district++) {
    for (const [table, rows] of Object.entries(rowsOf(district))) await insert(table, rows);
  }
  await pool.query(`
    INSERT INTO history SELECT district, id, ytd_payment FROM customer;
    INSERT INTO new_order SELECT district, id FROM orders WHERE id > ${inputs.CUSTOMERS * 0.7}`);
  await pool.query("VACUUM ANALYZE customer, history, item, stock, orders, new_order, order_line");
}

function rowsOf(district: number) {
  const orders = [...inputs.orders()];
  return {
    district: [{ id: district, tax: inputs.tax(), ytd: 3_000_000, next_order: orders.length + 1 }],
    customer: inputs.customers().map((customer, id) => ({
      ...customer,
      district,
      id,
      last_name: customer.lastName,
      bad_credit: customer.hasBadCredit,
      ytd_payment: customer.ytdPayment,
      payment_count: customer.paymentCount,
    })),
    orders: orders.map(([id, { customer, lineCount }]) => ({
      district,
      id,
      customer,
      line_count: lineCount,
    })),
    order_line: orders.flatMap(([id, { lines }]) =>
      lines.map((line, number) => ({ district, order_id: id, number, ...line })),
    ),
  };
}

/** What the consistency conditions look at, in the shape that the classes have. */
export async function readState(pool: Pool): Promise<[State[0], State[1]]> {
  const warehouse = await pool.query(`
    SELECT ytd::float8, (SELECT json_agg(s ORDER BY id) FROM stock s) AS stock FROM warehouse`);
  const { rows } = await pool.query(`
    SELECT ytd::float8, next_order AS "nextOrderId",
      (SELECT json_agg(id) FROM new_order WHERE district = d.id) AS "newOrders",
      (SELECT json_agg(h) FROM history h WHERE district = d.id) AS history,
      (SELECT json_agg(json_build_object('balance', balance, 'ytdPayment', ytd_payment) ORDER BY id)
        FROM customer WHERE district = d.id) AS customers,
      (SELECT json_agg(json_build_array(id, json_build_object('lineCount', line_count, 'lines',
          (SELECT json_agg(l) FROM order_line l WHERE district = d.id AND order_id = o.id)
        )) ORDER BY id) FROM orders o WHERE district = d.id) AS orders
    FROM district d ORDER BY id`);
  return [warehouse.rows[0], rows.map((row) => ({ ...row, orders: new Map(row.orders) }))];
}
