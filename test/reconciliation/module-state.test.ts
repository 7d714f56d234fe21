// A file's own variables carry data between calls that seem to have nothing to do with each other.
import { compile } from "reknit/compiler";
import { describe, test, expect } from "vitest";
import { expectKept, race, subject } from "../support/race.js";

const rate = `let rate = 0; const tax = (cents) => cents * rate;`;
const config = `const config = { tax: { rate: 0 } };
  const lookUp = () => config.tax.rate;
  const tax = (cents) => cents * lookUp();`;

describe("a function is called again after other data was", () => {
  test.each([
    [
      "given to a setter",
      `${rate} const setRate = (to) => void (rate = to);`,
      `setRate(this.fee);`,
    ],
    ["assigned and read", rate, `rate = this.fee; this.log.push(rate);`],
    ["assigned into an object", config, `config.tax.rate = this.fee;`],
    ["assigned through an alias", config, `const { tax: part } = config; part.rate = this.fee;`],
    ["copied by Object.assign", config, `Object.assign(config.tax, { rate: this.fee });`],
    [
      "assigned into a singleton",
      `let one; const instance = () => (one ??= { rate: 0 }); const tax = (cents) => cents * one.rate;`,
      `instance().rate = this.fee;`,
    ],
    [
      "emitted to a listener",
      `import { EventEmitter } from "node:events";
       ${rate} const bus = new EventEmitter(); bus.on("rate", (to) => (rate = to));`,
      `bus.emit("rate", this.fee);`,
    ],
  ])("%s", (_, around, write) =>
    expectKept(`${write} const due = tax(10); this.total += await slow("pay", 1) + due;`, {
      around,
    }),
  );
});

test("an assignment to an import is seen by the calls on it", () =>
  expectKept(
    `await slow("a"); inspect.defaultOptions.depth = this.fee; this.name = inspect(nested);
    this.log.push(inspect.defaultOptions.depth); inspect.defaultOptions.depth = 2;`,
    { around: `import { inspect } from "node:util"; const nested = [[[[1]]]];` },
  ));

test("an assignment is made again for a call that would otherwise find a rival's value", () =>
  expectKept(`rate = 2; this.total += tax(this.fee); await slow("pay");`, {
    around: rate,
    members: `rerate() { rate = 3; this.fee++; }`,
    rival: (subject) => subject.rerate(),
  }));

test.each(["options.amount", "options.order.amount"])(
  "a call that is given a module's object sees what was assigned to %s",
  (place) =>
    expectKept(`${place} = this.fee; this.total += await charge(options);`, {
      around: `const options = { amount: 0, order: { amount: 0 } };
        const charge = (given) => slow("charge", given.amount + given.order.amount);`,
      twice: ["charge"],
    }),
);

test("so is an awaited one", () =>
  expectKept(`await put("k", this.fee); this.total = await get("k");`, {
    around: `const rows = new Map();
      const put = async (key, value) => void rows.set(key, await slow("put", value));
      const get = (key) => slow("get", rows.get(key));`,
    twice: ["put", "get"],
  }));

test("functions that only share a log and a counter keep their answers", () =>
  expectKept(`await charge(this.fee); await ship("ink"); this.total++;`, {
    around: `const requests = []; let calls = 0;
      const send = (label, data) => (requests.push(data), slow(label, ++calls && requests.length));
      const charge = (cents) => send("charge", cents);
      const ship = (item) => send("ship", item);`,
    twice: ["charge"],
  }));

test.each([
  ["a Map", `new Map()`, `it.clear(); it.set(0, 0).set(this.fee, 1); const size = it.size;`],
  ["an array", `[]`, `it.length = 0; it.push(1); it.push(this.fee); const size = it.join("+");`],
  [
    "a RegExp",
    `/\\d/g`,
    `it.lastIndex = 0; const size = it.exec(this.fee + "7")[0] + it.lastIndex;`,
  ],
])("%s that a method empties before it uses it is emptied in each run", (_, value, use) =>
  expectKept(`${use} await slow("pay"); this.log.push(size);`, { around: `const it = ${value};` }),
);

test("a proxy that throws on an unknown key can be an argument", () =>
  expectKept(`const settings = env; this.total += await quote({ settings });`, {
    around: `const env = new Proxy({ RATE: 2 }, {
        get(target, key) {
          if (!(key in target)) throw new Error("no setting " + String(key));
          return target[key];
        },
      });
      const quote = ({ settings }) => slow("quote", settings.RATE);`,
  }));

test.each([
  [
    `sent.push(this.fee);`,
    ["sent lives outside the object, so it is written again if fee changes."],
  ],
  [`serial++; this.total = serial;`, [expect.stringContaining("again in every reconciliation")]],
  [`sent.push(1); const id = ++serial; this.total = id;`, []],
])("the build says whether %s is written twice", (body, messages) => {
  const around = `import { versioned } from "reknit"; const sent = []; let serial = 0;`;
  const source = subject(`async run() { await slow(); ${body} }`, around);
  const { diagnostics } = compile(source, { fileName: "subject.ts" });
  const found = diagnostics.filter(({ code }) => code === "outside-write");
  expect(found.map(({ message }) => message)).toEqual(messages);
});

