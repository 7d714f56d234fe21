// Effects and results where compiled methods, uncompiled helpers and transaction() meet.
import { expect, test } from "vitest";
import { stage } from "../support/race.js";

const source = `
  async function charge(order) {
    const receipt = await slow("charge", { lines: [] });
    afterCommit(() => note(JSON.stringify([order, receipt])));
    return receipt;
  }

  @versioned
  export class Account {
    balance = 10;
    add(amount) { return (this.balance += amount); }
    async buy(item, price = 1) {
      if (this.balance < price) throw new Error("too low", { cause: { has: this.balance } });
      const hold = await slow(item, item);
      onDiscard(() => note("release " + hold));
      this.balance -= price;
      afterCommit(() => note("capture " + hold + " " + this.balance));
      return this.balance;
    }
    async order() {
      const order = { item: { name: "ink" } };
      const receipt = await charge(order);
      order.item.left = --this.balance;
      receipt.lines.push(this.balance);
    }
    async report(lines) {
      await slow("report");
      lines.push(this.balance++);
    }
  }`;

/** Parks `work` at the outside call `label` while a rival adds `amount` to the first account. */
async function contest(label, amount, work) {
  const { Account, base, hold, counts, notes } = await stage(source);
  const [a, b] = [await base.create(Account, "a"), await base.create(Account, "b")];
  const parked = hold(label);
  const pending = work(base, a, b);
  const release = await parked;
  await a.add(amount);
  release();
  return { result: await pending, counts, notes };
}

test("a helper that registers an effect is kept, and the effect sees the last run's data", async () => {
  const { counts, notes } = await contest("charge", 100, (_, a) => a.order());
  expect(counts).toEqual({ charge: 1 });
  expect(notes.map((note) => JSON.parse(note))).toEqual([
    [{ item: { name: "ink", left: 109 } }, { lines: [109] }],
  ]);
});

test("a failure that transaction() catches releases only its own hold", async () => {
  const outcome = await contest("pen", -8, (base, a, b) =>
    base.transaction(async () => {
      await b.buy("ink");
      return a.buy("pen", 5).catch((error) => error.cause);
    }),
  );
  expect(outcome).toEqual({
    result: { has: 2 },
    counts: { ink: 1, pen: 1 },
    notes: ["release pen", "capture ink 9"],
  });
});

test("a key stores the reconciled result", async () => {
  const outcome = await contest("ink", 100, async (base, a) => {
    const buy = () => base.transaction(() => a.buy("ink"), { key: "order" });
    return [await buy(), await buy()];
  });
  expect(outcome).toEqual({ result: [109, 109], counts: { ink: 1 }, notes: ["capture ink 109"] });
});

test("an array that transaction() lends to a method is filled once", async () => {
  const lines = [];
  await contest("report", 100, (base, a) => base.transaction(() => a.report(lines)));
  expect(lines).toEqual([110]);
});
