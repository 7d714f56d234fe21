// Faults that generated programs found, each as its smallest case. `expectKept` compares with the
// uncompiled class run serially, and expects each outside call once unless it is named in `twice`.
import { expect, test } from "vitest";
import { expectKept, race, stage, subject } from "./support/race.js";

const digest = `const sums = new WeakMap();
class Digest {
  constructor() { sums.set(this, costly("digest", 0)); }
  add(n) { return sums.set(this, sums.get(this) + n).get(this); }
}`;

test("destructuring assignments compile", async () => {
  await expectKept(`
    let a, b, rest;
    [a, b] = await Promise.all([slow("a", 1), slow("b", 2)]);
    ({ fee: a, total: this.name } = this);
    [b = 1, ...rest] = costly("c", [undefined, 2, 3]);
    this.log.push(a, b, rest);`);
});

test("an awaited call that lists an attribute's keys is kept", async () => {
  await expectKept(`this.log.push(await save(this.settings), this.fee);`, {
    around: `const save = async (data) => (await slow("save"), JSON.stringify(data));`,
  });
});

test("a call that reads what the method wrote meanwhile is kept", async () => {
  await expectKept(
    `const saved = save(this.jobs); this.jobs.unshift("z"); this.log.push(await saved, this.fee);`,
    { around: `const save = async (jobs) => (await slow("save"), jobs.join());` },
  );
});

test("a promise around a callback is kept", async () => {
  await expectKept(
    `let calls = 0;
    const n = await new Promise((resolve) => get((n) => resolve((this.name += n + calls++))));
    this.log.push(n, calls, this.fee);`,
    { around: `const get = (reply) => void slow("get", 4).then(reply);` },
  );
});

test("a view of an attribute's bytes stays a view", async () => {
  await race(
    subject(
      `bytes = new Uint8Array([1, 2, 3]);
      async run() { await slow("a"); tail(this.bytes)[0] = this.fee; }`,
      `const tail = (bytes) => bytes.subarray(1);`,
    ),
  );
});

test("starting over inside a callback is not the answer of the call around it", async () => {
  await expectKept(`await slow("a"); return apply(() => new Digest().add(++this.total));`, {
    around: `${digest} const apply = (action) => action();`,
    twice: ["digest"],
  });
});

test("a run that starts over keeps what the one before made again", async () => {
  const { counts } = await race(
    subject(
      `async run() {
        for (let n = 0; n < 10; n++) this.log.push(new Digest(await slow("a", n)).add(this.fee));
      }`,
      digest,
    ),
  );
  expect(counts).toEqual({ digest: 20, a: 10 });
});

test("a kept object that holds the first run's data is not put to a new use", async () => {
  await expectKept(
    `const box = { n: 1 }, watcher = watch(box);
    box.n = await slow("a", 2);
    this.total += this.fee;
    if (this.fee > 1) { box.n++; return watcher.read(); }`,
    { around: `const watch = (box) => costly("watch", { read: () => box.n });`, twice: ["watch"] },
  );
});

test.each([
  ["Map", `new Map([["a", 1], ["b", 2], ["c", 3]])`],
  ["Set", `new Set(["a", "b", "c"])`],
])("a kept change to a local %s does not restart a loop over it", async (_, collection) => {
  await expectKept(
    `const pending = ${collection};
    for (const key of pending.keys()) {
      this.log.push(key, await slow(key, 1), this.fee);
      if (key === "a") drop(pending, "b");
    }`,
    { around: `const drop = (keys, key) => costly("drop", keys.delete(key));` },
  );
});

test("a class with a bundler's helpers is not taken to hide its state", async () => {
  await expectKept(
    `const sum = new Sum(); await slow("a"); sum.n += this.fee; this.total += sum.n;`,
    {
      around: `const __name = () => {};
      class Sum { static { __name(this, "Sum"); } n = costly("sum", 0); }`,
    },
  );
});

