// A real PostgreSQL. A trigger announces the rows of each statement, and a tap on the connection
// enters that in the ledger and holds back the server's answer.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import pg from "pg";
import { world } from "./ledger.js";

const upstream = new URL(process.env.LIBRARIES_DATABASE);
const schema = `shop_${process.pid}`;
upstream.searchParams.set("options", `-c search_path=${schema}`);

const direct = new pg.Client(upstream.href);
await direct.connect();
await direct.query(`
  CREATE SCHEMA ${schema};
  CREATE TABLE orders (id serial PRIMARY KEY, sku text, quantity int DEFAULT 1);
  CREATE TABLE balances (id int PRIMARY KEY, credits int);
  CREATE FUNCTION announce() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    RAISE NOTICE '<<% % %>>', TG_OP, TG_TABLE_NAME,
      (SELECT jsonb_agg(to_jsonb(written) - 'id') FROM written);
    RETURN NULL;
  END $$;
  CREATE TRIGGER announce AFTER INSERT ON orders
    REFERENCING NEW TABLE AS written EXECUTE FUNCTION announce();
  CREATE TRIGGER announce AFTER UPDATE ON balances
    REFERENCING NEW TABLE AS written EXECUTE FUNCTION announce();
  INSERT INTO balances VALUES (1, 0);
`);

world.reset.push(() => direct.query("DELETE FROM orders; SELECT setval('orders_id_seq', 1)"));
world.inspect.push(async () => {
  const { rows } = await direct.query("SELECT sku, quantity FROM orders");
  for (const row of rows) world.ledger.note(`committed ${JSON.stringify(row)}`);
});

const tap = createServer({ noDelay: true }, async (client) => {
  const database = connect({ host: upstream.hostname, port: +upstream.port, noDelay: true });
  client.on("error", () => database.destroy()).pipe(database);
  for await (const bytes of database) {
    for (const [, row] of bytes.toString().matchAll(/<<(.*?)>>/g)) await world.ledger.answer(row);
    client.write(bytes);
  }
});
await once(tap.listen(0, "127.0.0.1"), "listening");

const tapped = new URL(upstream);
tapped.port = String(tap.address().port);
export const databaseUrl = tapped.href;
