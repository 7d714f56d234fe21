import { describe, expect, test } from "vitest";
import { race } from "../support/race.js";
import { expectPlainResults, subject, workbench } from "./script.js";

describe("an object that stands in two places is one object", () => {
  test("in a list and an index", async () => {
    const source = subject(`
      rows = []; byName = new Map();
      add(name) { const row = { name, n: 0 }; this.rows.push(row); this.byName.set(name, row); }
      bump(name) { this.byName.get(name).n++; }
      drop(name) { this.rows.splice(this.rows.indexOf(this.byName.get(name)), 1); }
      show() { return [this.rows, this.byName]; }`);
    const script = [
      ["add", "a"],
      ["add", "b"],
      ["bump", "b"],
      "show",
      ["drop", "a"],
      ["bump", "a"],
    ];
    await expectPlainResults(source, ...script, "show");
  });

  test("when the alias is made long after, and when the first place lets go", async () => {
    const source = subject(`
      seats = [{ bets: [1] }, { bets: [2] }];
      pick() { this.acting = this.seats[1]; this.pot = this.acting.bets; }
      bet() { this.acting.bets.push(5); return [this.seats, this.pot]; }
      clear() { this.seats = []; }`);
    const results = await expectPlainResults(source, "pick", "bet", "clear", "bet");
    expect(results[1]).toContain("{ bets: [ 2, 5 ] }");
  });

  test("in a queue with a head and a tail", async () => {
    const source = subject(`
      put(item) { const node = { item }; this.head ? (this.tail.next = node) : (this.head = node); this.tail = node; }
      take() { const node = this.head; this.head = node?.next; return node?.item; }`);
    const puts = [1, 2, 3].map((item) => ["put", item]);
    const results = await expectPlainResults(source, ...puts, "take", "take", "take", "take");
    expect(results.slice(3)).toEqual(["1", "2", "3", "undefined"]);
  });

  test("on cycles, also those through this", async () => {
    const source = subject(`
      owned = { by: this };
      tie() { const a = { n: 1 }, b = { a }; a.b = b; this.knot = a; this.self = this; this.list = []; this.list.push(this.list); }
      check() { return [this.owned.by === this, this.self === this, this.knot.b.a === this.knot, this.list[0] === this.list, this.knot]; }
      through() { this.owned.by.count = 7; return this.count; }`);
    await expectPlainResults(source, "tie", "check", "through", "check");
  });

  test("as a key of a Map and a member of a Set", async () => {
    const source = subject(`
      players = [{ name: "ann" }, { name: "bob" }]; scores = new Map(); out = new Set([this]);
      score(at) { const p = this.players[at]; this.scores.set(p, (this.scores.get(p) ?? 0) + 1); }
      fold(at) { this.out.add(this.players[at]); this.scores.delete(this.players[at]); }
      rename() { for (const [p] of this.scores) p.name += "!"; }
      show() { return [this.players, this.scores, this.players.map((p) => this.out.has(p)), this.out.has(this), this.scores.has({ name: "ann" })]; }`);
    const script = [["score", 1], ["score", 0], ["score", 1], "rename", "show", ["fold", 1]];
    await expectPlainResults(source, ...script, "show");
  });

  test("if it is a Date, an error, or bytes under two views", async () => {
    const source = subject(`
      made = new Date(0); changed = this.made;
      bytes = new Uint8Array(8); words = new Uint16Array(this.bytes.buffer, 2, 2);
      pooled = Buffer.from("abcdef"); part = this.pooled.subarray(2);
      fail() { this.error = new Error("x", { cause: this.log = [] }); this.error.again = this.error; }
      cut() { this.single = new Uint8Array(4); }
      view() { this.half = this.single.subarray(2); }
      write() { this.made.setTime(5); this.words[0] = 257; this.part[0] = 65; this.log.push(1); this.half[0] = 9; }
      show() { return [this.changed, [...this.bytes], String(this.pooled), this.error.cause, this.error.again === this.error, [...this.single]]; }`);
    await expectPlainResults(source, "fail", "cut", "view", "write", "show");
  });

  test("in a result and in what read gives", async () => {
    const { base, ref, edit } = await workbench();
    await edit((self) => void (self.a = self.b = { self }));
    for (const copy of [await base.read(ref), await edit((self) => self)]) {
      expect([copy.a === copy.b, copy.a.self === copy]).toEqual([true, true]);
      expect(structuredClone(copy)).toEqual(copy);
    }
  });

  test("but not across two objects", async () => {
    const { base, Subject, edit } = await workbench();
    const other = await base.create(Subject, "other");
    await edit((self) => void (self.a = self.b = { n: 1 }));
    await edit((self) => other.edit((it) => void (it.pair = [self.a, self.b])));
    await other.edit((it) => void it.pair[0].n++);
    expect([await edit((self) => self.a.n), await other.edit((it) => it.pair[1].n)]).toEqual([
      1, 2,
    ]);
  });
});

describe("conflicts", () => {
  const source = (run, rival) =>
    subject(`
      all = [{ n: 0 }, { n: 0 }, { n: 0 }]; first = this.all[0]; second = this.all[1];
      async run() { await slow("wait"); ${run} }
      rival() { ${rival} }
      check() { return [this.first === this.all[0], this.first === this.second, this.third === this.all[2]]; }`);
  const outcomeOf = async (run, rival) =>
    (await race(source(run, rival), { after: (it) => it.check() })).event;

  test("two paths to one node conflict", async () => {
    const event = await outcomeOf("this.first.n++;", "this.all[0].n += 10;");
    expect(event).toMatchObject({ outcome: "complex", stale: ["first.n"] });
  });

  test.each([
    ["two nodes", "this.first.n++;", "this.all[1].n += 10;"],
    ["two new aliases", "this.x = this.y = [1];", "this.p = this.q = [2];"],
    ["a new alias and a change to its node", "this.third = this.all[2];", "this.all[2].n++;"],
    ["a node and its other holder", "this.first.n++;", "this.all[0] = null;"],
  ])("%s do not", async (_, run, rival) => {
    expect(await outcomeOf(run, rival)).toMatchObject({ outcome: "simple" });
  });

  test.each([
    ["splits", "this.first.n = 1; return this.all[0].n;", "this.first = { n: 0 };"],
    ["joins", "this.first.n = 1; return this.second.n;", "this.second = this.first;"],
    ["shares", "this.all[2].n = 1; return this.third?.n;", "this.third = this.all[2];"],
  ])("a rival that %s equal nodes is seen", async (_, run, rival) => {
    expect(await outcomeOf(run, rival)).toMatchObject({ outcome: "complex" });
  });
});

test("a chain may be of any length", async () => {
  const { base, ref, edit } = await workbench();
  await edit((self) => {
    for (let n = 0; n < 100_000; n++) self.top = { n, under: self.top };
  });
  for (let n = 0; n < 2000; n++) await edit((self) => void (self.top = { n, under: self.top }));
  let length = 0;
  for (let node = (await base.read(ref)).top; node; node = node.under) length++;
  expect(length).toBe(102_000);
});
