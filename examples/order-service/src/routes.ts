import { createHash, randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { ObjectBase } from "reknit";
import type { Answer, Request } from "./http.js";
import { Refusal } from "./refusal.js";
import { Order, Product } from "./shop.js";
import { ordersView, orderView, shopView } from "./views.js";

const HOLD_TIME = 1000 * Number(process.env.HOLD_SECONDS ?? 60);

export async function route(base: ObjectBase, request: Request): Promise<Answer> {
  const { method, path, query, body, signal } = request;
  const id = path[1] ?? "";
  switch (`${method} /${path.map((part, at) => (at === 1 ? ":id" : part)).join("/")}`) {
    case "GET /":
      return file("index.html", "text/html");
    case "GET /page.css":
      return file("page.css", "text/css");
    case "GET /page.js":
      return file("page.js", "text/javascript");
    case "PUT /products/:id": {
      const product = await base.create(Product, id, count(body, "price"));
      return { status: 201, json: await base.read(product) };
    }
    case "GET /products/:id":
      return ok(await base.read(base.ref(Product, id)));
    case "POST /products/:id/stock": {
      const quantity = count(body, "quantity");
      const restock = async () => ({ stock: await base.ref(Product, id).restock(quantity) });
      return ok(await onlyOnce(base, request, restock));
    }
    case "POST /orders":
      return { status: 201, json: await placeOrder(base, request) };
    case "GET /orders/:id":
      return ok(await orderView(base, base.ref(Order, id)));
    case "POST /orders/:id/payment": {
      const [order, card] = [base.ref(Order, id), text(body, "card")];
      const pay = () => order.pay(card).then(() => orderView(base, order));
      return ok(await onlyOnce(base, request, pay));
    }
    case "GET /customers/:id/orders": {
      const page = () => ordersView(base, id, query.get("after") ?? undefined);
      return ok(await base.transaction(page, { readOnly: true }));
    }
    case "GET /customers/:id/events":
      return { events: base.watch(() => shopView(base, id), { signal }) };
    default:
      throw new Refusal(404, "There is no such route.");
  }
}

function placeOrder(base: ObjectBase, request: Request): Promise<object> {
  const { body } = request;
  const customer = text(body, "customer");
  const product = base.ref(Product, text(body, "sku"));
  const quantity = count(body, "quantity");
  const card = body.card === undefined ? undefined : text(body, "card");
  const id = randomUUID();
  // Many buyers run this at once. When another has changed the stock meanwhile, `take` runs again,
  // and the slow payment call does not: none of its inputs changed.
  return onlyOnce(base, request, async () => {
    const total = await product.take(quantity);
    const order = await base.create(Order, id, customer, product, quantity, total);
    await (card === undefined ? order.hold(HOLD_TIME) : order.pay(card));
    return orderView(base, order);
  });
}

function ok(json: unknown): Answer {
  return { status: 200, json };
}

async function file(name: string, type: string): Promise<Answer> {
  return { type, file: await readFile(new URL(`../public/${name}`, import.meta.url)) };
}

/** Runs one transaction. A repeat of its Idempotency-Key, in any process, gets the same answer. */
async function onlyOnce<T>(base: ObjectBase, request: Request, work: () => Promise<T>): Promise<T> {
  const { key, path, body } = request;
  const digest = createHash("sha256")
    .update(JSON.stringify([path, body]))
    .digest("hex");
  const first = await base.transaction(async () => ({ digest, answer: await work() }), { key });
  if (first.digest !== digest) throw new Refusal(422, "This key was used for another request.");
  return first.answer;
}

function count(body: Request["body"], field: string): number {
  const value = body[field];
  if (typeof value === "number" && Number.isInteger(value) && value > 0 && value <= 1e7)
    return value;
  throw new Refusal(400, `"${field}" must be a whole number from 1 to 10,000,000.`);
}

function text(body: Request["body"], field: string): string {
  const value = body[field];
  if (typeof value === "string" && value !== "" && value.length <= 100) return value;
  throw new Refusal(400, `"${field}" must be a string of 1 to 100 characters.`);
}
