import { eq, sql } from "drizzle-orm";
import { versioned } from "reknit";
import { logger } from "../clients/logger.js";
import { balances, db, orders } from "../clients/postgres.js";

const placeOrder = db
  .insert(orders)
  .values({ sku: sql.placeholder("sku"), quantity: sql.placeholder("quantity") })
  .returning()
  .prepare("place_order");

@versioned
export class Subject {
  credits = 100;
  cart = [{ sku: "pen", quantity: 2 }];

  rival() {
    this.credits += 10;
  }

  async insertReturning(sku: string) {
    const [order] = await db.insert(orders).values({ sku }).returning({ count: orders.quantity });
    this.credits -= order.count;
  }

  async insertAttribute() {
    await db.insert(orders).values(this.cart).onConflictDoNothing();
    this.credits--;
  }

  async insertThenUpdateBalance(sku: string) {
    await db.insert(orders).values({ sku });
    await db.update(balances).set({ credits: --this.credits }).where(eq(balances.id, 1));
  }

  async updateBalanceThenInsert(sku: string) {
    await db.update(balances).set({ credits: --this.credits }).where(eq(balances.id, 1));
    await db.insert(orders).values({ sku });
  }

  async insertChangedQuantity(sku: string) {
    await db.insert(orders).values({ sku, quantity: this.credits });
    this.credits = 0;
  }

  async insertThenQuery(sku: string) {
    await db.insert(orders).values({ sku });
    const found = await db.query.orders.findMany({ where: (row, { eq }) => eq(row.sku, sku) });
    this.credits -= found.length;
  }

  async builderFromHelper(sku: string) {
    const rows = await this.order(sku);
    this.credits -= rows.length;
  }

  async template(sku: string) {
    const result = await db.execute(sql`insert into ${orders} (sku) values (${sku})`);
    this.credits -= result.rowCount;
    logger.debug({ result, left: this.credits });
  }

  async preparedAtStart(sku: string) {
    const [{ quantity }] = await placeOrder.execute({ sku, quantity: 2 });
    this.credits -= quantity;
    await placeOrder.execute({ sku: "audit", quantity: this.credits });
  }

  async transaction(sku: string) {
    const count = await db.transaction(async (tx) => {
      const rows = await tx.insert(orders).values({ sku }).returning();
      await tx.insert(orders).values(this.cart);
      return rows.length;
    });
    this.credits -= count;
  }

  async transactionThatCharges(sku: string) {
    await db.transaction(async (tx) => {
      await tx.insert(orders).values({ sku });
      if (this.credits < 1) tx.rollback();
      this.credits--;
    });
  }

  private order(sku: string) {
    return db.insert(orders).values({ sku }).returning();
  }
}
