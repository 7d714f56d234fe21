import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { once } from "node:events";
import { afterCommit, onDiscard } from "reknit";
import { describe, expect, test } from "vitest";
import { stage, subject } from "../support/race.js";
import { bank } from "./bank.js";

describe("a hold that is placed before a conflict", () => {
  async function reserveWhile(change, sizeOf, options) {
    const { a, park, notes } = await bank({ a: 50 }, options);
    const reservation = await park(() => a.reserve("hold", sizeOf));
    await a.add(change);
    await reservation.resume().catch(() => {});
    return notes;
  }
  const fixed = () => 10;
  const whole = (balance) => balance;

  test("is not released if the reconciliation keeps it", async () => {
    expect(await reserveWhile(5, fixed)).toEqual(["confirm hold 10 at 45"]);
  });

  test("is released if it is replaced", async () => {
    expect(await reserveWhile(5, whole)).toEqual(["release hold 50", "confirm hold 55 at 45"]);
  });

  test("is released once if the reconciliation keeps it and then fails", async () => {
    expect(await reserveWhile(-45, fixed)).toEqual(["release hold 10"]);
  });

  test("is released along with its replacement if that fails", async () => {
    expect(await reserveWhile(-45, whole)).toEqual(["release hold 50", "release hold 5"]);
  });

  test("is released by a restart", async () => {
    const notes = await reserveWhile(5, fixed, { onConflict: "restart" });
    expect(notes).toEqual(["release hold 10", "confirm hold 10 at 45"]);
  });
});

test("a hold is not released because another part of its order is stale", async () => {
  const { Subject, base, notes } = await stage(
    subject(`async run() {
      const order = { total: this.total++, hold: await slow("hold", { id: "h" }) };
      onDiscard(() => note("release " + order.hold.id));
    }`),
  );
  const shop = await base.create(Subject, "shop");
  await Promise.all([shop.run(), shop.run()]);
  expect([base.stats().complex, notes]).toEqual([1, []]);
});

test("a hold that is placed after its transaction was aborted is released at once", async () => {
  const { base, a, park, notes, slow } = await bank({ a: 50 });
  const abort = new AbortController();
  const late = await park(() =>
    base.transaction(() => a.reserve("hold", () => 1), { signal: abort.signal }),
  );
  abort.abort();
  await late.resume().catch(() => slow("a turn"));
  expect([notes, await a.get()]).toEqual([["release hold 1"], 50]);
});

test("effects start in order, outside the transaction, before the call resolves", async () => {
  const { base, a } = await bank({ a: 0 });
  const started = [];
  await base.transaction(async () => {
    afterCommit(() => started.push(a.add(10)));
    afterCommit(() => new Promise(() => started.push("never done")));
    onDiscard(() => started.push("discarded"));
    await a.add(1);
  });
  expect(await Promise.all(started)).toEqual([11, "never done"]);
});

test("a failing effect goes to the error event, or else to a warning, and the call stands", async () => {
  const { base } = await bank({});
  const failure = new Error("no mail");
  const commit = () => base.transaction(() => afterCommit(() => Promise.reject(failure)));
  const [[warning]] = await Promise.all([once(process, "warning"), commit()]);
  expect(warning.message).toMatch(/transaction failed: no mail/);
  const [heard] = await Promise.all([new Promise((hear) => base.on("error", hear)), commit()]);
  expect(heard).toBe(failure);
});

test("events reach listeners until they unsubscribe, and diagnostics_channel", async () => {
  const { base, a } = await bank({ a: 0 });
  const heard = [];
  const hear = ({ method, outcome, error }) => heard.push(`${method} ${outcome ?? error.message}`);
  const stop = base.on("abort", hear);
  subscribe("reknit:commit", hear);
  await Promise.allSettled([a.add(1), a.add(-5)]);
  stop();
  unsubscribe("reknit:commit", hear);
  await Promise.allSettled([a.add(1), a.add(-5)]);
  expect(heard).toEqual(["Account.add direct", "Account.add overdrawn"]);
});

test("stats name what was stale and what ran again", async () => {
  const { base, a } = await bank({ a: 1 });
  await Promise.all([a.double("x"), a.double("y"), a.double("z")]);
  expect(base.stats()).toMatchObject({
    complex: 2,
    hotObjects: [{ name: 'Account "a"', count: 2 }],
    hotAttributes: [{ name: "Account.balance", count: 2 }],
    hotSteps: [{ name: expect.stringMatching(/^slow \(fixture.ts:\d+\)$/), count: 2 }],
  });
});

describe("an idempotency key", () => {
  test("lets concurrent repeats share one execution, and a failed one be tried again", async () => {
    const { base, a, counts } = await bank({ a: 0 });
    const once = (action) => base.transaction(action, { key: "order" });
    await expect(once(() => a.add(-1))).rejects.toThrow("overdrawn");
    const charge = () => once(() => a.deposit("charge", 5).then(() => new Map([[a, 1n]])));
    expect(await Promise.all([charge(), charge(), charge()])).toEqual(
      Array(3).fill(new Map([[a, 1n]])),
    );
    expect([await a.get(), counts.charge]).toEqual([5, 1]);
  });
});
