import { describe, expect, onTestFinished, test, vi } from "vitest";
import { stage, subject } from "../support/race.js";

/** Runs `body` while a rival changes `fee` and `total`. */
async function contend(body, { around = "", options, listens = true, call } = {}) {
  const imports = `import { atMostOnce } from "reknit";`;
  const world = await stage(subject(`async run() { ${body} }`, imports + around), options);
  const { Subject, base, hold } = world;
  const repeats = [];
  if (listens) base.on("repeat", (event) => repeats.push(event));
  const [shop, parked] = [await base.create(Subject, "shop"), hold()];
  const pending = Promise.allSettled([call ? call(shop, world) : shop.run()]);
  const release = await parked;
  await shop.rival();
  release();
  const [{ value, reason }] = await pending;
  await new Promise(setImmediate);
  return { ...world, shop, repeats, value, error: reason };
}

function spyOnWarnings() {
  const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return spy;
}

const cursor = `const open = async () => {
  let at = await slow("open", 0);
  return { skip: (n) => (at += n) };
};`;

describe("the repeat event", () => {
  test("names the method, the call, its place and the cause", async () => {
    const { repeats } = await contend(
      `await slow("kept"); this.total += await slow("fee", this.fee);`,
    );
    const place = { file: "fixture.ts", line: expect.any(Number) };
    expect(repeats).toEqual([
      { method: "Subject.run", call: "slow", ...place, cause: "its arguments changed" },
    ]);
  });

  test.each([
    [`await rate(this);`, `const rate = (shop) => slow("a", shop.fee);`, /attribute that it read/],
    [`(await open()).skip(this.fee);`, cursor, /cannot be copied/],
    [
      `await ask(async () => this.fee);`,
      `const ask = async (f) => slow("a", await f());`,
      /callback/,
    ],
    [`const { fee } = this; await separately(() => slow("a", fee));`, "", /callback uses/],
    [`if (this.fee > 5) await slow("a"); else await slow("a");`, "", /another branch/],
    [`const later = slow("a", this.fee); await later;`, "", /arguments/],
    [`await Promise.all([this.fee].map((n) => slow("a", n)));`, "", /arguments/],
  ])("comes once for %s", async (body, around, cause) => {
    const { repeats } = await contend(`this.total++; ${body}`, { around });
    expect(repeats.map((repeat) => repeat.cause)).toEqual([expect.stringMatching(cause)]);
  });

  test("comes though the reconciliation is then refused", async () => {
    const { repeats, error, counts } = await contend(
      `await warm(this.fee); await atMostOnce(() => charge(this.fee)); await slow("a"); this.total++;`,
      { around: `const warm = async (fee) => fee, charge = async (fee) => fee;` },
    );
    expect([error.code, counts]).toEqual(["STALE_INPUT", { a: 1 }]);
    expect(repeats).toMatchObject([{ call: "warm", cause: "its arguments changed" }]);
  });

  test("does not come for a loop's new element", async () => {
    const { repeats, counts } = await contend(
      `for (const n of this.fee > 1 ? [0, 1, 2] : [1, 2]) await slow("n" + n); this.total++;`,
    );
    expect([repeats, counts]).toEqual([[], { n0: 1, n1: 1, n2: 1 }]);
  });

  test("is a warning, once for its place, if the data is unchanged and nobody listens", async () => {
    const warn = spyOnWarnings();
    const unheard = (body) => contend(body, { around: cursor, listens: false });
    await unheard(`this.total += await slow("a", this.fee);`);
    expect(warn).not.toHaveBeenCalled();
    await unheard(`this.total += (await open()).skip(this.fee);`);
    await unheard(`this.total += (await open()).skip(this.fee);`);
    expect(warn).toHaveBeenCalledOnce();
    expect(String(warn.mock.calls[0][0])).toMatch(
      /Subject.run called open \(fixture.ts:\d+\) again/,
    );
  });
});

describe("atMostOnce", () => {
  test("gives its first result to a reconciliation", async () => {
    const { value, counts } = await contend(
      `return (this.total += await atMostOnce(() => slow("pay", this.name.length)));`,
    );
    expect([value, counts]).toEqual([104, { pay: 1 }]);
  });

  test("keeps an answer that cannot be copied, or refuses", async () => {
    const { error, counts } = await contend(
      `this.total += (await atMostOnce(() => open())).skip(this.fee);`,
      { around: cursor },
    );
    expect([error.code, counts]).toEqual(["STALE_INPUT", { open: 1 }]);
  });

  test.each(["reconcile", "restart"])("rejects on stale data under %s", async (onConflict) => {
    const { error, counts, notes, base, shop } = await contend(
      `const paid = await atMostOnce(() => slow("pay", this.fee));
      onDiscard(() => note("refund " + paid));
      this.total += paid;`,
      { options: { onConflict } },
    );
    expect(error.code).toBe("STALE_INPUT");
    expect(error.message).toMatch(/start .*slow.* again.* fee/);
    expect([counts, notes, (await base.read(shop)).total]).toEqual([{ pay: 1 }, ["refund 1"], 100]);
  });

  test.each(["await ", ""])("starts nothing after a refusal that is caught: %s", async (wait) => {
    const { error, counts } = await contend(
      `try { ${wait}atMostOnce(() => costly("pay", this.fee)); } catch {}
      try { ${wait}atMostOnce(() => costly("ship")); } catch {}
      await slow("a");
      this.total++;`,
    );
    expect([error.code, counts]).toEqual(["STALE_INPUT", { a: 1, pay: 1, ship: 1 }]);
  });

  test("in the function of a transaction, is not started again", async () => {
    const { error, counts } = await contend(`return this.fee++;`, {
      around: `export { atMostOnce };`,
      call: (shop, { base, atMostOnce, slow }) =>
        base.transaction(async () => {
          const fee = await shop.run();
          await atMostOnce(() => slow("pay", fee));
        }),
    });
    expect([error.code, counts]).toEqual(["STALE_INPUT", { pay: 1 }]);
  });

  test("is a plain call outside a transaction", async () => {
    const { atMostOnce } = await import("reknit");
    expect(atMostOnce(() => 3)).toBe(3);
    expect(() => atMostOnce(3)).toThrow("atMostOnce() needs a function.");
  });
});

describe("an atMostOnce that meets a rival", () => {
  test("starts the onDiscard of the very run that is refused", async () => {
    const { error, notes } = await contend(
      `const { fee } = this; await slow("look"); this.total++;
      onDiscard(() => note("undo " + fee));
      await atMostOnce(() => slow("pay", fee));`,
      { options: { onConflict: "restart" } },
    );
    expect([error?.code, notes]).toEqual(["STALE_INPUT", ["undo 1", "undo 11"]]);
  });
});
