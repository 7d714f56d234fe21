// State that outlives a run: what one outside call leaves for another, and what the caller passes.
import { AsyncLocalStorage } from "node:async_hooks";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as race from "../support/race.js";

const { stage, subject } = race;
/** A call that writes nothing is never reconciled. */
const expectKept = (body, options) => race.expectKept(`this.total++; ${body}`, options);

describe("a call that is linked to one with other data is made again", () => {
  const crm = `class Crm {
    #scores = new Map();
    async rate(lead, score) { this.#scores.set(lead, await slow("rate", score)); }
    score(lead) { return slow("score " + lead, this.#scores.get(lead) ?? 0); }
  }
  const crm = new Crm();`;

  test("by its receiver and an argument, while the client's other calls are kept", async () => {
    await expectKept(
      `await crm.rate("ann", this.fee); this.log.push(await crm.score("ann"), await crm.score("bob"));`,
      { around: crm, twice: ["rate", "score ann"] },
    );
  });

  test("by a file", async () => {
    const folder = mkdtempSync(join(tmpdir(), "reknit-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    await expectKept(`writeFileSync(path, "fee " + this.fee); return await attach(path);`, {
      around: `import { readFileSync, writeFileSync } from "node:fs";
        const path = ${JSON.stringify(join(folder, "fees.txt"))};
        const attach = (name) => slow("attach", readFileSync(name, "utf8"));`,
      twice: ["attach"],
    });
  });

  test("by an async context", async () => {
    await expectKept(`return await locale.run(this.fee, () => greet());`, {
      around: `import { AsyncLocalStorage } from "node:async_hooks";
        const locale = new AsyncLocalStorage();
        const greet = () => slow("greet", "hello " + locale.getStore());`,
      twice: ["greet"],
    });
  });

  test.each([
    ["Map", `new Map()`, `seen.set("k", this.fee); return seen.get("k");`],
    ["Set", `new Set()`, `seen.add(this.fee); return seen.has(11);`],
    ["array", `[]`, `seen.push(this.fee); return seen.pop();`],
    ["object", `{}`, `seen.k = this.fee; return seen.k;`],
  ])("by a module's %s", async (_, made, code) => {
    await expectKept(`await slow("a"); ${code}`, { around: `const seen = ${made};` });
  });

  test("by a memoizer's memory of an attribute", async () => {
    await expectKept(`units(this.rows); await slow("a"); return units(this.rows);`, {
      around: `const known = new WeakMap();
        const units = (rows) => known.get(rows) ?? known.set(rows, rows[0].qty).get(rows);`,
      members: `restock() { this.rows = [{ id: 1, qty: 70 }]; }`,
      rival: (shop) => shop.restock(),
    });
  });
});

describe("what a validator leaves on itself is not a rival's", () => {
  const options = {
    around: `const check = (text) => ((check.errors = [text]), false);`,
    members: `other() { check("theirs"); this.rival(); }`,
    rival: (shop) => shop.other(),
  };

  test.each([
    `check("mine"); const errors = check.errors;`,
    `check("mine"); const { errors } = check;`,
    `const errors = !check("mine") && this.fee > 1 && check.errors;`,
  ])("in %s", (code) => expectKept(`${code} await slow("a"); return errors;`, options));
});

test.each([
  ["beside an array's elements", `const page = [1]; page.next = this.fee;`],
  [
    "that is not enumerable",
    `const page = Object.defineProperty({}, "next", { value: this.fee });`,
  ],
  ["of a function", `const page = () => 1; page.next = this.fee;`],
])("a property %s is an input", async (_, code) => {
  await expectKept(`await slow("a"); ${code} return link(page);`, {
    around: `const link = (page) => page.next;`,
  });
});

test("an attribute that one call puts aside and another gives back is this run's", async () => {
  await expectKept(`remember(this.log); recall().push(this.fee); await slow("a");`, {
    around: `let held; const remember = (list) => void (held = list); const recall = () => held;`,
  });
});

test("a helper that is given an iterator over an attribute repeats no other call", async () => {
  await expectKept(`await send(this.settings); return first(this.stock.values());`, {
    around: `const send = ({ theme }) => slow("send", theme); const first = ([value]) => value;`,
  });
});

test("a clock reading that no outside call is given is never before a rival's", async () => {
  const { Subject, base, hold } = await stage(
    subject(`seen = 0;
      async visit() { const now = Date.now(); await slow("a"); const gap = now - this.seen; this.seen = now; return gap; }`),
  );
  vi.useFakeTimers({ toFake: ["Date"], now: 100 });
  onTestFinished(() => vi.useRealTimers());
  const shop = await base.create(Subject, "shop");
  const parked = hold();
  const first = shop.visit();
  const release = await parked;
  vi.setSystemTime(150);
  await shop.visit();
  release();
  expect(await first).toBe(0);
});

describe("the caller's instance is changed once", () => {
  class Basket {
    cents = 100;
    lines = [];
    add(cents) {
      this.cents += cents;
    }
  }

  async function checkOut(code, onConflict) {
    const source = subject(`async run(basket) { ${code} this.total += basket.cents; }`);
    const { Subject, base, hold } = await stage(source, { onConflict });
    const [shop, basket, parked] = [await base.create(Subject, "shop"), new Basket(), hold()];
    const call = shop.run(basket);
    const release = await parked;
    await shop.rival();
    release();
    await call;
    return [basket.cents, (await base.read(shop)).total];
  }

  test.each([
    `await slow("a"); basket.cents += 5;`,
    `basket.cents += await slow("a", 5);`,
    `basket.cents += costly("b", 5); await slow("a");`,
    `basket.add(5); await slow("a");`,
    `basket.lines.push(5); await slow("a"); basket.cents += 5 * basket.lines.length;`,
  ])("by %s", async (code) => {
    expect(await checkOut(code, "reconcile")).toEqual([105, 205]);
    expect(await checkOut(code, "restart")).toEqual([105, 205]);
  });
});

test("a request's context gets the changes of the run that commits, and no others", async () => {
  const { Subject, base, hold, lend } = await stage(
    subject(
      `async run() { request.getStore().fees.push(this.fee); await slow("a"); this.total++; }`,
      `let request; export const lend = (storage) => (request = storage);`,
    ),
  );
  const [shop, context, parked] = [await base.create(Subject, "shop"), { fees: [] }, hold()];
  const call = lend(new AsyncLocalStorage()).run(context, () => shop.run());
  const release = await parked;
  await shop.rival();
  release();
  await call;
  expect(context.fees).toEqual([11]);
});

describe("a kept call leaves things as frozen as it did", () => {
  test("its answer, when that has to be copied", async () => {
    await expectKept(
      `const plan = await load(); plan.limits.push(this.fee); this.total++; return [Object.isFrozen(plan), plan];`,
      { around: `const load = (n) => slow("load", Object.freeze({ limits: [] }));` },
    );
  });

  test("an answer that only the first run froze", async () => {
    await expectKept(
      `const plan = await slow("a", 1).then(wrap);
      if (this.fee++ === 1) Object.freeze(plan); else plan.n++;
      return plan;`,
      { around: `const wrap = (n) => ({ n });` },
    );
  });

  test("its argument", async () => {
    await expectKept(
      `const plan = { n: 1 }; lock(plan); await slow("a"); this.fee++; return Object.isFrozen(plan);`,
      { around: `const lock = (value) => void costly("lock", Object.freeze(value));` },
    );
  });
});
