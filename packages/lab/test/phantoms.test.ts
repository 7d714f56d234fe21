import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { permutations } from "./permutations.js";

const record = (id, [start, end], fields) => ({
  ...{ reknit: 1, id, start, end, reads: [], writes: [], absent: [], ranges: [] },
  ...fields,
});
const lists = (ids, bounds = {}) => ({ ranges: [{ class: "Seat", ...bounds, ids }] });
const creates = (id, life = 1) => ({
  absent: [`Seat/${id}`],
  writes: [{ object: `Seat/${id}@${life}`, version: 1 }],
});
const deletes = (id, life = 1) => ({
  reads: [{ object: `Seat/${id}@${life}`, version: 1 }],
  writes: [{ object: `Seat/${id}@${life}`, version: 2, deleted: true }],
});

test("two who each list nothing and create make a phantom", () => {
  const verdict = check([
    record("ann", [0, 5], { ...lists([]), ...creates("a") }),
    record("bob", [0, 6], { ...lists([]), ...creates("b") }),
  ]);
  expect(verdict).toMatchObject({
    serializable: false,
    conflictSerializable: false,
    anomalies: [{ name: "phantom", code: "G2" }],
  });
  expect(verdict.conflicts).toEqual([
    { from: "ann", to: "bob", kind: "rw", object: "Seat/b" },
    { from: "bob", to: "ann", kind: "rw", object: "Seat/a" },
  ]);
});

test("one id cannot be created twice without a deletion between", () => {
  const twice = [record("one", [0, 5], creates("a", 1)), record("two", [0, 6], creates("a", 2))];
  expect(check(twice).anomalies).toMatchObject([{ name: "phantom" }]);
  const deletion = record("end", [0, 7], deletes("a", 2));
  expect(check([...twice, deletion]).serialOrder).toEqual(["two", "end", "one"]);
});

test("missing an object that was acknowledged is a stale read", () => {
  const records = [record("w", [0, 1], creates("a")), record("r", [2, 3], { absent: ["Seat/a"] })];
  expect(check(records)).toMatchObject({
    conflictSerializable: true,
    strictSerializable: false,
    anomalies: [{ name: "stale read" }],
  });
  expect(check(records, { realTime: false }).serialOrder).toEqual(["r", "w"]);
});

test.each([
  [[], { prefix: "b" }, true],
  [[], { prefix: "\uffff" }, false],
  [["\uffff1"], { prefix: "\uffff" }, true],
  [["😀"], { after: "\uffff1" }, true],
  [[], { after: "\uffff1" }, false],
  [["\uffff1"], { limit: 1 }, true],
  [["😀"], { limit: 1 }, false],
  [["\uffff1"], { limit: 2 }, false],
  [[], { limit: 0 }, true],
  [[], { class: "Sea" }, true],
])("a listing of %j speaks only for its range %j", (ids, bounds, serializable) => {
  const made = ["\uffff1", "😀"].map((id) => record(id, [0, 1], creates(id)));
  expect(check([...made, record("r", [2, 3], lists(ids, bounds))])).toMatchObject({ serializable });
});

test("an object with no recorded creator may begin at any time, and ends only on record", () => {
  const [none, some] = [lists([]), lists(["old"])];
  expect(check([record("a", [0, 1], none), record("b", [2, 3], some)]).serializable).toBe(true);
  const vanished = [record("a", [0, 1], some), record("b", [4, 5], none)];
  expect(check(vanished).serializable).toBe(false);
  expect(check([...vanished, record("d", [2, 3], deletes("old"))]).serializable).toBe(true);
});

test("a record of release 0.1.0, which marks no deletion, makes no phantom", () => {
  const old = { reknit: 1, id: "old", start: 2, end: 3, reads: [] };
  const deletion = { ...old, writes: [{ object: "Seat/a@1", version: 2 }] };
  const records = [record("w", [0, 1], creates("a")), deletion, record("r", [4, 5], lists([]))];
  expect(check(records).serializable).toBe(true);
});

