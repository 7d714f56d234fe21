// What the service says of its objects.
import { idOf, type ObjectBase, type Ref } from "reknit";
import { Order, Product } from "./shop.js";

export async function orderView(base: ObjectBase, order: Ref<Order>) {
  const { customer, product, quantity, total, state, payment, payBy } = await base.read(order);
  return { id: idOf(order), customer, sku: idOf(product), quantity, total, state, payment, payBy };
}

/** A page of a customer's orders, the newest first. */
export async function ordersView(base: ObjectBase, customer: string, after?: string) {
  const { refs, next } = await base.find(Order, {
    where: { customer },
    order: "desc",
    limit: 20,
    after,
  });
  return { orders: await Promise.all(refs.map((order) => orderView(base, order))), next };
}

/** All that the web page shows. */
export async function shopView(base: ObjectBase, customer: string) {
  const describe = async (product: Ref<Product>) => ({
    sku: idOf(product),
    ...(await base.read(product)),
  });
  const products = await Promise.all((await base.list(Product, { limit: 100 })).map(describe));
  const { orders } = await ordersView(base, customer);
  return { products, orders };
}
