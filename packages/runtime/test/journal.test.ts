// The journal by itself: no compiler, no drafts and no transaction.
import { AsyncLocalStorage } from "node:async_hooks";
import { createHash } from "node:crypto";
import { expect, test, vi } from "vitest";
import { Superseded } from "../src/journal/host.js";
import { Journal } from "../src/journal/journal.js";
import { Replay } from "../src/journal/replay.js";

const frames = new AsyncLocalStorage();

/** Runs code again and again over one journal. `call(name, callee, ...args)` is an outside call. */
function session(overrides = {}) {
  const [journal, sites, repeats] = [new Journal(), new Map(), []];
  let last;

  async function run(code) {
    if (last) last.isReplaced = true;
    const host = (last = {
      number: (last?.number ?? 0) + 1,
      currentFrame: () => frames.getStore(),
      frameFor: (recording) => ({ run: host, recording }),
      within: (frame, action) => frames.run(frame, action),
      droppable: (promise) => promise,
      repeated: ({ call, cause }) => repeats.push(`${call}: ${cause}`),
      abandon: () => (host.isReplaced = true),
      answered() {},
      willCall() {},
      ...overrides,
    });
    host.frame = { run: host };
    const replay = new Replay(host, journal);
    const call = (text, callee, ...args) => {
      if (!sites.has(text)) sites.set(text, { file: "test", line: 1, text, awaited: true });
      return replay.dispatcher.fn(sites.get(text), callee)(...args);
    };
    const result = await code(call);
    replay.conclude();
    return result;
  }
  return { run, repeats };
}

test("a step stands while its data is equal, and each run gets the answer as it was", async () => {
  const { run, repeats } = session();
  const quote = vi.fn(async ({ units }) => ({ cents: [units * 3] }));
  const order = (units) => async (call) => {
    const { cents } = await call("quote", quote, { units });
    cents.push(1);
    return cents;
  };
  expect([await run(order(2)), await run(order(2))]).toEqual([
    [6, 1],
    [6, 1],
  ]);
  expect(quote).toHaveBeenCalledOnce();
  expect(await run(order(5))).toEqual([15, 1]);
  expect(repeats).toEqual(["quote: its arguments changed"]);
});

test("the host hears of each call that is made, and may hold it back", async () => {
  let open;
  const willCall = vi.fn(() => new Promise((resolve) => (open = resolve)));
  const { run } = session({ willCall });
  const pay = vi.fn(async () => "paid");
  const first = run((call) => call("pay", pay));
  await new Promise(setImmediate);
  expect(pay).not.toHaveBeenCalled();
  open();
  expect([await first, await run((call) => call("pay", pay))]).toEqual(["paid", "paid"]);
  expect(willCall).toHaveBeenCalledOnce();
});

test("a run starts over when a kept product is used differently", async () => {
  const { run } = session();
  const digest = (hash, text) => hash.update(text).digest("hex");
  const sign = (text) => async (call) =>
    call("digest", digest, call("make", createHash, "sha1"), text);
  await run(sign("old"));
  await expect(run(sign("new"))).rejects.toThrow(Superseded);
  expect(await run(sign("new"))).toBe(digest(createHash("sha1"), "new"));
});