test("a hold is not released because a loop around it could not be kept", async () => {
  await expectKept(`
    await slow("a");
    for (const job of ["x"]) {
      const held = costly("hold", job);
      onDiscard(() => note("released " + held));
      afterCommit(() => note("confirmed " + held));
      this.total += this.settings.tax.rate;
    }`);
});

test("outside calls that call refs do not fill the journal", async () => {
  const { Subject, base, hold, counts } = await stage(
    subject(
      `nameOf() { return this.name; }
      async run() {
        for (let n = 0; n < 3; n++) [await lookUp(refOf(this)), await lookUp(refOf(this))];
        this.total += await slow("a", 1);
      }`,
      `const lookUp = (ref) => costly("lookUp", ref.nameOf());`,
    ),
  );
  const ref = await base.create(Subject, "subject");
  const parked = hold();
  const running = ref.run();
  const release = await parked;
  await ref.rival();
  release();
  await running;
  expect((await base.read(ref)).total).toBe(101);
  expect(counts).toEqual({ lookUp: 6, a: 1 });
});

test("a transaction that passes the base to a method is not run again", async () => {
  const { Subject, base, hold } = await stage(
    subject(`async run(base) { this.total += await slow("a", 1); await base.list(Subject); }`),
  );
  const ref = await base.create(Subject, "subject");
  const parked = hold();
  let runs = 0;
  const running = base.transaction(() => (runs++, ref.run(base)));
  const release = await parked;
  await ref.rival();
  release();
  await running;
  expect([runs, (await base.read(ref)).total]).toEqual([1, 101]);
});

const order = `class Order { cents = 100; add(n) { this.cents += n; } }`;

test.each([
  `order.cents += await slow("a", 5);`,
  `order.cents = costly("a", 5) + order.cents; await slow("b");`,
  `await slow("a"); await slow("b", this.fee); order.add(5);`,
])("an instance that the caller passed is changed once by %s", async (body) => {
  const run = `async run(order) { ${body} this.total += order.cents; }`;
  const { Subject, Order, base, hold } = await stage(subject(run, `export ${order}`));
  const [shop, passed, parked] = [await base.create(Subject, "s"), new Order(), hold()];
  const pending = shop.run(passed);
  const release = await parked;
  await shop.rival();
  release();
  await pending;
  expect([passed.cents, (await base.read(shop)).total]).toEqual([105, 205]);
});

test("a restart keeps another caller's queued effect out of a transaction", async () => {
  const { Subject, base, hold, notes } = await stage(
    subject(
      `async run() { await limit(() => slow("a")); await slow("b"); throw new Error("no"); }
      async tell() { await limit(async () => afterCommit(() => note("told"))); }`,
      `const queue = [];
      const limit = (task) => new Promise((resolve) => {
        const start = () => task().then(resolve).then(() => (queue.shift(), queue[0]?.()));
        if (queue.push(start) === 1) start();
      });`,
    ),
    { onConflict: "restart" },
  );
  const [shop, parked] = [await base.create(Subject, "s"), hold()];
  const calls = Promise.allSettled([shop.run(), shop.tell()]);
  (await parked)();
  await calls;
  expect(notes).toEqual(["told"]);
});

test("a validator's findings, read at many places, do not start the run over for ever", async () => {
  await expectKept(
    `await slow("a");
    for (const n of [1, 2, 3]) {
      if (!validate(-n)) this.log.push(validate.errors);
      if (!validate(5 - this.fee - n)) this.log.push(validate.errors);
    }`,
    { around: `function validate(n) { validate.errors = n < 0 ? n : null; return n >= 0; }` },
  );
});

test("what nested callbacks did to the caller's instance is taken back once", async () => {
  await expectKept(``, {
    around: `const times = (count, action) => { while (count-- > 0) action(); };`,
    members: `async order(dto) {
      await slow("a");
      times(1, () => times(2, () => dto.extras.push(this.fee)));
      return (this.total = dto.extras.length);
    }`,
    held: (subject) =>
      subject.order(
        new (class Dto {
          extras = [0];
        })(),
      ),
  });
});

