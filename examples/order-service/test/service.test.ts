import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { engines, freshDatabase } from "../../../test/support/databases.js";
import { listen } from "../src/http.js";
import { paymentSandbox } from "../src/sandbox.js";

const example = join(import.meta.dirname, "..");

beforeAll(() => {
  const reknit = join(example, "../../dist/cli/src/bin.js");
  execFileSync(process.execPath, [reknit, "build"], { cwd: example });
});

async function startService({ address }, PAYMENTS_URL: string) {
  const { path: SQLITE_FILE, url: DATABASE_URL, schema: SCHEMA } = address;
  const child = spawn(process.execPath, [join(example, "dist/main.js")], {
    env: { ...process.env, PORT: "0", PAYMENTS_URL, SQLITE_FILE, DATABASE_URL, SCHEMA },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  onTestFinished(async () => void (child.kill("SIGKILL"), await exited));
  const [line] = await once(createInterface(child.stdout), "line");
  const url = line.split(" ").at(-1);
  return {
    stop: () => (child.kill("SIGTERM"), exited),
    async send(method: string, path: string, body?: unknown, key?: string) {
      const headers = key ? { "Idempotency-Key": key } : {};
      const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
      return { status: response.status, body: await response.json() };
    },
  };
}

/** A provider that answers nobody until `crowd` payments are waiting at once. */
async function startPayments(crowd: number) {
  const holds = new Map();
  const waiting = [];
  const server = paymentSandbox(
    holds,
    () =>
      new Promise((resolve) => {
        if (waiting.push(resolve) >= crowd) for (const answer of waiting) answer();
      }),
  );
  onTestFinished(() => void server.close());
  const states = () => [...holds.values()].map((hold) => hold.state).sort();
  return { url: await listen(server, 0), states };
}

describe.each(engines)("the order service on %s", (engine) => {
  async function openShop(processes: number, crowd: number) {
    const database = freshDatabase(engine);
    const payments = await startPayments(crowd);
    const start = () => startService(database, payments.url);
    const services = await Promise.all(Array.from({ length: processes }, start));
    await services[0].send("PUT", "/products/tea", { price: 450 });
    await services[0].send("POST", "/products/tea/stock", { quantity: 20 });
    return { services, payments, start };
  }
  const order = { sku: "tea", quantity: 1, card: "4242" };

  test("sells the stock to 30 buyers at once, with one payment call each", async () => {
    const { services, payments } = await openShop(engine === "sqlite" ? 1 : 3, 30);
    const buy = (_, n) => services[n % services.length].send("POST", "/orders", order, `key ${n}`);
    const answers = await Promise.all(Array.from({ length: 30 }, buy));

    const times = (count, value) => Array(count).fill(value);
    expect(answers.map((one) => one.status).sort()).toEqual([...times(20, 201), ...times(10, 409)]);
    await expect
      .poll(payments.states)
      .toEqual([...times(20, "captured"), ...times(10, "released")]);
    const { send } = services.at(-1);
    expect((await send("GET", "/products/tea")).body).toEqual({ price: 450, stock: 0, sold: 20 });
    const placed = answers.filter((one) => one.status === 201).map((one) => one.body);
    expect(new Set((await send("GET", "/orders")).body)).toEqual(new Set(placed));
  });

  test("gives a repeated key the first order, in any process and after a restart", async () => {
    const { services, payments, start } = await openShop(2, 2);
    const buy = (service, body = order) => service.send("POST", "/orders", body, "the key");
    const [first, second] = await Promise.all(services.map((service) => buy(service)));
    expect(first).toMatchObject({ status: 201, body: { sku: "tea", total: 450 } });
    expect(second).toEqual(first);
    expect(await services[0].stop()).toEqual([0, null]);

    const restarted = await start();
    expect(await buy(restarted)).toEqual(first);
    expect((await buy(restarted, { ...order, quantity: 2 })).status).toBe(422);
    expect((await restarted.send("GET", `/orders/${first.body.id}`)).body).toEqual(first.body);
    expect((await restarted.send("GET", "/products/tea")).body.stock).toBe(19);
    await expect.poll(payments.states).toEqual(["captured", "released"]);
  });

  test("turns down bad requests, and changes nothing", async () => {
    const { send } = (await openShop(1, 1)).services[0];
    const statusOf = async (change) =>
      (await send("POST", "/orders", { ...order, ...change })).status;
    expect(await statusOf({ card: "declined" })).toBe(402);
    expect(await statusOf({ sku: "coffee" })).toBe(404);
    expect(await statusOf({ quantity: -1 })).toBe(400);
    expect(await statusOf({ card: "x".repeat(20_000) })).toBe(413);
    expect((await send("GET", "/products/%ff")).status).toBe(400);
    expect((await send("PUT", "/products/tea", { price: 1 })).status).toBe(409);
    expect((await send("GET", "/products/tea")).body).toEqual({ price: 450, stock: 20, sold: 0 });
    expect((await send("GET", "/orders")).body).toEqual([]);
  });
});
