// The shapes that real libraries give to code, each raced against the uncompiled class.
import { describe, expect, test } from "vitest";
import { expectKept, stage, subject } from "../support/race.js";

const each = (cases, around = "") =>
  test.each(Object.entries(cases))("%s", async (_, fixture) => {
    const [body, options] = typeof fixture === "string" ? [fixture] : fixture;
    const { event } = await expectKept(body, { around, ...options });
    expect(event.outcome).toBe("complex");
  });

describe("a callback", () => {
  // `pooled` runs a job from an async context that belongs to no transaction, as a socket does.
  const around = `
    import { AsyncResource } from "node:async_hooks";
    import { Readable } from "node:stream";
    const pooled = AsyncResource.bind((job) => void setImmediate(job));
    const limit = (task) => new Promise((done) => pooled(() => done(task())));
    const retry = async (attempt) => attempt();
    const legacy = (label, callback) => void slow(label, 2).then((n) => callback(null, n));
    const chat = async (onToken) => { await slow("a"); await limit(() => onToken("x")); };
    const download = () => Readable.from((async function* () { yield await slow("a", "x"); })());`;
  each(
    {
      "in Node's style is kept with its promise": `
        this.total += await new Promise((ok, no) => legacy("a", (e, n) => (e ? no(e) : ok(n))));`,
      "that a pool calls is traced for the promise around it": `
        await slow("a"); this.total++;
        this.name = await new Promise((ok) => pooled(() => ok("fee " + this.fee)));`,
      "that a pool calls is traced for the wrapper around it": `
        await slow("a"); this.total++;
        this.name = await retry(() => limit(() => "fee " + this.fee));`,
      "that a socket calls is kept": `
        let text = ""; await chat((token) => { text += token; }); this.name = text + this.fee;`,
      "may be a method of an object literal": [
        `let text = ""; await listen({ async onToken(token) { text += token; } });
         this.name = text + this.fee;`,
        { around: `const listen = async (hooks) => hooks.onToken(await slow("a", "x"));` },
      ],
      "may be an arrow-function field": [
        `await chat(this.onToken); this.total++;`,
        { members: `onToken = (token) => { this.log.push(token); };` },
      ],
      "may listen to a stream": `
        const stream = download(), parts = [];
        await new Promise((ok) => { stream.on("data", (part) => parts.push(part)); stream.on("end", ok); });
        this.name = parts.join() + this.fee;`,
      "that a later call fires is not kept with its promise": [
        `await slow("a");
         const heard = new Promise((ok) => listen((n) => ok(n)));
         emit(this.fee); this.total += await heard;`,
        {
          around: `let listener; const listen = (f) => void (listener = f), emit = (n) => listener(n);`,
        },
      ],
    },
    around,
  );
});

describe("a thenable of an SDK keeps its answer", () => {
  const around = `
    class Reply extends Promise { static get [Symbol.species]() { return Promise; } }
    const create = (label) => new Reply((ok) => slow(label, { n: 1 }).then(ok));
    const query = (label) => ({ then: (ok, no) => slow(label, 2).then(ok, no) });`;
  each(
    {
      "behind Promise.all, as it first was": `
        const [first] = await Promise.all(this.jobs.map((job) => create(job)));
        this.total += first.n += this.fee;`,
      "behind Promise.all, if it is lazy": `
        const queries = this.jobs.map((job) => query(job));
        this.total += (await Promise.all(queries))[0];`,
      "before a stale then": `
        this.total += await create("a").then(({ n }) => n * this.fee).catch(() => 0);`,
      "when a then returns it": `this.total += await slow("a").then(() => query("b"));`,
      "when a helper returns it": [
        `this.total += (await this.find()) + (await this.findLater());`,
        {
          members: `find() { return query("a"); }
            async findLater() { const found = query("b"); return found; }`,
        },
      ],
    },
    around,
  );
});

describe("an object that cannot be copied is seen as it then was", () => {
  each({
    "by +": `
      const query = new URLSearchParams();
      for (const page of ["1", "2"]) { query.set("page", page); this.log.push(await slow(page, "?" + query)); }
      this.total++;`,
    "by <": [
      `const day = new Day(0), end = new Day(3); await slow("a");
       while (day < end) { this.total++; day.add(1); }`,
      {
        around: `class Day { #n; constructor(n) { this.#n = n; } valueOf() { return this.#n; } add(n) { this.#n += n; } }`,
      },
    ],
    "by JSON.stringify": `
      const url = new URL("https://example.com/"); await slow("a");
      this.name = JSON.stringify({ url, fee: this.fee }); url.pathname = "/later";`,
  });
});

