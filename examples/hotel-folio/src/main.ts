// Four tills charge one room at once. Then the front desk opens the same database.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { open } from "reknit";
import { sqlite } from "reknit/sqlite";
import { Outlet } from "./domain/charge.js";
import { Folio, OverLimit } from "./domain/folio.js";
import { Money } from "./domain/money.js";
import { TaxClient } from "./tax-client.js";

const folder = mkdtempSync(join(tmpdir(), "hotel-"));
const connect = (taxes: TaxClient) =>
  open({ store: sqlite(join(folder, "hotel.db")), services: { taxes } });

async function evening(): Promise<void> {
  const taxes = new TaxClient();
  await using base = await connect(taxes);
  const folio = await base.insert("214", Folio.open("214", Money.ofCents(200_00), taxes));

  async function till(receipt: string, outlet: Outlet, cents: number): Promise<void> {
    try {
      console.log(`${receipt}: balance ${await folio.post(receipt, outlet, Money.ofCents(cents))}`);
    } catch (error) {
      if (!(error instanceof OverLimit)) throw error;
      console.log(`${receipt}: refused, ${error.message}`);
    }
  }
  await Promise.all([
    till("bar-1", Outlet.BAR, 15_00),
    till("dinner-1", Outlet.RESTAURANT, 80_00),
    till("bar-2", Outlet.BAR, 25_00),
    till("spa-1", Outlet.SPA, 100_00),
  ]);
  console.log(`Tax requests: ${taxes.requests}`);
}

async function morning(): Promise<void> {
  const taxes = new TaxClient();
  await using base = await connect(taxes);
  const folio = base.ref(Folio, "214");

  await folio.waive("bar-2", "Charged to the wrong room");
  await folio.post("breakfast-1", Outlet.RESTAURANT, Money.ofCents(20_00));
  console.log(`Tax requests: ${taxes.requests}`);

  console.log(`At the bar: ${await folio.spentAt(Outlet.BAR)}`);
  console.log(`To pay: ${await base.read(folio, ({ balance }) => balance)}`);
  for (const event of await folio.pullEvents()) console.log(`Event: ${event.describe()}`);
}

try {
  await evening();
  await morning();
} finally {
  rmSync(folder, { recursive: true });
}
