import fc from "fast-check";
import { expect, test } from "vitest";
import { check } from "../src/index.js";
import { permutations } from "./permutations.js";

const append = (key, element) => ["append", key, element];
const read = (key, ...list) => ["r", key, list];
const indexed = (entries) => entries.map((entry, index) => ({ index, ...entry }));
const invoke = ({ value }, process) => ({
  process,
  type: "invoke",
  value: value.map(([verb, key, argument]) => [verb, key, verb === "r" ? null : argument]),
});
const ok = (...value) => ({ type: "ok", value });
const concurrent = (...ends) =>
  indexed([...ends.map(invoke), ...ends.map((end, process) => ({ process, ...end }))]);
const sequential = (...ends) =>
  indexed(ends.flatMap((end, process) => [invoke(end, process), { process, ...end }]));

test("orders transactions by what they read, and passes over the nemesis", () => {
  const history = concurrent(ok(read(1, 7), append(1, 8)), ok(["r", 1, null], append(1, 7)));
  history.push({ index: 9, process: "nemesis", type: "info", f: "kill", value: "n1" });
  expect(check(JSON.stringify(history))).toMatchObject({
    format: "jepsen",
    serialOrder: ["T3", "T2"],
  });
});

test.each([
  ["lost update", [ok(read(1), append(1, 1)), ok(read(1), append(1, 2))]],
  ["write skew", [ok(read(1), append(2, 1)), ok(read(2), append(1, 1))]],
  ["read skew", [ok(append(1, 1), append(2, 1)), ok(read(1), read(2, 1))]],
  ["aborted read", [{ type: "fail", value: [append(1, 1)] }, ok(read(1, 1))]],
  ["intermediate read", [ok(append(1, 1), append(1, 2)), ok(read(1, 1))]],
  ["garbage read", [ok(read(1, 9))]],
  ["duplicate element", [ok(append(1, 1)), ok(read(1, 1, 1))]],
  ["reordered appends", [ok(append(1, 1), append(1, 2)), ok(read(1, 2))]],
  ["internal inconsistency", [ok(append(1, 1), read(1))]],
  ["internal inconsistency", [ok(read(1, 1), append(1, 1))]],
  ["incompatible order", [ok(append(1, 1), read(1, 1)), ok(append(1, 2), read(1, 2))]],
])("finds %s", (name, ends) => {
  const verdict = check(concurrent(...ends));
  expect([verdict.conflictSerializable, verdict.anomalies[0].name]).toEqual([false, name]);
});

test("real-time order follows the indexes, not the place in the file", () => {
  const ends = [ok(append(1, 1)), ok(read(1))];
  expect(check(concurrent(...ends)).serializable).toBe(true);
  expect(check(sequential(...ends).reverse()).anomalies).toMatchObject([{ name: "stale read" }]);
});

test("an unknown outcome counts only if it was seen, and may take effect late", () => {
  const unknown = { type: "info", value: [append(1, 1), append(2, 1)] };
  expect(check(sequential(unknown, ok(read(1)))).serialOrder).toEqual(["T3"]);
  const late = sequential(unknown, ok(read(1)), ok(read(1, 1)));
  expect(check(late).serialOrder).toEqual(["T3", "T1", "T5"]);
  expect(check(late.toSpliced(1, 1)).serialOrder).toEqual(["T3", "T0", "T5"]);
  expect(check(sequential(unknown, ok(read(1, 1), read(2)))).serializable).toBe(false);
});

test("agrees with trying every order", () => {
  const step = fc.record({ key: fc.nat(1), write: fc.boolean(), slip: fc.nat(5) });
  const steps = fc.array(step, { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.array(steps, { minLength: 1, maxLength: 4 }), (plans) => {
    // Run serially, then let some reads see a shorter or a longer list than they should.
    const lists = [[], []];
    let next = 0;
    const ran = plans.map((plan) => plan.map((each) => ({ ...each, element: ++next })));
    for (const { key, write, element } of ran.flat()) if (write) lists[key].push(element);
    const lengths = [0, 0];
    const perform = ({ key, write, element, slip }) => {
      if (write) lengths[key]++;
      const length = Math.max(0, lengths[key] + ([-2, -1, 1][slip] ?? 0));
      return write ? append(key, element) : read(key, ...lists[key].slice(0, length));
    };
    const ends = ran.map((plan) => ok(...plan.map(perform)));
    const runs = (order) => {
      const state = [[], []];
      return order
        .flatMap((end) => end.value)
        .every(([verb, key, x]) =>
          verb === "r" ? `${state[key]}` === `${x}` : state[key].push(x),
        );
    };
    expect(check(concurrent(...ends)).serializable).toBe(permutations(ends).some(runs));
    expect(check(sequential(...ends)).serializable).toBe(runs(ends));
  });
  fc.assert(property, { numRuns: 2000, seed: 4 });
});

test.each([
  [[{ process: 0, type: "done", value: [] }], /"type" must be/],
  [[{ type: "ok", value: [] }], /"process" must be/],
  [[{ process: 0, ...ok(["w", 1, 1]) }], /operation 1 of "value"/],
  [concurrent(ok(append(1, 1)), ok(append(1, 1))), /record 4: 1 is appended to key 1 twice/],
  [[invoke(ok(), 0), invoke(ok(), 0)], /has not completed/],
])("rejects a malformed history (%#)", (history, message) => {
  expect(() => check(history)).toThrow(message);
});
