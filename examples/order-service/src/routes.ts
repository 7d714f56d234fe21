import { createHash, randomUUID } from "node:crypto";
import { idOf, type ObjectBase, type Ref } from "reknit";
import type { Answer, Request } from "./http.js";
import { Refusal } from "./refusal.js";
import { Order, Product } from "./shop.js";

export async function route(base: ObjectBase, request: Request): Promise<Answer> {
  const { method, path, query, body } = request;
  const id = path[1] ?? "";
  switch (`${method} /${path.map((part, at) => (at === 1 ? ":id" : part)).join("/")}`) {
    case "PUT /products/:id":
      return [201, await base.read(await base.create(Product, id, count(body, "price")))];
    case "GET /products/:id":
      return [200, await base.read(base.ref(Product, id))];
    case "POST /products/:id/stock": {
      const quantity = count(body, "quantity");
      const restock = async () => ({ stock: await base.ref(Product, id).restock(quantity) });
      return [200, await onlyOnce(base, request, restock)];
    }
    case "POST /orders":
      return [201, await placeOrder(base, request)];
    case "GET /orders/:id":
      return [200, await describe(base, base.ref(Order, id))];
    case "GET /orders":
      return [200, await listOrders(base, query.get("after") ?? undefined)];
    default:
      throw new Refusal(404, "There is no such route.");
  }
}

function placeOrder(base: ObjectBase, request: Request): Promise<object> {
  const sku = text(request.body, "sku");
  const card = text(request.body, "card");
  const quantity = count(request.body, "quantity");
  const id = randomUUID();
  return onlyOnce(base, request, async () => {
    const sale = await base.ref(Product, sku).sell(quantity, card);
    return describe(base, await base.create(Order, id, sku, sale));
  });
}

function listOrders(base: ObjectBase, after: string | undefined): Promise<object[]> {
  const page = async () => {
    const orders = await base.list(Order, { after, limit: 100 });
    return Promise.all(orders.map((order) => describe(base, order)));
  };
  return base.transaction(page, { readOnly: true });
}

async function describe(base: ObjectBase, order: Ref<Order>): Promise<object> {
  const { sku, sale } = await base.read(order);
  return { id: idOf(order), sku, ...sale };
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
  if (typeof value === "string" && value !== "") return value;
  throw new Refusal(400, `"${field}" must be a string.`);
}
