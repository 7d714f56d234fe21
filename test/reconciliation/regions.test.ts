// Reading `probe.tick` counts how often inline code runs. To the journal it is a plain read.
import { describe, expect, test } from "vitest";
import { race, stage, subject } from "../support/race.js";

const probe = `export const probe = { n: 0, get tick() { return this.n++; } };`;

/** Checks a method against the oracle, and then counts its probes in a race. */
async function probesOf(body, { members = "", rival = (s) => s.rival() } = {}) {
  const source = subject(`async run() { await slow("a"); ${body} }\n${members}`, probe);
  await race(source, { rival });

  const { Subject, base, hold, commits, probe: counter } = await stage(source);
  const shop = await base.create(Subject, "shop");
  const parked = hold();
  const pending = shop.run();
  const release = await parked;
  await rival(shop);
  release();
  await pending;
  expect(commits.at(-1).outcome).toBe("complex");
  return counter.n;
}

describe("inline work that depends on nothing stale runs once", () => {
  test.each([
    [
      "a loop over locals",
      `let x = 1; for (let i = 0; i < 3; i++) { probe.tick; x = x * 3 + i; } this.total += x;`,
    ],
    [
      "a loop that reads fresh attributes",
      `let x = 0; for (const job of this.jobs) { probe.tick; x += job.length; } this.total += x;`,
    ],
    [
      "a loop that writes attributes",
      `for (const job of this.jobs) { probe.tick; this.log.push({ job }); this.stock.set(job, 1); } this.total++;`,
    ],
    [
      "a loop that fills a local, changed later",
      `const xs = []; while (xs.length < 3) { probe.tick; xs.push([1]); } xs[0].push(this.fee); this.log = xs;`,
    ],
    [
      "a loop behind a stale guard",
      `if (this.fee < 0) return; let x = 0; do { probe.tick; } while (++x < 3); this.total += x;`,
    ],
    [
      "labelled loops",
      `let x = 0; outer: for (let i = 0; i < 3; i++) for (;;) { probe.tick; x++; continue outer; } this.total += x;`,
    ],
    ["a callback", `const xs = [1, 2, 3].map((x) => (probe.tick, x * 2)); this.total += xs[2];`],
    [
      "a loop inside a stale one",
      `for (let i = 0; i < 1; i++) { let x = 0; for (let j = 0; j < 3; j++) { probe.tick; x += j; } this.total += x; }`,
    ],
    ["a write to a module's variable", `probe.n += 3; this.total++;`],
  ])("%s", async (_, body) => {
    expect(await probesOf(body)).toBe(3);
  });

  test("a loop that returns, in a helper", async () => {
    const members = `find(id) { for (const row of this.rows) for (const n of [1, 2]) { probe.tick; if (row.id === id) return row; } }`;
    expect(await probesOf(`this.find(2).qty += this.fee;`, { members })).toBe(3);
  });

  test("a recursive helper", async () => {
    const members = `sum(n) { return n === 0 ? 0 : n + this.sum(n - 1) + 0 * probe.tick; }`;
    expect(await probesOf(`const x = this.sum(3); this.total += x;`, { members })).toBe(3);
  });
});

test("a module's counter that is raised and then read gives each call its own number", async () => {
  const source = subject(
    `async run() { serial++; const id = serial; await slow("a"); this.log.push(id); }`,
    `let serial = 0;`,
  );
  const { Subject, base } = await stage(source);
  const shop = await base.create(Subject, "shop");
  await Promise.all([shop.run(), shop.run(), shop.run()]);
  expect(new Set((await base.read(shop)).log).size).toBe(3);
});

describe("a region runs again", () => {
  test.each([
    [
      "when it read a stale attribute",
      `let x = 0; for (let i = 0; i < 3; i++) { probe.tick; x += this.fee; } this.log.push(x);`,
    ],
    [
      "when a local that it uses is stale",
      `const row = { fee: this.fee }; for (let i = 0; i < 3; i++) { probe.tick; this.log.push(row.fee); }`,
    ],
    [
      "when a closure that it calls is stale",
      `const fee = this.fee; const get = () => fee; for (let i = 0; i < 3; i++) { probe.tick; this.log.push(get()); }`,
    ],
    [
      "when it leaves closures behind",
      `const fs = []; let x = 0; for (let i = 0; i < 3; i++) { probe.tick; fs.push(() => x + i); } x = this.fee; this.log = fs.map((f) => f());`,
    ],
  ])("%s", async (_, body) => {
    expect(await probesOf(body)).toBe(6);
  });

  test("when the collection that it went through has grown", async () => {
    const body = `let x = 0; for (const n of this.stock.values()) { probe.tick; x += n; } this.total = x;`;
    expect(await probesOf(body, { rival: (s) => s.edit((o) => o.stock.set("cap", 1)) })).toBe(5);
  });
});
