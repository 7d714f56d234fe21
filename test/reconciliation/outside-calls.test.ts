import { describe, expect, test } from "vitest";
import { expectKept } from "../support/race.js";

const each = (cases) =>
  test.each(Object.entries(cases))("%s", async (_, fixture) => {
    const [body, options] = typeof fixture === "string" ? [fixture] : fixture;
    const { event } = await expectKept(body, options);
    expect(event.outcome).toBe("complex");
  });

describe("an outside call keeps its answer", () => {
  each({
    "inside an expression": `this.total += (await slow("a", 2)) * this.fee + costly("b", 3);`,
    "behind a stale guard": `if (this.fee > 0) this.total += await slow("a", 2);`,
    "when it is awaited later": `
      const a = slow("a", 1), b = slow("b", 2);
      this.total += this.fee;
      this.total += (await b) * 10 + (await a);`,
    "when it is never awaited": `await slow("a"); void slow("b"); this.total++;`,
    "when it failed": `
      try { await slow("a", new RangeError("down")); }
      catch (error) { error.message += this.fee; this.log.push(error.message, error instanceof RangeError); }
      finally { this.total += await slow("b", 1); }`,
    "behind Promise.allSettled and then": `
      const all = await Promise.allSettled([slow("a", 1).then((n) => n + this.fee), slow("b", new Error("no"))]);
      this.log.push(all[0].value, all[1].reason.message);`,
    "when it is a callback of map": [
      `this.log = await Promise.all(this.jobs.map(price)); this.total++;`,
      {
        around: `const price = (job) => slow(job, job + "!");`,
        rival: (s) => s.edit((o) => o.jobs.shift()),
      },
    ],
    "through call, apply and bind": `
      this.total += await slow.call(null, "a", 1) + await slow.apply(null, ["b", 2]) + await slow.bind(null, "c")(3);`,
    "in an optional chain": [
      `this.total += (await api?.get?.("a")) + (api.missing?.(costly("never")).x ?? 1);`,
      { around: `const api = { get: (label) => slow(label, 4) };` },
    ],
    "as a tagged template and a constructor": [
      "this.total += (await sql`select ${1}`) + new Token(3).n;",
      {
        around: `const sql = (parts, n) => slow(parts[0], n);
          class Token { constructor(n) { this.n = costly("token", n); } }`,
      },
    ],
    "when it is a lazy thenable": [
      `const later = query("b"); this.total += (await query("a")) + (await later);`,
      { around: `const query = (label) => ({ then: (ok, no) => slow(label, 2).then(ok, no) });` },
    ],
    "inside new Promise": `
      const n = await new Promise((resolve) => slow("a", 2).then(resolve));
      await new Promise((resolve) => setTimeout(() => resolve(costly("timer")), 0));
      this.total += n;`,
    "on a client with a request counter": [
      `const client = api; this.total += (await client.get("a")) + (await client.get("b"));`,
      {
        around: `const api = new (class { calls = 0; get(label) { this.calls++; return slow(label, 1); } })();`,
      },
    ],
    "in a default parameter, a getter and a recursion": [
      `this.total += (await this.#sum(3)) + this.rate;`,
      {
        members: `get rate() { return costly("rate", 2) * this.fee; }
          async #sum(n, base = costly("base" + n, 1)) { return n ? await slow("n" + n, n) + await this.#sum(n - 1) : base; }`,
      },
    ],
    "in a static helper": [
      `this.total += await Subject.priced(this.fee);`,
      { members: `static async priced(fee) { return fee + (await slow("a", 2)); }` },
    ],
    "when it is an object that others know by identity": [
      `const tier = await slow("a", GOLD); this.total += tier === GOLD ? 1 : 1000;`,
      { around: `const GOLD = { name: "gold" };` },
    ],
    "when it was given an attribute that did not change": `
      const same = await slow("a", this.settings);
      same.theme = "fee " + this.fee;`,
    "when it was given this, and read nothing stale": [
      `this.total += await describe(this);`,
      {
        around: `const describe = async (shop) => (await slow("a", shop.name.length)) + shop.settings.tax.rate;`,
      },
    ],
    "when it changed an attribute": [
      `await restock(this.rows, this.stock); this.total++;`,
      {
        around: `async function restock(rows, stock) {
          rows.push({ id: 3, qty: 0 });
          await slow("a");
          for (const row of rows) row.qty += 5;
          stock.delete("ink");
          stock.set("cap", stock.size);
        }`,
      },
    ],
    "when it changed its arguments later, several at once": [
      `const items = [{ id: "a" }, { id: "b" }];
       await Promise.all(items.map(async (item) => { await enrich(item); this.total += item.price; }));
       this.log = items;`,
      { around: `async function enrich(item) { item.price = await slow(item.id, 7); }` },
    ],
    "when its callback assigned a local": [
      `let text = ""; await stream((chunk) => (text += chunk)); this.log.push(text + this.fee);`,
      { around: `async function stream(emit) { emit("a"); await slow("a"); emit("b"); }` },
    ],
    "inside a wrapper whose callback is stale": [
      `this.total += await retry(async () => (await slow("a", 2)) + this.fee);`,
      { around: `const retry = (attempt) => attempt().catch(attempt);` },
    ],
  });

  test("and two identical calls keep two answers", async () => {
    await expectKept(
      `const [a, b] = [1, 2].map(() => next()); await slow("a"); this.log.push(b - a, this.fee);`,
      { around: `let serial = 0; const next = () => ++serial;` },
    );
  });

  test("and kept answers arrive in their first order", async () => {
    await expectKept(
      `await slow("a");
       const winner = await Promise.race([twoTurns(), slow("d", "quick")]);
       await slow("e"); await slow("f");
       this.log.push(winner, this.fee);`,
      { around: `const twoTurns = () => slow("b").then(() => slow("c", "late"));` },
    );
  });

  test("and a kept timer does not beat a call that is made again", async () => {
    await expectKept(
      `await slow("a"); this.name = await Promise.race([timer(), slow("b", "fee " + this.fee)]);`,
      {
        around: `const timer = () => new Promise((ring) => setTimeout(ring, 9000, "late").unref());`,
        twice: ["b"],
      },
    );
  });
});