test("a listing that lacks what its own transaction read is a phantom with no cycle", () => {
  const verdict = check([record("r", [0, 1], { ...lists([]), reads: deletes("a").reads })]);
  expect(verdict).toMatchObject({ serializable: false, anomalies: [{ name: "phantom" }] });
});

/** Runs plans in turn. Each toggles an id, and lists a state that is `lag` commits old. */
function recordsOf(plans) {
  const states = [new Map()];
  return plans.map(({ toggles, lag, span }, at) => {
    const state = new Map(states.at(-1));
    const seen = lag === null ? {} : lists([...states[Math.max(at - lag, 0)].keys()].sort());
    const life = state.get(toggles);
    const change = toggles && (life === undefined ? creates(toggles, at) : deletes(toggles, life));
    if (toggles && !state.delete(toggles)) state.set(toggles, at);
    states.push(state);
    return record(`t${at}`, span, { ...seen, ...change });
  });
}

function runs(order) {
  const state = new Set<string>();
  return order.every(({ ranges, absent, writes }) => {
    const names = [...state].map((object) => object.split("@")[0]).sort();
    const isRight =
      ranges.every(({ ids }) => `${ids.map((id) => `Seat/${id}`)}` === `${names}`) &&
      absent.every((name) => !names.includes(name));
    return (
      isRight && writes.every((w) => (w.deleted ? state.delete(w.object) : state.add(w.object)))
    );
  });
}

test("agrees with trying every order", () => {
  const plan = fc.record({
    toggles: fc.constantFrom("a", "a", "b", "c", undefined),
    lag: fc.constantFrom(null, null, 0, 0, 1, 2, 3),
    span: fc.tuple(fc.nat(8), fc.nat(12)).map(([start, length]) => [start, start + length]),
  });
  const strict = (order) =>
    order.every((a, at) => order.slice(at).every((b) => b.end >= a.start)) && runs(order);
  const seen = new Set();
  const plans = fc.array(plan, { minLength: 1, maxLength: 6, size: "max" });
  const property = fc.property(plans, (each) => {
    const records = recordsOf(each);
    const verdict = check(records);
    const orders = permutations(records);
    expect(verdict.conflictSerializable).toBe(orders.some(runs));
    expect(verdict.strictSerializable).toBe(orders.some(strict));
    const order = verdict.serialOrder?.map((id) => records.find((one) => one.id === id));
    expect(order ? strict(order) : verdict.anomalies.length > 0).toBe(true);
    seen.add(verdict.anomalies[0]?.name);
  });
  fc.assert(property, { numRuns: 500, seed: 5 });
  expect([...seen]).toEqual(expect.arrayContaining([undefined, "phantom", "stale read"]));
});

test("orders 3,000 overlapping looks and changes, and finds one phantom among them", () => {
  const draws = fc.sample(fc.noBias(fc.tuple(fc.nat(39), fc.nat(8), fc.nat(8))), {
    numRuns: 3000,
    seed: 1,
  });
  const records = recordsOf(
    draws.map(([id, early, late], at) => ({
      toggles: id < 30 ? `s${id}` : undefined,
      lag: at % 3 ? null : 0,
      span: [at - early, at + late],
    })),
  );
  const order = check(records).serialOrder.map((id) => records[id.slice(1)]);
  expect(runs(order)).toBe(true);
  const rivals = ["x", "y"].map((id) =>
    record(id, [3000, 3001], { ...lists([], { prefix: "z" }), ...creates(`z${id}`) }),
  );
  expect(check([...records, ...rivals]).cycle).toEqual(["x", "y"]);
});

test.each([
  [{ absent: "Seat/a" }, /"absent" must be/],
  [{ ranges: [{ class: "Seat" }] }, /"ranges" must be/],
  [lists([], { limit: -1 }), /"ranges" must be/],
  [{ writes: [{ object: "x", version: 1, deleted: 1 }] }, /"deleted" must be/],
])("rejects a record with %j", (fields, message) => {
  expect(() => check([record("a", [0, 1], fields)])).toThrow(message);
});
