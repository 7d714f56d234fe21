import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { open } from "reknit";
import { postgres } from "reknit/postgres";
import { sqlite } from "reknit/sqlite";
import { listen, serve } from "./http.js";
import { route } from "./routes.js";
import { paymentSandbox } from "./sandbox.js";

const { DATABASE_URL, SCHEMA, SQLITE_FILE = "orders.db", PORT = "3000" } = process.env;

const store = DATABASE_URL ? postgres(DATABASE_URL, { schema: SCHEMA }) : sqlite(SQLITE_FILE);
const base = await open({ store });
base.on("error", (error) => console.error("Background work failed:", error));

if (!process.env.PAYMENTS_URL) {
  const sandbox = paymentSandbox(new Map(), () => sleep(200));
  process.env.PAYMENTS_URL = await listen(sandbox.unref(), 0);
}

// Every process runs jobs, its own and the others'.
const working = base.work();
const server = serve((request) => route(base, request));
const stopping = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
console.log(`Listening on ${await listen(server, Number(PORT))}`);

await stopping;
// Closing the base lets running calls and jobs finish, and ends the event streams.
await Promise.all([once(server.close(), "close"), base.close(), working]);
