import fc from "fast-check";
import { expect, test } from "vitest";
import { LineParser, printLine, printObject } from "../src/archive/line.js";
import { Encoder } from "../src/durable/encoding.js";

// Values are given as docs/storage-format.md has them.
const bytesOf = (json) => new Encoder().toBytes(json);
const jsonOf = (bytes) => JSON.parse(Buffer.from(bytes).toString("utf8", 4));
const holding = (value) => ["o", "value", value, "\0class", "[1]"];

function exported(checkpoint, ...deltas) {
  const history = { checkpoint: bytesOf(checkpoint), deltas: deltas.map(bytesOf) };
  return printLine(printObject({ type: "Box", id: "b" }, history));
}

test.each([
  [["o", "a", ["a", 1, null, "x"]], { a: [1, null, "x"] }],
  [
    ["a", ["u"], ["h"], ["n", "-0"]],
    [{ $undefined: true }, { $hole: true }, { $number: "-0" }],
  ],
  [["o", "$bigint", "1"], { $$bigint: "1" }],
  [["o", "#a", 1, "\0#a", 2], { "$#a": 1, "#a": 2 }],
  ["a\ud800😀", { $string: ["a", 0xd800, "😀"] }],
  [["o", "\udc00", 1], { '$key:{"$string":[56320]}': 1 }],
  [["m", ["i", "1"], ["s", "a"]], { $map: [[{ $bigint: "1" }, { $set: ["a"] }]] }],
  [["f", "frozen", ["b"]], { $frozen: { $bare: {} } }],
  [["x", "date", 0], { $date: "1970-01-01T00:00:00.000Z" }],
  [["x", "date", ["n", "NaN"]], { $date: null }],
  [["x", "class Money", ["a", 5]], { "$class Money": [5] }],
  [["x", "set", ["a", ["o"]]], { $stored: ["set", [{}]] }],
  [["r", "Show", "é"], { $ref: { type: "Show", id: "é" } }],
])("%j is exported as %j", (stored, json) => {
  const line = exported(holding(stored));
  expect(JSON.parse(line).attributes.value).toEqual(json);
  expect(jsonOf(new LineParser().parse(line).object.bytes)).toEqual(holding(stored));
});

test("any tree comes back as it was, whatever its keys look like", () => {
  const traps = ["$", "$$", "#", "$#", "\0#", "$class", "$key:", "$link", "$hole", "__proto__"];
  const unit = fc.constantFrom(...traps, "a", "é", "\ud800", "\udc00", "\u2028", '"', "\n", "");
  const text = fc.string({ unit, maxLength: 2 });
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0);
  const { value } = fc.letrec((tie) => {
    const entries = fc.uniqueArray(fc.tuple(text, tie("value")), {
      selector: ([key]) => key,
      maxLength: 3,
    });
    const table = (tag) => entries.map((pairs) => [tag, ...pairs.flat()]);
    const list = fc.array(fc.oneof(tie("value"), fc.constant(["h"])), { maxLength: 3 });
    const container = fc.oneof(
      table("o"),
      table("b"),
      list.map((items) => ["a", ...items]),
    );
    return {
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(text, number, fc.constantFrom(null, true, ["u"], ["i", "-7"], ["l", 0])),
        container,
        table("m"),
        fc.tuple(fc.constant("f"), fc.constantFrom("frozen", "sealed", "inextensible"), container),
        fc.tuple(
          fc.constant("x"),
          text.map((name) => `class ${name}`),
          tie("value"),
        ),
      ),
    };
  });
  const property = fc.property(value, (stored) => {
    const line = exported(holding(stored));
    expect(line).toMatch(/^[ -~]+\n$/);
    expect(JSON.stringify(jsonOf(new LineParser().parse(line).object.bytes))).toBe(
      JSON.stringify(holding(stored)),
    );
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
});

test("a delta finds the keys that are refs, or constants of a program that is not there", () => {
  const names = [["constant", '["RED","colour.ts",1]']];
  const [ref, red] = [
    ["r", "Show", "s"],
    ["k", 0],
  ];
  const change = ["T", [], ["value", ["T", [], [ref, 3, red, 4]]]];
  const line = exported(["K", names, holding(["m", ref, 1, red, 2])], ["K", names, change]);
  expect(JSON.parse(line)).toMatchObject({
    attributes: {
      value: {
        $map: [
          [{ $ref: { id: "s" } }, 3],
          [{ $constant: "RED" }, 4],
        ],
      },
    },
    constants: { RED: ["RED", "colour.ts", 1] },
  });
});

test("two releases of one class keep their own fields", () => {
  const names = [[], ["a"]].map((fields) => [
    "class",
    JSON.stringify(["Line", "a.ts", fields, []]),
  ]);
  const stored = ["K", names, holding(["a", ["c", 0, ["k", 0]], ["c", 0, ["k", 1], "a", 1]])];
  const line = exported(stored);
  expect(JSON.parse(line).attributes.value).toEqual([
    { $class: "Line" },
    { $class: "Line 2", a: 1 },
  ]);
  expect(jsonOf(new LineParser().parse(line).object.bytes)).toEqual(stored);
});

const good = { reknit: 1, type: "Box", id: "b", attributes: {}, version: 1 };
const having = (value) => ({ attributes: { value } });

test("a date may have any time zone", () => {
  const line = JSON.stringify({ ...good, ...having({ $date: "1970-01-01 05:30:01+05:30" }) });
  expect(jsonOf(new LineParser().parse(line).object.bytes)).toEqual(holding(["x", "date", 1000]));
});

test.each([
  [{ reknit: 2 }, /export format 2/],
  [{ reknit: undefined }, /not an object with "reknit"/],
  [{ atributes: {} }, /no field "atributes"/],
  [{ id: "" }, /cannot be "id"/],
  [{ type: 5 }, /cannot be "type"/],
  [{ attributes: [] }, /"attributes" must be/],
  [{ version: undefined }, /"version" must be/],
  [{ initialized: "a" }, /must be lists/],
  [{ end: -1 }, /"end" must be/],
  [{ shared: { 1: 5 } }, /"shared" must have/],
  [{ type: "reknit:key" }, /"expires" must be/],
  [having({ $link: 1 }), /no node for the \$link 1/],
  [having({ $class: "Money" }), /"classes" does not describe "Money"/],
  [having({ $price: 1, a: 2 }), /write a first \$ as \$\$/],
  [having({ $set: [1, 1] }), /appears twice/],
  [having({ $set: [{}] }), /must be a \$link/],
  ...[
    { $dat: 0 },
    { $hole: true },
    { $bigint: 1.5 },
    { $date: "2026-02-30T00:00:00.000Z" },
    { $date: "2026-02-03 10:00" },
    { $bytes: "not base64" },
    { $Float64Array: "AA==" },
    { $URL: "nowhere" },
    { $map: [1] },
    { $frozen: 1 },
    { $whole: {} },
  ].map((value) => [having(value), /is not a value that an export has/]),
])("a line with %j is refused", (fields, message) => {
  expect(new LineParser().parse(JSON.stringify(good)).object).toMatchObject({
    type: "Box",
    id: "b",
  });
  expect(() => new LineParser().parse(JSON.stringify({ ...good, ...fields }))).toThrow(message);
});
