import { afterCommit, idOf, isRef, open } from "reknit";
import { describe, expect, test } from "vitest";
import { bank } from "./bank.js";

describe("refs", () => {
  test("are arguments, attributes and results, and a call may come back to its caller", async () => {
    const { base, Account, a, b, balances } = await bank({ a: 5, b: 1 });
    expect(await a.befriend(b)).toBe(b);
    expect((await base.read(a)).partner).toBe(base.ref(Account, "b"));
    expect(await balances()).toEqual([5, 6]);
    expect([isRef(a), isRef({}), idOf(a)]).toEqual([true, false, "a"]);
    expect(a).not.toEqual(b);
  });

  test("of another base are called as outside calls, and cannot be stored", async () => {
    const { Account, a, park, counts } = await bank({ a: 50 });
    const elsewhere = await (await open()).create(Account, "z", 0);
    const payment = await park(() => a.pay(elsewhere, 10, "screen"));
    await a.add(1);
    await payment.resume();
    expect([await a.get(), await elsewhere.get(), counts.screen]).toEqual([41, 10, 1]);
    await expect(a.befriend(elsewhere)).rejects.toMatchObject({ code: "UNSTORABLE_VALUE" });
  });
});

describe("an uncompiled helper that calls a ref", () => {
  async function payWhile(rival) {
    const { a, b, slow, park, counts, balances } = await bank({ a: 50, b: 7 });
    const helper = async (to) => (await slow("helper", 0)) + (await to.add(1));
    const payment = await park(() => a.payVia(helper, b));
    await rival({ a, b });
    await payment.resume();
    return [counts.helper, ...(await balances())];
  }

  test("is kept if the call gives what it gave", async () => {
    expect(await payWhile(({ a }) => a.add(100))).toEqual([1, 142, 8]);
  });

  test("runs again if it does not", async () => {
    expect(await payWhile(({ b }) => b.add(10))).toEqual([2, 32, 18]);
  });
});

describe("the function given to transaction()", () => {
  test("does not run again if its calls give the same results", async () => {
    const { base, a, b, park, counts, notes, note, balances } = await bank({ a: 0, b: 0 });
    let runs = 0;
    const both = await park(() =>
      base.transaction(async () => {
        afterCommit(() => note("done"));
        await Promise.all([a.deposit("first", 1), b.deposit("second", 2)]);
        return ++runs;
      }),
    );
    await a.add(10);
    expect(await both.resume()).toBe(1);
    expect([await balances(), counts, notes]).toEqual([[11, 2], { first: 1, second: 1 }, ["done"]]);
  });

  test("runs again if one does not, and the calls keep their outside answers", async () => {
    const { base, a, b, park, counts, balances } = await bank({ a: 5, b: 0 });
    const copy = await park(() =>
      base.transaction(async () => {
        await a.deposit("first", 1);
        await b.set(await a.get());
      }),
    );
    await a.add(10);
    await copy.resume();
    expect([await balances(), counts]).toEqual([[16, 16], { first: 1 }]);
  });

  test("lends its objects to methods, which change them once", async () => {
    const { base, a, slow, park } = await bank({ a: 5 });
    const tags = [];
    const tagging = await park(() => base.transaction(() => a.tag(tags).then(() => slow("wait"))));
    await a.add(10);
    await tagging.resume();
    expect([tags, (await base.read(a)).history]).toEqual([["seen at 15"], [["seen at 15"]]]);
  });

  test("commits a call that it did not await, and can undo nothing by catching", async () => {
    const { base, a, b, balances } = await bank({ a: 0, b: 0 });
    await base.transaction(async () => {
      void a.deposit("late", 3);
      await b.edit((account) => [account.balance++, account.add(-9)]).catch(() => {});
    });
    expect(await balances()).toEqual([3, 1]);
  });

  test("may hold another, which can be read-only", async () => {
    const { base, a } = await bank({ a: 0 });
    const code = await base.transaction(async () => {
      await base.transaction(() => a.add(1));
      return base.transaction(() => a.add(1), { readOnly: true }).catch((error) => error.code);
    });
    expect([code, await a.get()]).toEqual(["READ_ONLY", 1]);
  });
});

describe("creating, deleting and listing", () => {
  test("a list is in code point order, by pages, with the transaction's own changes", async () => {
    const { base, Account } = await bank({
      "r/b": 0,
      "r/\u{1f600}": 0,
      "r/\uff5e": 0,
      "r/a": 0,
      s: 0,
    });
    const ids = async (options) => (await base.list(Account, options)).map(idOf);
    expect(await ids({ prefix: "r/" })).toEqual(["r/a", "r/b", "r/\uff5e", "r/\u{1f600}"]);
    expect(await ids({ after: "r/b", limit: 1 })).toEqual(["r/\uff5e"]);
    const inside = await base.transaction(async () => {
      await base.delete(base.ref(Account, "r/a"));
      await base.create(Account, "r/c");
      return ids({ limit: 3 });
    });
    expect(inside).toEqual(["r/b", "r/c", "r/\uff5e"]);
  });

  test("thousands of ids stay sorted", async () => {
    const { base, Account } = await bank({});
    const ids = Array.from({ length: 3000 }, (_, n) => String((n * 7919) % 3001));
    for (const id of ids) await base.create(Account, id);
    for (const id of ids.splice(0, 2000)) await base.delete(base.ref(Account, id));
    expect((await base.list(Account)).map(idOf)).toEqual(ids.sort());
  });

  test("of two creators of one id, the second fails", async () => {
    const { base, Account, slow, park } = await bank({});
    const first = await park(() =>
      base.transaction(() => base.create(Account, "a", 1).then(() => slow("wait"))),
    );
    const a = await base.create(Account, "a", 2);
    await expect(first.resume()).rejects.toMatchObject({ code: "ALREADY_EXISTS" });
    expect(await a.get()).toBe(2);
  });

  test("a call on an object that was replaced meanwhile goes to the new one", async () => {
    const { base, Account, a, park } = await bank({ a: 1 });
    const deposit = await park(() => a.deposit("wait", 5));
    await base.delete(a);
    await base.create(Account, "a", 100);
    await deposit.resume();
    expect(await a.get()).toBe(105);
  });
});

test("a snapshot keeps the versions that it can read, and no others", async () => {
  const { base, a, b, slow, park } = await bank({ a: 1, b: 1 });
  const reader = await park(() =>
    base.transaction(() => slow("wait").then(() => Promise.all([a.get(), b.get()]))),
  );
  for (let round = 0; round < 50; round++) await a.add(1);
  await base.delete(b);
  expect(base.stats().liveVersions).toBe(2);
  expect(await reader.resume()).toEqual([1, 1]);
  expect(base.stats().liveVersions).toBe(0);
});