test("a retry loop that outlasts the transaction makes no call for a replaced run", async () => {
  const { Subject, base, hold, counts } = await stage(
    subject(
      `async run() {
        const digest = await begin();
        await retry(this.fee, async () => { digest.add(this.fee); await slow("pay"); });
        this.total++;
      }`,
      `${digest} const begin = async () => new Digest();
      const retry = (_, task) => task().catch(() => slow("pause").then(task));`,
    ),
  );
  const shop = await base.create(Subject, "shop");
  const [paying, pausing, running] = [hold("pay"), hold("pause"), shop.run()];
  const pay = await paying;
  await shop.rival();
  pay();
  await running;
  const paid = counts.pay;
  (await pausing)();
  await new Promise(setImmediate);
  expect(counts.pay).toBe(paid);
});

test("a call is kept that adds to a list which the method added to meanwhile", async () => {
  await expectKept(
    `const list = [], added = add(list); list.push(1); await added; this.log.push(...list, this.fee);`,
    { around: `const add = async (list) => void list.push(await slow("add", 2));` },
  );
});

test("starting over for a used-up object leaves the clock to be read anew", async () => {
  await expectKept(
    `const digest = new Digest(), now = performance.now();
    await slow("a");
    digest.add(this.fee);
    this.total++;
    return now >= this.#at;`,
    {
      around: digest,
      members: `#at = 0; stamp() { this.fee++; this.#at = performance.now(); }`,
      rival: (subject) => subject.stamp(),
      twice: ["digest"],
    },
  );
});

test("starting over between a push and its pop keeps both", async () => {
  await expectKept(
    `const digest = new Digest();
    await slow("a");
    stack.push(1);
    fees.set("last", this.fee);
    digest.add(this.fee);
    this.total += stack.pop();`,
    { around: `${digest} const stack = [], fees = new Map();`, twice: ["digest"] },
  );
});

test("a kept call takes from an array and an object that cannot be extended", async () => {
  await expectKept(
    `const list = Object.preventExtensions([1, 2]), row = Object.preventExtensions({ a: 1, b: 2 });
    take(list, row);
    await slow("a");
    this.log = [...list, { ...row }, this.fee];`,
    { around: `const take = (list, row) => { costly("take"); list.shift(); delete row.a; };` },
  );
});

test.each([
  ["an outside call", `add(list, n);`],
  ["a region", `for (let at = 0; at < n; at++) list.push(at);`],
])("an answer loses the change of %s that is kept for another answer", (_, change) =>
  race(
    subject(
      `fill(n) { const list = fresh(); ${change} return list.length; }
      async run() {
        const sizes = [this.fill(this.fee), this.fill(this.fee + 10)];
        await slow("pay");
        this.total++;
        return sizes;
      }`,
      `const fresh = () => [], add = (list, n) => list.push(n);`,
    ),
  ),
);

test.each([
  ["changes", (shop) => (shop.jobs[0] = "z"), ["z", "b", "c"]],
  ["removes", (shop) => shop.jobs.shift(), ["b", "c"]],
  ["moves", (shop) => shop.jobs.reverse(), ["c", "b", "a"]],
])("each call keeps the answer for its own context, when a rival %s one", async (_, edit, jobs) => {
  const { outcome, counts } = await race(
    subject(
      `async run() {
        const found = [];
        for (const job of this.jobs) found.push(await tenancy.run({ job }, async () => await whose()));
        this.total++;
        return found;
      }`,
      `import { AsyncLocalStorage } from "node:async_hooks";
      const tenancy = new AsyncLocalStorage();
      const whose = () => { const { job } = tenancy.getStore(); return slow(job).then(() => job); };`,
    ),
    { rival: (it) => it.edit(edit) },
  );
  expect(outcome[0][1]).toEqual(jobs);
  expect(new Set(Object.values(counts))).toEqual(new Set([1]));
});
