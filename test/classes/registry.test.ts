// What the runtime learns of a project's plain classes and constants.
import "reknit/emitted";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { boundOf } from "../../dist/runtime/src/classes/bound.js";
import { constantOf, constantsNamed } from "../../dist/runtime/src/classes/constants.js";
import { Schema, schemasNamed } from "../../dist/runtime/src/classes/schema.js";
import { table } from "../../dist/runtime/src/classes/table.js";
import { importJavaScript, load, toJavaScript } from "../support/compile.js";

const schemaOf = (instance) => Schema.ofPrototype(Object.getPrototypeOf(instance));
const nameOf = (value) => constantOf(value)?.name;
const { ES2017, ES2022 } = ts.ScriptTarget;

describe.each([
  { target: ES2022 },
  { target: ES2022, experimentalDecorators: true, useDefineForClassFields: false },
  { target: ES2017, experimentalDecorators: true },
])("under %j", (options) => {
  test("a copy has the methods and the private fields of its original", async () => {
    const { Line, TAG } = await load(
      `export const TAG = Symbol("tag");
      const entity = () => {};
      class Entity { #id = 7; get id() { return this.#id; } }
      @entity export class Line extends Entity {
        #id = 1; [TAG] = "new"; static NONE = new Line(0);
        constructor(public qty: number) { super(); }
        total(other: Line) { return this.#scaled() + other.#id + this.id; }
        #scaled() { return this.qty * ++this.#id; }
      }`,
      options,
    );
    const line = new Line(10);
    const schema = schemaOf(line);
    expect(schema).toMatchObject({ Class: Line, name: "Line", file: "fixture.ts" });
    expect([...schema.fields]).toEqual(["\0#id", "\0#id'", TAG, "qty"]);
    expect(schema.initializers.get(TAG).call(line)).toBe("new");
    expect(nameOf(Line.NONE)).toBe("Line.NONE");

    const copy = Object.assign(Object.create(Line.prototype), line);
    for (const key of schema.hidden.keys()) {
      Object.defineProperty(copy, key, { value: line[key], writable: true });
    }
    expect([copy.total(line), line.total(copy)]).toEqual([28, 29]);
  });
});

test("bound methods and arrows are known, and arrows can be made for another object", async () => {
  const { Room } = await load(`export class Room {
    n = 1;
    tick = () => this.n;
    constructor(step = 1) {
      for (const name of ["join"]) this[name] = this[name].bind(this);
      this.hooks = { left: () => this.n + 1, hidden: this.#leave.bind(this) };
      this.stepper = () => this.n + step;
      this.partial = this.join.bind(this, 1);
    }
    join() {}
    #leave() {}
  }`);
  const room = new Room();
  const keys = [room.tick, room.join, room.hooks.left].map((code) => boundOf(code).key);
  expect(keys).toEqual(["tick", "join", "\0Room#hooks.left"]);
  expect(boundOf(room.hooks.hidden)).toEqual({ receiver: room, key: expect.any(Symbol) });
  expect([boundOf(room.stepper), boundOf(room.partial)]).toEqual([undefined, undefined]);

  const other = Object.assign(new Room(), { n: 5 });
  const left = schemaOf(room).arrows.get(keys[2]).call(other);
  expect(left()).toBe(6);
  expect(boundOf(left).receiver).toBe(other);
});

test("constants are known by their first names, and found by all", async () => {
  const m = await load(`import { basename } from "node:path";
    export const Colors = Object.freeze({ RED: Object.freeze({}), LOOSE: {} });
    export const Palette = Colors, MUTABLE = {}, LATE = {}, KEY = Symbol();
    export const Sizes = { SMALL: Object.freeze({}) } as const;
    Object.freeze(LATE);
    export function byName() {}
    export class Heap { constructor(public compare = byName, public key = basename) {} static natural() {} }
    export class MinHeap extends Heap { constructor(flip) { super(flip ? (a, b) => b - a : (a, b) => a - b); } }
    export class Status { static OPEN = new Status(); static LIST = []; static current; }
    Status.current = new Status();`);
  const values = [m.Colors.RED, m.Palette, m.LATE, m.KEY, m.Sizes.SMALL, m.Status.OPEN];
  expect(values.map(nameOf).join(" ")).toBe("Colors.RED Colors LATE KEY Sizes.SMALL Status.OPEN");
  const code = [m.byName, new m.Heap().key, m.Heap.natural, m.Heap];
  expect(code.map(nameOf).join(" ")).toBe("byName basename Heap.natural Heap");
  expect([m.Colors.LOOSE, m.MUTABLE, m.Status.LIST, m.Status.current].filter(nameOf)).toEqual([]);
  expect(constantsNamed("Palette.RED")[0].value).toBe(m.Colors.RED);

  const order = (flip) => constantsNamed(nameOf(new m.MinHeap(flip).compare))[0].value(1, 2);
  expect([order(true), order(false)]).toEqual([1, -1]);
});

test("default functions are constants, however a class comes by them", async () => {
  const { Index } = await load(`const defaults = { split: (text) => [text], clock: { now() {} } };
    export class Index {
      options = { ...defaults };
      order = this.natural;
      rank = this.makeRank();
      log = console;
      natural() {}
      makeRank() { return (a) => a; }
    }`);
  const { options, order, rank, log } = new Index();
  const names = [options.split, options.clock.now, order, rank, log].map(nameOf);
  expect(names.join(" ")).toBe(
    "defaults.split defaults.clock.now Index.prototype.natural Index#makeRank console",
  );
  const twin = schemaOf(new Index()).members.get("natural").value;
  expect([twin === order, nameOf(twin)]).toEqual([false, "Index.prototype.natural"]);
});

test("a class that is evaluated many times leaves one entry", async () => {
  const { make, UserId, OrderId } = await load(`
    export const make = () => { class Fleeting { static NONE = new Fleeting(); } return Fleeting; };
    export const UserId = make(), OrderId = make();`);
  expect([new UserId(), new OrderId()].map((id) => schemaOf(id).name)).toEqual([
    "UserId",
    "OrderId",
  ]);
  const classes = Array.from({ length: 100 }, make);
  expect(table.news.size).toBe(1);
  expect(schemasNamed("Fleeting").map(({ Class }) => Class)).toEqual([classes.at(-1)]);
});

test("namesakes in other files and packages are all known, and an alias renames", async () => {
  const source = "class Twin {} export const Former = Twin;";
  for (const [packageName, path] of [
    ["a", "x.ts"],
    ["a", "y.ts"],
    ["b", "x.ts"],
    ["b", "x.ts"],
  ]) {
    await importJavaScript(toJavaScript(source, {}, { packageName, path }));
  }
  expect(schemasNamed("Twin").map(({ file }) => file)).toEqual(["x.ts", "y.ts", "x.ts"]);
  expect(schemasNamed("Former")).toEqual(schemasNamed("Twin"));
});

test("a class that cannot be copied says why", async () => {
  const { Cell } = await load(`const observable = () => {};
    export class Cell { @observable accessor value = 1; }`);
  expect(schemaOf(new Cell()).obstacle).toMatch(/decorator on value/);
});
