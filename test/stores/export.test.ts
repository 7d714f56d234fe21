import { inspect } from "node:util";
import { expect, test } from "vitest";
import { loadAs, newFileName } from "../objects/script.js";
import { freshFile, freshSchema } from "../support/databases.js";
import { openOn } from "./bases.js";
import { exportOf, importInto, parse } from "./command.js";
import { restore } from "./format-1.js";
import { Box } from "./programs/dist/box.js";
import { everyKindOfValue, exactly } from "./values.js";

const source = `
  const RED = Object.freeze({ name: "red" });
  const TAG = Symbol("tag");
  export const services = { mailer: { send() {} } };
  class Line {
    #cost = 7;
    [TAG] = 1;
    [Symbol.for("app.kind")] = 2;
    arrow = () => this.#cost;
    constructor(public $owner) {}
  }
  class Stack extends Array { label = "stack"; }
  class Point { constructor(public x) {} }
  storable(Point, { name: "Point", encode: (point) => [point.x], decode: ([x]) => new Point(x) });

  @versioned({ version: 3 })
  export class Order {
    #secret = "hidden";
    ["#secret"] = "shown";
    line = new Line(this);
    lines = new Map([[this.line, RED]]);
    mailer = services.mailer;
    chain = undefined;
    others = [];
    constructor() {
      for (let n = 0; n < 200; n++) this.chain = { n, next: this.chain };
      const ring = { $link: 1 };
      ring.self = ring;
      const buffer = new ArrayBuffer(16);
      const error = Object.assign(new TypeError("no", { cause: ring }), { stack: "here" });
      this.others = [ring, error, /a/giu, new URL("https://example.com/é"), Stack.of(1, 2), new Point(4)];
      this.others.push(new Float64Array(buffer), new DataView(buffer, 8), Object.freeze([Object.seal({})]));
    }
    probe() {
      const [ring, error, , , stack, point, floats, view, frozen] = this.others;
      floats[1] = 1.5;
      return [
        this.#secret === "hidden" && this["#secret"] === "shown",
        this.line.$owner === this && this.line.arrow() === 7,
        this.line[TAG] === 1 && this.line[Symbol.for("app.kind")] === 2,
        this.lines.get(this.line) === RED && this.mailer === services.mailer,
        ring.self === ring && error.cause === ring && !Object.keys(error).includes("cause"),
        stack instanceof Stack && point instanceof Point,
        view.getFloat64(0, true) === 1.5,
        Object.isFrozen(frozen) && Object.isSealed(frozen[0]),
      ];
    }
    trim() { this.lines.clear(); this.chain = undefined; this.others = []; }
  }`;

test("everything moves from SQLite to PostgreSQL and back", async () => {
  const { Order, services } = await loadAs(newFileName(), source);
  const [first, second, third] = [freshFile(), freshSchema(), freshFile()];
  const base = await openOn(first, { services });
  await base.create(Box, "all 書'", everyKindOfValue(base.ref(Box, "other")));
  const large = await base.create(Box, "large", { text: "é".repeat(400_000), log: [] });
  for (const n of [1, 2]) await large.edit(({ log }) => log.push(n));
  await base.create(Order, "o");
  await base.transaction(() => 5n, { key: "paid" });

  const lines = await exportOf(first);
  expect(parse(lines)).toMatchObject([
    { type: "Box", id: "all 書'", attributes: { "#secret": "hidden" } },
    { type: "Box", id: "large", attributes: { value: { log: [1, 2] } } },
    { type: "Order", version: 3, attributes: { mailer: { $service: "mailer" } } },
    { type: "reknit:key", id: "paid", attributes: { result: { $bigint: "5" } }, end: 4 },
  ]);
  await importInto(second, lines);
  expect(await exportOf(second)).toBe(lines);
  await importInto(third, Buffer.from(`\uFEFF${lines.replaceAll("\n", "\r\n")}`, "utf16le"));

  const contentsOf = async (each) => [
    exactly(await each.read(each.ref(Box, "all 書'"))),
    await each.read(each.ref(Box, "large")),
    inspect(await each.read(each.ref(Order, "o")), { depth: 300 }),
  ];
  const expiry = "SELECT expires FROM reknit_objects WHERE expires IS NOT NULL";
  for (const copy of [second, third]) {
    const moved = await openOn(copy, { services });
    expect(await contentsOf(moved)).toEqual(await contentsOf(base));
    expect(await moved.ref(Order, "o").probe()).toEqual(Array(8).fill(true));
    expect(await moved.transaction(() => 6n, { key: "paid" })).toBe(5n);
    expect((await copy.sql(expiry)).map((row) => Number(row.expires))).toEqual([
      parse(lines)[3].attributes.expires,
    ]);
    // Who holds each shared node is worked out anew, and a commit relies on it to drop garbage.
    await moved.ref(Order, "o").trim();
  }
  const [order, ...others] = parse(await exportOf(second, "--type", "Order"));
  expect([Object.keys(order.shared), others]).toEqual([[expect.any(String)], []]);
});

test.each(["sqlite", "postgres"])(
  "format 1 in %s is exported as it is, and after its migration",
  async (engine) => {
    const old = await restore[engine]();
    const lines = await exportOf(old);
    expect(await old.sql("SELECT CAST(version AS INTEGER) AS v FROM reknit_format")).toEqual([
      { v: 1 },
    ]);
    const copy = engine === "sqlite" ? freshSchema() : freshFile();
    await importInto(copy, lines);
    const [migrated, imported] = [await openOn(old), await openOn(copy)];
    expect(await exportOf(old)).toBe(lines);
    const boxesOf = async (base) =>
      Promise.all((await base.list(Box)).map((box) => base.read(box)));
    const boxes = await boxesOf(migrated);
    expect(boxes.length).toBeGreaterThan(0);
    expect(exactly(await boxesOf(imported))).toBe(exactly(boxes));
  },
);
