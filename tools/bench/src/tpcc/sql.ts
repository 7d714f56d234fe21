// New-Order and Payment in hand-written SQL. All that a transaction writes is one prepared
// statement, which takes its row locks in one order, so there are no deadlocks and no retries.
import type { Pool, PoolClient } from "pg";
import { ask } from "../outside.js";
import { inTransaction } from "../workloads/pooled.js";
import { type NewOrder, type Payment, UnknownItem, type Warehouse } from "./classes.js";

type Transactions = Pick<Warehouse, "newOrder" | "pay">;

const QUOTE = `
  SELECT (1 - c.discount) * (1 + w.tax + d.tax) AS rate, ARRAY(
    SELECT (SELECT price FROM item WHERE id = l.item) * l.quantity
    FROM unnest($3::int[], $4::int[]) AS l (item, quantity)) AS amounts
  FROM warehouse w, district d, customer c
  WHERE w.id = 0 AND d.id = $1 AND c.district = $1 AND c.id = $2`;

// The district's row is the hottest, so it is locked last. Stock stays between 10 and 100.
const ENTER = `
  WITH line AS (
    SELECT * FROM unnest($3::int[], $4::int[], $5::int[])
    WITH ORDINALITY AS l (item, quantity, amount, number)
  ), locked AS (
    SELECT id FROM stock WHERE id = ANY ($3) ORDER BY id FOR NO KEY UPDATE
  ), taken AS (
    UPDATE stock s
    SET (quantity, ytd, order_count) = (
      SELECT ((s.quantity - sum(quantity) - 10) % 91 + 91) % 91 + 10, s.ytd + sum(quantity),
        s.order_count + count(*)
      FROM line WHERE item = s.id)
    WHERE id = ANY (ARRAY(SELECT id FROM locked)) RETURNING 1
  ), next AS (
    UPDATE district SET next_order = next_order + 1
    WHERE id = $1 AND (SELECT count(*) FROM taken) > 0 RETURNING next_order - 1 AS id
  ), entered AS (
    INSERT INTO orders SELECT $1, id, $2, cardinality($3) FROM next
  ), queued AS (
    INSERT INTO new_order SELECT $1, id FROM next
  ), listed AS (
    INSERT INTO order_line SELECT $1, id, number - 1, item, quantity, amount FROM next, line
  )
  SELECT id FROM next`;

const BY_ID = "$3::int";
const BY_NAME = `(
  SELECT (array_agg(id ORDER BY id))[(count(*) + 1) / 2] FROM customer
  WHERE district = $1 AND last_name = $3)`;

// The warehouse's row comes first, so that a payment in its queue keeps no district from orders.
const paymentOf = (customer: string) => `
  WITH w AS (
    UPDATE warehouse SET ytd = ytd + $2::int WHERE id = 0 RETURNING 1
  ), c AS (
    UPDATE customer
    SET balance = balance - $2, ytd_payment = ytd_payment + $2, payment_count = payment_count + 1,
      data = CASE WHEN bad_credit THEN left(concat_ws(' ', id, $2, data), 500) ELSE data END
    WHERE district = $1 AND id = ${customer} AND EXISTS (SELECT FROM w) RETURNING id
  ), d AS (
    UPDATE district SET ytd = ytd + $2 WHERE id = $1 AND EXISTS (SELECT FROM c)
  )
  INSERT INTO history SELECT $1, id, $2 FROM c`;

const PAY_BY_ID = { name: "pay by id", text: paymentOf(BY_ID) };
const PAY_BY_NAME = { name: "pay by name", text: paymentOf(BY_NAME) };

/** Reads only columns that never change, and so needs no lock. */
async function quote(pool: Pool, { district, customer, lines }: NewOrder) {
  const items = lines.map(({ item }) => item);
  const values = [district, customer, items, lines.map(({ quantity }) => quantity)];
  const [{ rate, amounts }] = (await pool.query({ name: "quote", text: QUOTE, values })).rows;
  if (amounts.includes(null)) throw new UnknownItem();
  const net = (amounts as number[]).reduce((sum, amount) => sum + amount, 0);
  return {
    total: Math.round(net * rate),
    async enter(through: Pool | PoolClient): Promise<number> {
      const entry = { name: "enter", text: ENTER, values: [...values, amounts] };
      return (await through.query(entry)).rows[0].id;
    },
  };
}

async function pay(through: Pool | PoolClient, { district, customer, amount }: Payment) {
  const statement = typeof customer === "string" ? PAY_BY_NAME : PAY_BY_ID;
  await through.query({ ...statement, values: [district, amount, customer] });
}

/** The outside call is a part of the transaction, and the rows that it writes stay locked. */
export function holdingLocks(pool: () => Pool): Transactions {
  const authorized = <T>(amount: number, wait: number, write: (client: PoolClient) => Promise<T>) =>
    inTransaction(pool(), "BEGIN", async (client) => {
      const result = await write(client);
      await ask(amount, wait);
      return result;
    });
  return {
    async newOrder(order, wait) {
      const { total, enter } = await quote(pool(), order);
      return authorized(total, wait, enter);
    },
    pay: (payment, wait) => authorized(payment.amount, wait, (client) => pay(client, payment)),
  };
}

/** The outside call first, holding nothing. Right only while prices and taxes cannot change. */
export function splitByHand(pool: () => Pool): Transactions {
  return {
    async newOrder(order, wait) {
      const { total, enter } = await quote(pool(), order);
      await ask(total, wait);
      return enter(pool());
    },
    async pay(payment, wait) {
      await ask(payment.amount, wait);
      await pay(pool(), payment);
    },
  };
}
