// What an object base promises on every store.

import fc from "fast-check";
import { idOf } from "reknit";
import { describe, expect, test, vi } from "vitest";
import { enginesAndPooler, freshDatabase } from "../support/databases.js";
import { openOn } from "./bases.js";
import { gate } from "./batches.js";
import { Box, Counter } from "./programs/dist/box.js";
import { everyKindOfValue, exactly } from "./values.js";

describe.each(["memory", ...enginesAndPooler])("an object base on %s", (engine) => {
  /** On a database `other` shares nothing else with `base`. In memory it is the same base. */
  async function twoBases(options?) {
    const database = engine === "memory" ? undefined : freshDatabase(engine);
    const base = await openOn(database, options);
    return { base, other: database ? await openOn(database, options) : base };
  }

  test("gives back every kind of value exactly", async () => {
    const { base, other } = await twoBases();
    const box = await base.create(Box, "b", everyKindOfValue(base.ref(Counter, "c")));
    await box.swapSecret("kept");
    const expected = { value: everyKindOfValue(other.ref(Counter, "c")) };
    expect(exactly(await other.read(other.ref(Box, "b")))).toBe(exactly(expected));
    expect(await other.ref(Box, "b").swapSecret("")).toBe("kept");
  });

  test("refuses a read-only transaction's change to a Date", async () => {
    const { base } = await twoBases();
    const box = await base.create(Box, "b", new Date(0));
    const change = () => box.edit((date) => date.setTime(1));
    const refusal = { code: "READ_ONLY" };
    await expect(base.transaction(change, { readOnly: true })).rejects.toMatchObject(refusal);
  });

  test("follows random edits of large collections, made from either side", async () => {
    const { base, other } = await twoBases();
    const numbers = Array.from({ length: 200 }, (_, n) => n);
    const model = {
      list: numbers.map((n) => ({ n })),
      map: new Map(numbers.map((n) => [n, [n]])),
      set: new Set(numbers),
      record: Object.fromEntries(numbers.map((n) => [`k${n}`, n])),
    };
    const edits = [
      ({ list }, n) => list.push({ n }),
      ({ list }) => list.shift(),
      ({ list }) => list.pop(),
      ({ list }, n) => list.unshift({ n }),
      ({ list }, n) => list.splice(n, n % 3, { n }),
      ({ list }, n) => (list[n % 100].n += 0.5),
      ({ list }) => list.reverse(),
      ({ map }, n) => map.delete(n),
      ({ map }, n) => (map.delete(n), map.set(n, [])),
      ({ map }, n) => map.get(n)?.push(-0),
      ({ set }, n) => set.delete(n) || set.add(n),
      ({ set }, n) => (set.delete(n), set.add(n)),
      ({ record }, n) => delete record[`k${n}`],
      ({ record }, n) => (record[n % 2 ? n : `k${n}`] = undefined),
    ];
    const boxes = [await base.create(Box, "b", model), other.ref(Box, "b")];
    const step = fc.tuple(fc.constantFrom(...edits), fc.nat(220));
    const rounds = fc.sample(fc.array(step, { minLength: 1, maxLength: 6 }), {
      seed: 4,
      numRuns: 60,
    });
    for (const [round, steps] of rounds.entries()) {
      const apply = (value) => steps.forEach(([edit, n]) => edit(value, n));
      apply(model);
      await boxes[round % 2].edit(apply);
      const reader = round % 2 ? base : other;
      expect(exactly((await reader.read(reader.ref(Box, "b"))).value)).toBe(exactly(model));
    }
  });

  test("lists ids as text, in code point order", async () => {
    const { base, other } = await twoBases();
    const ids = [
      '"',
      "%",
      "%a",
      "'; --",
      "10",
      "9",
      "B",
      "\\",
      "_",
      "a",
      "é",
      "書",
      "\uffff",
      "😀",
    ];
    await Promise.all(ids.toReversed().map((id) => base.create(Counter, id)));
    const list = async (options?) => (await other.list(Counter, options)).map(idOf);
    expect(await list()).toEqual(ids);
    expect(await list({ prefix: "%" })).toEqual(["%", "%a"]);
    expect(await list({ prefix: "_" })).toEqual(["_"]);
    expect(await list({ after: "書", limit: 1 })).toEqual(["\uffff"]);
  });

  test("lets one of two creators win, and tells a new object from its namesake", async () => {
    const { base, other } = await twoBases();
    const both = await Promise.allSettled([base, other].map((one) => one.create(Counter, "c")));
    expect(both.flatMap((one) => one.reason?.code ?? [])).toEqual(["ALREADY_EXISTS"]);
    await other.ref(Counter, "c").add(5);
    await base.delete(base.ref(Counter, "c"));
    await (await base.create(Counter, "c")).add(1);
    expect(await other.ref(Counter, "c").add(1)).toBe(2);
    await base.delete(base.ref(Counter, "c"));
    await expect(other.ref(Counter, "c").add(1)).rejects.toMatchObject({ code: "NOT_FOUND" });
  });

  test("admits no phantom", async () => {
    const { base, other } = await twoBases();
    const seat = (one, id) =>
      one.transaction(async () => {
        if ((await one.list(Counter)).length < 3) await one.create(Counter, id);
      });
    await Promise.all([..."abcdefgh"].map((id, n) => seat(n % 2 ? base : other, id)));
    expect(await base.list(Counter)).toHaveLength(3);
  });

  test("reconciles with a rival, and makes the outside call once", async () => {
    const { base, other } = await twoBases();
    const counter = await base.create(Counter, "c");
    const [arrived, leave] = [gate(), gate()];
    const wait = vi.fn(() => (arrived.resolve(), leave.promise));
    const parked = counter.add(1, wait);
    await arrived.promise;
    await other.ref(Counter, "c").add(10);
    leave.resolve();
    expect(await parked).toBe(11);
    expect(wait).toHaveBeenCalledOnce();
  });

  test("does not let quick rivals starve a slow reconciliation", async () => {
    const { base, other } = await twoBases();
    const counter = await base.create(Counter, "c");
    let [added, isDone] = [0, false];
    const rival = (async () => {
      for (; !isDone; added++)
        await other.ref(Counter, "c").add(1, () => new Promise(setImmediate));
    })();
    const next = vi.fn((count) => new Promise((end) => setTimeout(end, 50, count + 1000)));
    await counter.advance(next);
    isDone = true;
    await rival;
    expect(await base.read(counter)).toEqual({ count: 1000 + added });
    expect(next.mock.calls.length).toBeLessThanOrEqual(4);
  });

  test("runs a read-only transaction once, on one state", async () => {
    const { base, other } = await twoBases();
    const [a, b] = [await base.create(Counter, "a"), await base.create(Counter, "b")];
    const [arrived, leave] = [gate(), gate()];
    const look = vi.fn(async () => {
      const first = await base.read(a);
      arrived.resolve();
      await leave.promise;
      return [first, await base.read(b)];
    });
    const looking = base.transaction(look, { readOnly: true });
    await arrived.promise;
    await other.transaction(() =>
      Promise.all(["a", "b"].map((id) => other.ref(Counter, id).add(1))),
    );
    expect(await base.read(b)).toEqual({ count: 1 });
    leave.resolve();
    expect(await looking).toEqual([{ count: 0 }, { count: 0 }]);
    expect(look).toHaveBeenCalledOnce();
  });

  test("does not start a function again for reaching an object that has not changed", async () => {
    const { base, other } = await twoBases();
    const [a, b] = [await base.create(Box, "a", [1]), await base.create(Counter, "b")];
    const [arrived, leave] = [gate(), gate()];
    const look = vi.fn(async () => {
      const first = await base.read(a);
      arrived.resolve();
      await leave.promise;
      return [first, await base.read(b)];
    });
    const looking = base.transaction(look);
    await arrived.promise;
    await other.ref(Box, "a").put([2]);
    leave.resolve();
    expect(await looking).toEqual([{ value: [1] }, { count: 0 }]);
    expect(look).toHaveBeenCalledOnce();
  });

  test("commits once for a key, until the key expires", async () => {
    const { base, other } = await twoBases({ keyRetention: 3_600_000 });
    await base.create(Counter, "c");
    const add = (one, key) => one.transaction(() => one.ref(Counter, "c").add(1), { key });
    const key = `it's "100%" _ключ_`;
    expect(await Promise.all([base, other, base, other].map((one) => add(one, key)))).toEqual([
      1, 1, 1, 1,
    ]);
    expect(await add(other, key.replace("%", "_"))).toBe(2);

    const brief = (await twoBases({ keyRetention: 1 })).base;
    let runs = 0;
    await expect.poll(() => brief.transaction(() => ++runs, { key })).toBe(2);
  });

  test("stores neither the writes nor the key of a transaction that fails", async () => {
    const { base, other } = await twoBases();
    const counter = await base.create(Counter, "c");
    const failing = async () => {
      await Promise.all([counter.add(1), base.create(Counter, "d")]);
      throw new RangeError("no");
    };
    await expect(base.transaction(failing, { key: "k" })).rejects.toThrow(RangeError);
    expect((await other.list(Counter)).map(idOf)).toEqual(["c"]);
    expect(await other.transaction(() => other.ref(Counter, "c").add(5), { key: "k" })).toBe(5);
  });
});
