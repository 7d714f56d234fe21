import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { permutations } from "./permutations.js";

const versions = (named) => Object.entries(named).map(([object, version]) => ({ object, version }));
const record = (id, start, end, reads, writes = {}) => ({
  reknit: 1,
  id,
  method: "Account.pay",
  start,
  end,
  reads: versions(reads),
  writes: versions(writes),
});
const lines = (records) => records.map((each) => `${JSON.stringify(each)}\n`).join("");

test("records, lines, an array and joined files give one verdict, in any order", () => {
  const records = [
    record("b", 0, 9, { x: 5 }, { x: 6 }),
    record("a", 1, 10, { x: 4 }, { x: 5 }),
    record("c", 11, 12, { x: 6, y: 0 }),
  ];
  const verdict = check(records);
  expect(verdict).toMatchObject({ strictSerializable: true, serialOrder: ["a", "b", "c"] });
  expect(check(lines(records.toReversed()))).toEqual(verdict);
  expect(check(JSON.stringify(records, null, 2))).toEqual(verdict);
  expect(check(records.map((each) => `\uFEFF${lines([each])}`).join("\r\n"))).toEqual(verdict);
});

test("a stale read is serializable, but not strictly", () => {
  const records = [record("w", 0, 1, {}, { x: 1 }), record("r", 2, 3, { x: 0 })];
  expect(check(records)).toMatchObject({
    serializable: false,
    conflictSerializable: true,
    strictSerializable: false,
    serialOrder: null,
    conflicts: [
      { from: "w", to: "r", kind: "real-time", object: null },
      { from: "r", to: "w", kind: "rw", object: "x" },
    ],
    anomalies: [{ name: "stale read" }],
  });
  expect(check(records, { realTime: false }).serialOrder).toEqual(["r", "w"]);
});

test("a call that begins at the instant another ends is concurrent with it", () => {
  const records = [record("w", 0, 2, {}, { x: 1 }), record("r", 2, 3, { x: 0 })];
  expect(check(records).serialOrder).toEqual(["r", "w"]);
});

test("two writers of one version are an anomaly", () => {
  const verdict = check([record("a", 0, 5, {}, { x: 3 }), record("b", 0, 6, {}, { x: 3 })]);
  expect(verdict).toMatchObject({
    serializable: false,
    anomalies: [{ name: "duplicate version" }],
  });
});

test("a version with no recorded writer keeps its place among the others", () => {
  const writers = [record("a", 0, 9, {}, { x: 3 }), record("b", 0, 8, {}, { x: 5 })];
  const readers = [record("old", 0, 20, { x: 2 }), record("gap", 0, 7, { x: 4 })];
  expect(check([...writers, ...readers]).serialOrder).toEqual(["old", "a", "gap", "b"]);
});

test("agrees with trying every order", () => {
  const use = fc.record({ read: fc.option(fc.nat(), { freq: 2 }), write: fc.boolean() });
  const plan = fc.record({ start: fc.nat(8), length: fc.nat(8), x: use, y: use });
  const property = fc.property(fc.array(plan, { minLength: 1, maxLength: 5 }), (plans) => {
    const counts = { x: 0, y: 0 };
    const records = plans.map((each, at) => {
      const [reads, writes] = [{}, {}];
      for (const key of ["x", "y"]) {
        if (each[key].read !== null) reads[key] = each[key].read % (counts[key] + 1);
        if (each[key].write) writes[key] = ++counts[key];
      }
      return record(`t${at}`, each.start, each.start + each.length, reads, writes);
    });
    const runs = (order) => {
      const state = { x: 0, y: 0 };
      return order.every(
        ({ reads, writes }) =>
          reads.every((read) => state[read.object] === read.version) &&
          writes.every((write) => ++state[write.object] === write.version),
      );
    };
    const strict = (order) =>
      runs(order) && order.every((a, at) => order.slice(at).every((b) => b.end >= a.start));
    const verdict = check(records);
    expect(verdict.conflictSerializable).toBe(permutations(records).some(runs));
    expect(verdict.serializable).toBe(permutations(records).some(strict));
    const order = verdict.serialOrder?.map((id) => records.find((each) => each.id === id));
    expect(order ? strict(order) : verdict.cycle.length > 1).toBe(true);
  });
  fc.assert(property, { numRuns: 1500, seed: 3 });
});

test("finds the one stale read among 100,000 transactions", () => {
  const records = Array.from({ length: 100_000 }, (_, at) => {
    const [key, version] = [`k${at % 10}`, Math.floor(at / 10)];
    return record(`t${at}`, at, at + 5, { [key]: version }, { [key]: version + 1 });
  });
  expect(check(lines(records)).serialOrder).toEqual(records.map((each) => each.id));
  const verdict = check([...records, record("late", 90_000, 90_001, { k3: 7 })]);
  expect(verdict.anomalies).toMatchObject([{ name: "stale read" }]);
  expect(verdict.cycle).toEqual([expect.stringMatching(/3$/), "late"]);
});

const good = record("a", 0, 1, { x: 0 });

test.each([
  [{ ...good, id: "b", reknit: 2 }, /upgrade reknit/],
  [good, /the id "a" recurs/],
  [{ ...good, id: 7 }, /"id" must be/],
  [{ ...good, id: "b", end: "soon" }, /must be milliseconds/],
  [{ ...good, id: "b", start: 2 }, /"end" is before "start"/],
  [{ ...good, id: "b", reads: [{ object: "x", version: 1.5 }] }, /"reads" must be/],
  [record("b", 0, 1, {}, { x: 0 }), /"writes" must be/],
])("rejects the record %j", (bad, message) => {
  expect(() => check(lines([good, bad]))).toThrow(message);
  expect(() => check(lines([good, bad]))).toThrow(/^line 2, column 1: /);
  expect(() => check([good, bad])).toThrow(/^record 2: /);
});

test.each([
  [`${lines([good])}{"reknit":1,"id":`, /line 2, column 18: .* the end of the input/],
  ['[\n {"reknit": 1,}\n]', /line 2, column 15: expected a field name/],
  ['{"a":1}', /expected a recorded transaction/],
  [`{"a":${"[".repeat(50_000)}`, /levels of nesting/],
  ["[]", /no records/],
  [undefined, /must be a string/],
])("rejects malformed JSON (%#)", (text, message) => {
  expect(() => check(text)).toThrow(message);
});