describe("an outside call is made again", () => {
  each({
    "when an argument changed": [`this.total = await slow("a", this.fee);`, { twice: ["a"] }],
    "when something inside an argument changed": [
      `const order = { lines: [{ fee: this.fee }] }; this.total = (await slow("a", order)).lines[0].fee;`,
      { twice: ["a"] },
    ],
    "when it read a stale attribute itself, after waiting": [
      `this.name = await describe(this);`,
      {
        around: `const describe = async (shop) => (await slow("a", "fee ")) + shop.fee;`,
        twice: ["a"],
      },
    ],
    "when its callback read a stale local": [
      `const fee = this.fee; this.total = await later(() => fee);`,
      { around: `const later = async (ask) => (await slow("a", 1)) + ask();`, twice: ["a"] },
    ],
    "when its argument changed while it was pending": [
      `const list = []; const sum = addUp(list); list.push(this.fee); this.total = await sum;`,
      { around: `const addUp = async (list) => (await slow("a", 0)) + list[0];`, twice: ["a"] },
    ],
    "when its argument was changed only in the first run": [
      `const list = [1]; const sum = addUp(list); if (this.fee < 5) list.push(2); this.total = await sum; this.log = list;`,
      { around: `const addUp = async (list) => (await slow("a", 0)) + list.length;`, twice: ["a"] },
    ],
    "when its arguments are aliased differently": [
      `const a = { n: 1 }, b = this.fee > 5 ? a : { n: 1 }; this.total = await bump(a, b);`,
      { around: `const bump = async (a, b) => { a.n++; return slow("a", b.n); };`, twice: ["a"] },
    ],
    "with the listener that an earlier call put aside": [
      `let sum = 0; listen((n) => (sum += n)); await slow("a"); emit(this.fee); this.total = sum;`,
      {
        around: `let listener; const listen = (f) => void (listener = f); const emit = (n) => listener(n);`,
      },
    ],
  });
});

