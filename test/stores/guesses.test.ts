// A call that only computes and writes skips the read, and nobody can tell.

import { expect, onTestFinished, test, vi } from "vitest";
import { load } from "../support/compile.js";
import { freshFile } from "../support/databases.js";
import { openOn } from "./bases.js";

async function warmStock() {
  const { Stock, log } = await load(`
    import { versioned } from "reknit";
    export const log = [];
    const outside = { tell: Reflect.get(log, "push").bind(log) };
    @versioned
    export class Stock {
      left = 10;
      take(count: number) {
        if (count > this.left) throw new RangeError("too few");
        const left = (this.left -= count);
        try {
          if (count === 2) outside.tell(left);
        } finally {
          if (count === 2) outside.tell("finally");
        }
        return left;
      }
      set(left: number) { this.left = left; }
    }`);
  // The database has always just answered.
  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  onTestFinished(() => clock.mockRestore());
  const database = freshFile();
  const [base, other] = [await openOn(database), await openOn(database)];
  const stock = await base.create(Stock, "s");
  for (let n = 0; n < 5; n++) await stock.take(1);
  return { base, stock, log, rival: other.ref(Stock, "s") };
}

test("calls on an object that no other process writes take one write each", async () => {
  const { base, stock } = await warmStock();
  const { reads, batches } = base.stats().store;
  expect([await stock.take(1), await stock.take(1)]).toEqual([4, 3]);
  expect(base.stats().store).toMatchObject({ reads, batches: batches + 2 });
});

test.for([
  ["writes", 1, 99, []],
  ["would have thrown", 50, 50, []],
  ["would have written nothing", 0, 100, []],
  ["makes an outside call", 2, 98, [98, "finally"]],
])(
  "a call that %s sees another process's commit, and counts as direct",
  async ([, count, left, told]) => {
    const { base, stock, log, rival } = await warmStock();
    await rival.set(100);
    expect([await stock.take(count), log]).toEqual([left, told]);
    expect(base.stats()).toMatchObject({ direct: 7, simple: 0, complex: 0, aborted: 0 });
  },
);

test("a guess is not repeated on an object that another process has written", async () => {
  const { base, stock, rival } = await warmStock();
  for (const left of [20, 30, 40]) {
    await rival.set(left);
    expect(await stock.take(1)).toBe(left - 1);
  }
  expect(base.stats().store.refusals).toBe(1);
});
