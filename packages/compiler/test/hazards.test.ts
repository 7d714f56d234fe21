import { expect, test } from "vitest";
import { compile } from "../src/index.js";

const around = `import { refOf, versioned } from "reknit";
  import { Money, registry } from "./other.js";
  const secrets = new WeakMap(), seen = new WeakSet(), everyone = new Set();
  const IDLE = {}, SHUT = Object.freeze({}), LATE = {}, NONE = new Money(0), EPOCH = new Date(0);
  Object.freeze(LATE);
  const States = Object.freeze({ open: {}, shut: Object.freeze({}), limit: 5 });`;

const codesOf = (members, decorator = "@versioned") =>
  compile(`${around}\n${decorator} class Door { ${members} }`).diagnostics.map(({ code }) => code);

test.each([
  ["state-keyed-by-this", "constructor() { secrets.set(this, 1); }"],
  ["state-keyed-by-this", "run() { seen.add(this); }"],
  ["state-keyed-by-this", "run() { registry.set(this, {}); }"],
  ["mutable-identity", "run() { return this.state === IDLE; }"],
  ["mutable-identity", "run() { return EPOCH !== this.times[0]; }"],
  ["mutable-identity", "run() { switch (this.state) { case States.open: return 1; } }"],
  ["mutable-identity", "static EMPTY = []; run() { return this.rows === Door.EMPTY; }"],
  ["timer-writes-attribute", "run() { setTimeout(() => this.n++, 5); }"],
  ["timer-writes-attribute", "constructor() { setInterval(() => this.log.push(1)); }"],
  [
    "timer-writes-attribute",
    "run() { setImmediate(this.a.bind(this)); } a() { this.#b(); } #b() { this.n = 0; }",
  ],
])("%s: %s", (code, members) => {
  expect(codesOf(members)).toEqual([code]);
  expect(codesOf(members, "")).toEqual([]);
  expect(codesOf(`${members} // reknit-accept\n`)).toEqual([]);
});

test.each([
  "run() { const local = new WeakMap(); local.set(this, 1); everyone.add(this); }",
  "static run() { secrets.set(this, 1); }",
  "run() { return [SHUT, LATE].includes(this.a) || this.a === SHUT || this.a === LATE; }",
  "run() { return this.a === States.shut || this.a === States.limit || this.a === NONE; }",
  "static OPEN = new Door(); run(a) { return this.next === Door.OPEN || a === IDLE; }",
  "run() { setTimeout(() => refOf(this).add(this.n)); } add() { this.n++; }",
  "async run() { await new Promise((done) => setTimeout(() => done((this.n = 1)))); }",
  "run(id: Id) { return this.ids.includes(id) && id.length > 1 && id.trim(); }",
  "run(outlet: Outlet) { return this.totals.get(outlet) * outlet.rate; }",
  "run(line) { return this.lines.findIndex((each) => each.id === line.id); }",
  "run(other: Ref<Door>) { return this.doors.includes(other) && other.open; }",
])("there is no warning for %s", (members) => {
  expect(codesOf(members)).toEqual([]);
});

test.each([
  "remove(line: { id: string }) { this.lines.splice(this.lines.indexOf(line), 1); }",
  "remove(bid) { if (bid.open) this.bids = this.bids.filter((each) => each !== bid); }",
  "visit(guest: { isVip: boolean }) { return this.seen.has(guest) || guest.isVip; }",
  "isHost(guest: { isHere: boolean }) { return this.host === guest && guest.isHere; }",
])("an argument is sought by identity in %s", (members) => {
  expect(codesOf(members)).toEqual(["argument-identity"]);
  expect(codesOf(`private ${members}`)).toEqual([]);
  expect(codesOf(`${members} // reknit-accept\n`)).toEqual([]);
});

test("a versioned class that a container would make draws a warning", () => {
  const codesUnder = (decorators: string) =>
    compile(`import { versioned } from "reknit";
      import { Injectable as Provider, SetMetadata } from "@nestjs/common";
      ${decorators} class Door {}`).diagnostics.map(({ code }) => code);
  expect(codesUnder("@Provider() @versioned")).toEqual(["injected-class"]);
  const harmless = [
    "@Provider()",
    "@SetMetadata() @versioned",
    "// reknit-accept\n@Provider() @versioned",
  ];
  expect(harmless.flatMap(codesUnder)).toEqual([]);
});