describe("the data of an answer with methods is restored", () => {
  const use = `items.push(this.fee); this.log.push([...items]);`;
  each(
    {
      "in a nested pattern": `const [{ body: { items } }] = await Promise.all([page()]); ${use}`,
      "in a parameter": `const items = await page().then(({ body: { items = [] } }) => items); ${use}`,
      "in the head of a loop": `for (const { body: { items } } of [await page()]) { ${use} }`,
      "in a helper's parameter": [
        `this.add(await page());`,
        { members: `add({ body: { items } }, more = 1) { ${use} }` },
      ],
      "behind for await": `for await (const items of startAll()) { ${use} }`,
    },
    `const page = async () => ({ body: { items: await slow("a", [1]) }, next() {} });
     const startAll = () => [slow("a", [1])];`,
  );
});

describe("a value object survives a stale use", () => {
  const money = `
    class Money {
      #cents;
      constructor(cents) { this.#cents = cents; }
      get cents() { return this.#cents; }
      times(n) { return new Money(this.#cents * n); }
      add(n) { this.#cents += n; }
    }
    storable(Money, { name: "Money", encode: ({ cents }) => cents, decode: (n) => new Money(n) });
    const quote = async () => new Money(await slow("a", 2));`;
  each(
    {
      "if it freezes itself": [
        `this.name = (await find()).label(this.fee);`,
        {
          around: `const find = async () => new Row({ id: await slow("a", 2) });
            class Row {
              constructor(data) { Object.assign(this, data); Object.freeze(this); }
              label(n) { return "#a" + this.id + n; }
            }`,
        },
      ],
      "if it is registered": `this.total += (await quote()).times(this.fee).cents;`,
      "if it is registered, and was changed": `
        const price = await quote(); price.add(1); price.add(this.fee); this.total = price.cents;`,
      "if it is registered, and an attribute": [
        `this.total += (await slow("a", this.#price)).cents;`,
        { members: `#price = new Money(3);` },
      ],
    },
    money,
  );
});

describe("a resource", () => {
  const around = `
    class Connection {
      #isOpen = true;
      query(label) { if (!this.#isOpen) throw new Error("closed"); return slow(label, 1); }
      [Symbol.dispose]() { this.#isOpen = false; }
    }
    const lease = async (label) => ({ async [Symbol.asyncDispose]() { note(label); } });`;
  each(
    {
      "is disposed of once": `
        await using a = await lease("x"), b = await lease("y"), none = null;
        this.total += await slow("a", 1);`,
      "is not used after its disposal": [
        `using db = new Connection(); this.total += await db.query("a");
         if (this.fee > 5) this.total += await db.query("b");`,
        { twice: ["a"] },
      ],
    },
    around,
  );
});

describe("other habits", () => {
  each({
    "an error's cause is an input": [
      `await slow("a"); this.name = explain(new Error("failed", { cause: this.fee }));`,
      { around: `const explain = (error) => error.message + error.cause;` },
    ],
    "a timeout by AbortController": `
      const controller = new AbortController(), timer = setTimeout(() => controller.abort(), 9000);
      try { this.total += await slow("a", 1, { signal: controller.signal }); }
      finally { clearTimeout(timer); }`,
    "a view of a buffer": `
      const bytes = await slow("a", Buffer.from([1, 2]));
      bytes.subarray(1)[0] += this.fee; this.log = [...bytes];`,
    "an RPC client": [
      `this.total += await rpc.price("a");`,
      { around: `const rpc = new Proxy({}, { get: () => (label) => slow(label, 1) });` },
    ],
    "a memo in the module": [
      `this.total += await (memo.price ??= slow("a", 2));`,
      { around: `const memo = {};` },
    ],
  });

  test("holds whose answers arrive together are not released", async () => {
    const { Subject, base, hold, notes } = await stage(
      subject(
        `async run() {
          await Promise.all(this.jobs.map(async (job) => { await reserve(job); onDiscard(() => note(job)); }));
          this.total += await slow("a", 1);
        }`,
        `const reserve = async () => {};`,
      ),
    );
    const shop = await base.create(Subject, "shop");
    const [parked, done] = [hold(), shop.run()];
    const release = await parked;
    await shop.rival();
    release();
    await done;
    expect(notes).toEqual([]);
  });
});