describe("a kept value that was changed afterwards is restored", () => {
  each({
    "in nested data": `
      const cart = await slow("a", { lines: [{ n: 1 }], tags: new Set(), by: new Map(), at: new Date(0), raw: new Uint8Array(1) });
      cart.lines[0].n += this.fee; cart.tags.add(this.fee); cart.by.set(this.fee, 1);
      cart.at.setTime(+cart.at + this.fee); cart.raw[0] += this.fee;
      this.log.push(cart);`,
    "with its aliases and cycles": [
      `const pair = await make(); pair.a.n += this.fee; this.total = pair.b.n + Number(pair.self === pair);`,
      {
        around: `function make() { const a = { n: 1 }, pair = { a, b: a }; pair.self = pair; return slow("a").then(() => pair); }`,
      },
    ],
    "in an instance of a class": [
      `const sum = await make(); const before = sum.n; sum.add(this.fee); this.log.push(before, sum.n);`,
      {
        around: `class Sum { n = 1; add(n) { this.n += n; } } const make = () => slow("a").then(() => new Sum());`,
      },
    ],
  });
});

describe("a stateful object that cannot be copied", () => {
  const counter = `
    const counts = new WeakMap();
    class Counter {
      constructor() { counts.set(this, costly("new", 0)); }
      get n() { return counts.get(this); }
      add(n) { counts.set(this, this.n + costly("add" + n, n)); }
    }`;
  each({
    "is not used again if none of its uses must be": [
      `const c = new Counter(); const before = c.n; c.add(await slow("a", 2)); this.total += before * 100 + c.n;`,
      { around: counter },
    ],
    "is made anew, with its other uses, if one must be": [
      `const c = new Counter(); c.add(await slow("a", 2)); c.add(this.fee); this.total = c.n;`,
      { around: counter, twice: ["new", "add2"] },
    ],
    "is made anew even if the method catches everything": [
      `const c = new Counter(); await slow("a");
       try { c.add(this.fee); } catch { note("caught"); this.name = "caught"; }
       this.total = c.n;`,
      { around: counter, twice: ["new"] },
    ],
    "is made anew while another promise is not yet awaited": [
      `const sum = this.sum(); await slow("b"); await slow("c"); this.total = await sum;`,
      {
        around: counter,
        members: `async sum() { const c = new Counter(); await slow("a"); c.add(this.fee); return c.n; }`,
        twice: ["new"],
      },
    ],
    "keeps a Response": [
      `const reply = await get(); if (!reply.ok) throw new Error("failed");
       const { status } = reply; this.total += (await reply.json()).n + status;`,
      { around: `const get = () => slow("a").then(() => Response.json({ n: 2 }));` },
    ],
    "keeps a stream": [
      `for await (const n of chunks()) this.total += n * this.fee;`,
      {
        around: `async function* chunks() { yield await slow("a", 1); yield await slow("b", 2); }`,
      },
    ],
    "starts a stream again if it must be read further": [
      `for await (const n of chunks()) { this.total += n; if (this.fee < 5) break; }`,
      {
        around: `async function* chunks() { yield await slow("a", 1); yield await slow("b", 2); }`,
        twice: ["a"],
      },
    ],
    "keeps an iterator that is spread, destructured or collected": [
      `await slow("a"); const [first] = count("x"); this.log = [first, ...count("y"), ...Array.from(count("z")), this.fee];`,
      { around: `function* count(label) { yield costly(label, 1); yield 2; }` },
    ],
    "may be a function": [
      `const add = adder(); await slow("a"); add(1); this.total = add(this.fee);`,
      { around: `function adder() { let sum = 0; return (n) => (sum += n); }` },
    ],
    "may hold on to an argument": [
      `const row = { fee: 0 }; const sheet = new Sheet(); sheet.add(row); await slow("a");
       row.fee = this.fee; this.total = sheet.sum();`,
      {
        around: `class Sheet { #rows = []; add(row) { this.#rows.push(row); } sum() { return this.#rows[0].fee; } }`,
      },
    ],
    "may be a URL": `
      const url = new URL("https://example.com/"); await slow("a");
      url.searchParams.append("fee", String(this.fee)); url.pathname += "x"; this.name = \`\${url}\`;`,
  });
});