test("a call does not get the answer that its arguments had after another assignment", () =>
  expectKept(
    `for (const n of [0, 10]) { rate = n + 1; this.log.push(tax(this.fee + n)); } await slow("pay");`,
    { around: rate },
  ));

test("a look-up has the answer that came after the same write", () =>
  expectKept(
    `for (const n of [0, 10]) {
      if (n === this.fee - 1) flags.add("on"); else flags.delete("on");
      this.log.push(flags.has("on"));
    }
    await slow("pay");`,
    { around: `const flags = new Set();` },
  ));

test("a loop over a shifted list does not find its own marks from the first run", () =>
  expectKept(
    `for (const job of this.jobs) if (!seen.has(job)) { seen.add(job); this.log.push(job); }
    await slow("pay");`,
    { around: `const seen = new Set();`, rival: (it) => it.edit((shop) => shop.jobs.shift()) },
  ));

describe("a loop that sets and gets", () => {
  const around = `const rows = new Map();
    const api = {
      set: async (key, value) => void rows.set(key, await slow("set", value)),
      get: (key) => slow("get", rows.get(key)),
    };`;
  const body = `for (const job of this.jobs) {
    await api.set("k", job);
    this.log.push(await api.get("k"));
  }`;

  test.each([
    ["shifted", (it) => it.jobs.shift()],
    ["reversed", (it) => it.jobs.reverse()],
    ["changed at the front", (it) => (it.jobs[0] = "z")],
  ])("gets what it set when its list is %s", (_, change) =>
    race(subject(`async run() { ${body} }`, around), { rival: (it) => it.edit(change) }),
  );
});

describe("what a method put into a collection and took out again is put in again", () => {
  const around = `const list = [], map = new Map(), set = new Set();
    const label = (n) => list.join("/") + n;`;

  test.each([
    [
      "a stack",
      `list.push(1); list.push(this.fee); const found = [list.pop(), list.pop()];`,
      [11, 1],
    ],
    [
      "a queue",
      `list.push(1, 2); list.push(this.fee); const found = [list.shift(), ...list.splice(0)];`,
      [1, 2, 11],
    ],
    ["a scope", `list.push("a"); const found = label(this.fee); list.pop();`, "a11"],
    ["an element", `list.push(2); const found = list[0] * this.fee + list.length; list.pop();`, 23],
    [
      "a stack that keeps an item",
      `list.push(1); list.push(2); const found = label(this.fee); list.pop();`,
      "1/211",
    ],
    [
      "a loop",
      `let found = ""; for (const n of [1, 2]) list.push(n);
      found += label(this.fee); while (list.length) found += list.pop();`,
      "1/21121",
    ],
    ["a key", `map.set(11, "a"); const found = map.get(this.fee); map.delete(11);`, "a"],
    [
      "an overwritten key",
      `map.set(11, "a"); const found = map.get(this.fee); map.set(11, "b");`,
      "a",
    ],
    [
      "a cleared Set",
      `set.add(11); const found = [set.has(this.fee), set.size]; set.clear();`,
      [true, 1],
    ],
  ])("%s", async (_, use, found) => {
    const body = `${use} await slow("pay"); this.total++; return [found, list.length];`;
    const { outcome } = await expectKept(body, { around });
    expect(outcome[0][1][0]).toEqual(found);
  });

  test("but an item that it took from other callers is taken once", () =>
    expectKept(
      `jobs.push("mine"); const job = jobs.shift(); this.total += await slow(job, 1); return jobs.join();`,
      { around: `const jobs = ["first", "second"];` },
    ));

  test("and a run that starts over halfway leaves nothing behind", () =>
    expectKept(
      `list.push(1); set.add(1); const hash = createHash("sha1");
      try { hash.update(String(this.fee)); this.log.push(list.length, set.size); }
      finally { list.pop(); set.delete(1); }
      await slow("pay"); return [list.length, set.size];`,
      { around: `import { createHash } from "node:crypto"; ${around}` },
    ));
});

test.each([
  ["a test", `const found = pattern.test("a");`],
  ["a loop", `let found = ""; for (let m; (m = pattern.exec("a1a2")); ) found += m.index + m[0];`],
  [
    "a loop that goes further",
    `let found = 0; while (found < this.fee && pattern.exec("aaa")) found++;`,
  ],
  ["a local one", `const own = /a/y, found = [own.test("a"), own.test("aa"), this.fee];`],
])("a global pattern is not moved on twice by %s", (_, use) =>
  expectKept(`${use} await slow("pay"); this.total++; return found;`, {
    around: `const pattern = /a/g;`,
  }),
);
