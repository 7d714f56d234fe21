import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { launchBrowser } from "../../../test/support/browser.js";
import { engines, freshDatabase } from "../../../test/support/databases.js";
import { listen } from "../src/http.js";
import { paymentSandbox } from "../src/sandbox.js";

const example = join(import.meta.dirname, "..");

beforeAll(() => {
  const reknit = join(example, "../../dist/cli/src/bin.js");
  execFileSync(process.execPath, [reknit, "build", "--strict"], { cwd: example });
});

async function startService({ address }, variables) {
  const { path: SQLITE_FILE, url: DATABASE_URL, schema: SCHEMA } = address;
  const child = spawn(process.execPath, [join(example, "dist/main.js")], {
    env: { ...process.env, PORT: "0", SQLITE_FILE, DATABASE_URL, SCHEMA, ...variables },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const stop = (signal) => (child.kill(signal), exited);
  onTestFinished(async () => void (await stop("SIGKILL")));
  const [line] = await once(createInterface(child.stdout), "line");
  const url = line.split(" ").at(-1);
  async function send(method: string, path: string, body?: unknown, key?: string) {
    const headers = key ? { "Idempotency-Key": key } : {};
    const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
    return { status: response.status, body: await response.json() };
  }
  const get = async (path: string) => (await send("GET", path)).body;
  return { url, stop, send, get };
}

async function startPayments(payments, wait) {
  const server = paymentSandbox(payments, wait);
  onTestFinished(() => void server.close().closeAllConnections());
  return listen(server, 0);
}

async function stockTea({ send }) {
  await send("PUT", "/products/tea", { price: 450 });
  await send("POST", "/products/tea/stock", { quantity: 20 });
}

const times = (count, value) => Array(count).fill(value);
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

describe.each(engines)("the order service on %s", (engine) => {
  /** Its provider answers no hold until `crowd` of them are waiting at once. */
  async function openShop(processes: number, crowd: number, variables = {}) {
    const database = freshDatabase(engine);
    const payments = new Map();
    const waiting = [];
    const gather = (resolve) => waiting.push(resolve) >= crowd && waiting.forEach((go) => go());
    const PAYMENTS_URL = await startPayments(
      payments,
      (action) => action === "hold" && new Promise(gather),
    );
    const start = (more = {}) => startService(database, { PAYMENTS_URL, ...variables, ...more });
    const services = await Promise.all(Array.from({ length: processes }, () => start()));
    await stockTea(services[0]);
    return { services, start, states: () => [...payments.values()].sort() };
  }
  const unpaid = { customer: "ann", sku: "tea", quantity: 1 };
  const order = { ...unpaid, card: "4242" };

  test("sells the stock to 30 buyers at once, with one payment call each", async () => {
    const { services, states } = await openShop(engine === "sqlite" ? 1 : 3, 30);
    const buy = (_, n) => services[n % services.length].send("POST", "/orders", order, `key ${n}`);
    const answers = await Promise.all(Array.from({ length: 30 }, buy));

    expect(answers.map((one) => one.status).sort()).toEqual([...times(20, 201), ...times(10, 409)]);
    await eventually(states).toEqual([...times(20, "captured"), ...times(10, "released")]);
    const { get } = services.at(-1);
    expect(await get("/products/tea")).toEqual({ price: 450, stock: 0 });
    const placed = answers.filter((one) => one.status === 201);
    await eventually(async () => new Set((await get("/customers/ann/orders")).orders)).toEqual(
      new Set(placed.map(({ body }) => ({ ...body, state: "captured" }))),
    );
  });

  test("gives a repeated key the first order, in any process and after a restart", async () => {
    const { services, states, start } = await openShop(2, 2);
    const buy = (service, body = order) => service.send("POST", "/orders", body, "the key");
    const [first, second] = await Promise.all(services.map((service) => buy(service)));
    expect(first).toMatchObject({ status: 201, body: { sku: "tea", total: 450, state: "paid" } });
    expect(second).toEqual(first);
    const stream = await fetch(`${services[0].url}/customers/ann/events`);
    expect(await services[0].stop("SIGTERM")).toEqual([0, null]);
    expect(await stream.text()).toMatch(/^retry: /);

    const restarted = await start();
    expect(await buy(restarted)).toEqual(first);
    expect((await buy(restarted, { ...order, quantity: 2 })).status).toBe(422);
    expect((await restarted.get(`/orders/${first.body.id}`)).payment).toBe(first.body.payment);
    expect((await restarted.get("/products/tea")).stock).toBe(19);
    await eventually(states).toEqual(["captured", "released"]);
  });

  test("takes back the items of a hold that is not paid in time, and only those", async () => {
    const { services, states, start } = await openShop(1, 1);
    const { send, get } = services[0];
    const hasty = await start({ HOLD_SECONDS: "0.1" });
    const kept = (await send("POST", "/orders", { ...unpaid, quantity: 2 })).body;
    const lapsed = (await hasty.send("POST", "/orders", { ...unpaid, quantity: 5 })).body;
    expect([kept.state, lapsed.state]).toEqual(["unpaid", "unpaid"]);
    await eventually(() => get("/products/tea")).toMatchObject({ stock: 18 });

    const pay = ({ id }) => send("POST", `/orders/${id}/payment`, { card: "4242" });
    expect(await pay(lapsed)).toEqual({ status: 409, body: { error: "The order is expired." } });
    expect(await pay(kept)).toMatchObject({ status: 200, body: { state: "paid", total: 900 } });
    expect((await pay(kept)).status).toBe(409);
    await eventually(states).toEqual(["captured"]);
  });

  test("lists each customer's orders in pages, and turns down bad requests", async () => {
    const { send, get } = (await openShop(1, 1)).services[0];
    const statusOf = async (change) =>
      (await send("POST", "/orders", { ...order, ...change })).status;
    expect(await statusOf({ card: "declined" })).toBe(402);
    expect(await statusOf({ sku: "coffee" })).toBe(404);
    expect(await statusOf({ quantity: -1 })).toBe(400);
    expect(await statusOf({ customer: undefined })).toBe(400);
    expect(await statusOf({ card: "x".repeat(20_000) })).toBe(413);
    expect((await send("GET", "/products/%ff")).status).toBe(400);
    expect((await send("GET", "/customers/ann/orders?after=nonsense")).status).toBe(400);
    expect((await send("PUT", "/products/tea", { price: 1 })).status).toBe(409);
    expect(await get("/products/tea")).toEqual({ price: 450, stock: 20 });
    expect(await get("/customers/ann/orders")).toEqual({ orders: [] });

    await send("POST", "/products/tea/stock", { quantity: 5 });
    const place = async (customer) => (await send("POST", "/orders", { ...unpaid, customer })).body;
    const [earliest] = [await place("ann"), await place("bob")];
    const rest = await Promise.all(times(20, "ann").map(place));
    const page = await get("/customers/ann/orders");
    expect(new Set(page.orders)).toEqual(new Set(rest));
    expect(await get(`/customers/ann/orders?after=${page.next}`)).toEqual({ orders: [earliest] });
  });
});

test("the page stays live, and no payment is lost, when a server is killed in a sale", async (context) => {
  const browser = await launchBrowser(context);
  const database = freshDatabase("postgres");
  const payments = new Map();
  const captures = [];
  const pageErrors = [];

  /** A server and a customer's page. The provider leaves that server's `stalled` calls open. */
  async function openCounter(customer) {
    const counter = { customer, stalled: new Set(["capture"]), open: [] };
    const PAYMENTS_URL = await startPayments(payments, (action, id) => {
      if (action === "capture") captures.push(id);
      if (!counter.stalled.has(action)) return undefined;
      return new Promise((answer) => counter.open.push({ action, id, answer }));
    });
    const service = await startService(database, { PAYMENTS_URL });
    const page = await browser.newPage();
    page.on("pageerror", (error) => pageErrors.push(error));
    await page.goto(`${service.url}/?customer=${encodeURIComponent(customer)}`);
    return Object.assign(counter, service, {
      restart: () => startService(database, { PAYMENTS_URL, PORT: new URL(service.url).port }),
      click: (name) => page.getByRole("button", { name }).click(),
      shown: async () => ({
        connection: await page.getByRole("status").textContent(),
        stock: await page.locator("[data-field=stock]").allTextContents(),
        orders: await page.locator("[data-field=state]").allTextContents(),
      }),
    });
  }
  const shows = (counter, stock, orders, connection = "live") =>
    eventually(counter.shown).toEqual({ connection, stock: [`${stock}`], orders });

  // Each page sees what is done through the other's server.
  const [ann, bob] = await Promise.all(["ann", "<b>ob/"].map(openCounter));
  await stockTea(ann);
  await ann.click("Buy");
  await shows(bob, 19, []);
  await bob.click("Hold");
  await shows(ann, 18, ["paid"]);
  await bob.click("Pay");
  await shows(bob, 18, ["paid"]);

  // One server dies with a capture unanswered, and with a new sale waiting for its hold.
  await eventually(() => captures.length).toBe(2);
  const [victim, survivor] = ann.open.length > 0 ? [ann, bob] : [bob, ann];
  const interrupted = victim.open.map(({ id }) => id);
  victim.stalled.add("hold");
  await victim.click("Buy");
  await eventually(() => victim.open.at(-1).action).toBe("hold");
  await victim.stop("SIGKILL");
  for (const counter of [ann, bob]) counter.stalled.clear();
  for (const { answer } of survivor.open) answer();

  await shows(victim, 18, ["paid"], "reconnecting");
  await survivor.click("Buy");
  await shows(survivor, 17, ["captured", "captured"]);
  const ordersOf = async ({ customer }) =>
    (await survivor.get(`/customers/${encodeURIComponent(customer)}/orders`)).orders;
  await eventually(() => ordersOf(victim)).toMatchObject([{ state: "captured" }]);

  // The page has been repeating its request, and the sale goes through once its server is back.
  await victim.restart();
  await shows(victim, 16, ["captured", "captured"]);
  await shows(survivor, 16, ["captured", "captured"]);

  const paid = [...(await ordersOf(ann)), ...(await ordersOf(bob))].map(({ payment }) => payment);
  const orphan = victim.open.at(-1).id;
  expect(payments).toEqual(new Map([...paid.map((id) => [id, "captured"]), [orphan, "held"]]));
  // Only a capture whose answer died with its server was sent again.
  expect(captures.sort()).toEqual([...paid, ...interrupted].sort());
  expect(pageErrors).toEqual([]);
}, 120_000);
