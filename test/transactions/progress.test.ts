import { setImmediate as nextTurn } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { bank } from "./bank.js";

/** Leaves a call of `a.double` in a reconciliation that waits, and so holds the commit turn. */
async function holdTurn({ a, park, hold }, start = () => a.double("double")) {
  const first = await park(start, "double");
  await a.add(1);
  const again = hold("double");
  first.release();
  return { result: first.result, release: await again };
}

describe("a reconciliation that waits", () => {
  test("makes writers queue in order, lets readers pass, and is not made stale again", async () => {
    const scene = await bank({ a: 1, b: 0 });
    const { a, b, counts } = scene;
    const { result, release } = await holdTurn(scene);
    const writers = [a.add(10), a.add(100)];
    expect([await a.get(), await b.add(1)]).toEqual([2, 1]);
    release();
    await result;
    expect([await Promise.all(writers), counts.double]).toEqual([[14, 114], 2]);
  });

  test("frees its turn when it is aborted", async () => {
    const scene = await bank({ a: 1 });
    const { base, a } = scene;
    const abort = new AbortController();
    const { result } = await holdTurn(scene, () =>
      base.transaction(() => a.double("double"), { signal: abort.signal }),
    );
    const writer = a.add(10);
    abort.abort("enough");
    await expect(result).rejects.toBe("enough");
    expect(await writer).toBe(12);
  });

  test("blocks others only until its timeout, and each error says what was awaited", async () => {
    const scene = await bank({ a: 1 }, { timeout: 5000 });
    const { base, a } = scene;
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    try {
      const { result } = await holdTurn(scene);
      const impatient = base.transaction(() => a.add(5), { timeout: 100 }).catch((error) => error);
      const patient = base.transaction(() => a.add(10), { timeout: 9000 });
      await nextTurn();
      await vi.advanceTimersByTimeAsync(5000);
      expect((await impatient).message).toMatch(/Account "a", which Account.double had reserved/);
      await expect(result).rejects.toMatchObject({
        code: "TIMEOUT",
        message: expect.stringMatching(
          /^Account.double .* 5000 ms.* outside call slow \(fixture.ts:\d+\)/,
        ),
      });
      expect(await patient).toBe(12);
    } finally {
      vi.useRealTimers();
    }
  });
});

test("a long transaction commits under a constant stream of short ones", async () => {
  const { base, a, b, c, slow } = await bank({ a: 0, b: 0, c: 0 });
  let isDone = false;
  let runs = 0;
  const stream = [a, b, c].map(async (account) => {
    while (!isDone) await account.add(1).then(() => nextTurn());
  });
  await base.transaction(async () => {
    runs++;
    for (const account of [a, b, c])
      await account.set((await slow("think", -(await account.get()))) + 1e6);
  });
  isDone = true;
  await Promise.all(stream);
  expect(runs).toBe(2);
});

test("transfers in every direction, each made stale, neither deadlock nor lose money", async () => {
  const { a, b, c, base, counts, balances } = await bank({ a: 500, b: 500, c: 500 });
  const accounts = [a, b, c];
  await Promise.all(
    Array.from({ length: 300 }, (_, n) =>
      accounts[n % 3].pay(accounts[(n + 1 + (n % 2)) % 3], 1, `t${n}`),
    ),
  );
  expect(await balances()).toEqual([500, 500, 500]);
  expect(new Set(Object.values(counts))).toEqual(new Set([1]));
  expect(base.stats()).toMatchObject({ aborted: 0, liveVersions: 0 });
});

test("closing waits for running calls, and refuses new ones", async () => {
  const { base, a, park } = await bank({ a: 0 });
  const deposit = await park(() => a.deposit("wait", 1));
  const order = [];
  const closed = base.close().then(() => order.push("closed"));
  await expect(a.get()).rejects.toMatchObject({ code: "CLOSED" });
  await deposit.resume().then(() => order.push("committed"));
  await closed;
  expect(order).toEqual(["committed", "closed"]);
});
