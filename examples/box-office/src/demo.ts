// Sends the same bookings at one show in three ways. The class is the same in all of them.
import { parseArgs } from "node:util";
import { Mutex } from "async-mutex";
import { open } from "reknit";
import { bill } from "./pricing.js";
import { Show } from "./show.js";

const SEATS = 500;

/** Books two seats for each customer, all at once, and resolves to the seats left. */
type Contender = (customers: string[]) => Promise<number>;

const underMutex: Contender = async (customers) => {
  const show = new Show(SEATS);
  const mutex = new Mutex();
  await Promise.all(customers.map((name) => mutex.runExclusive(() => show.book(name, 2))));
  return show.seats;
};

function inObjectBase(onConflict: "restart" | "reconcile"): Contender {
  return async (customers) => {
    const base = await open({ onConflict });
    const show = await base.create(Show, "hamlet", SEATS);
    await Promise.all(customers.map((name) => show.book(name, 2)));
    const { seats } = await base.read(show);
    await base.close();
    return seats;
  };
}

const contenders: Record<string, Contender> = {
  mutex: underMutex,
  "restart on conflict": inObjectBase("restart"),
  Reknit: inObjectBase("reconcile"),
};

function printRow(name: string, ...cells: (string | number)[]): void {
  console.log(name.padEnd(20) + cells.map((cell) => String(cell).padStart(14)).join(""));
}

const { values } = parseArgs({ options: { bookings: { type: "string", default: "200" } } });
const customers = Array.from({ length: Number(values.bookings) }, (_, n) => `customer ${n}`);

console.log(`${customers.length} bookings of 2 seats out of ${SEATS}, each after a 20 ms quote\n`);
printRow("", "time", "quotes paid", "seats left");
for (const [name, book] of Object.entries(contenders)) {
  bill.quotes = 0;
  const start = performance.now();
  const left = await book(customers);
  printRow(name, `${Math.round(performance.now() - start)} ms`, bill.quotes, left);
}
