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
    for (const history of [concurrent(...ends), sequential(...ends)]) {
      const anonymous = history.map((entry) => ({ ...entry, process: undefined }));
      expect(check(anonymous).serializable).toBe(check(history).serializable);
    }
  });
  fc.assert(property, { numRuns: 2000, seed: 4 });
});

test.each([
  [[{ process: 0, type: "done", value: [] }], /"type" must be/],
  [[{ process: [], type: "ok", value: [] }], /"process" must be/],
  [[{ process: 0, ...ok(["r", 1, {}]) }], /operation 1 of "value"/],
  [concurrent(ok(append(1, 1)), ok(append(1, 1))), /record 4: 1 is appended to key 1 twice/],
  [[invoke(ok(), 0), invoke(ok(), 0)], /has not completed/],
])("rejects a malformed history (%#)", (history, message) => {
  expect(() => check(history)).toThrow(message);
});

const edn = [
  "{:type :invoke, :f :txn, :value [[:r :x nil] [:append :x 1]], :time 5, :process 0, :index 0}",
  "{:type :invoke, :f :txn, :value [[:r :x nil] [:append :x 2]], :time 6, :process 1, :index 1}",
  '{:type :info, :f :kill, :value [:isolated {"n1" #{"n2"}}], :process :nemesis, :index 2}',
  "{:type :ok, :f :txn, :value [[:r :x []] [:append :x 1]], :time 8, :process 0, :index 3}",
  "{:type :ok, :f :txn, :value [[:r :x nil] [:append :x 2]], :time 9, :process 1, :index 4}",
];
const remarks = String.raw`:error [:closed "a \"]\" ;" \( #object[Socket 0x1f "x"]], :at #inst "2024-01-01T00:00:00Z"`;

test.each([
  ["as Jepsen writes it", edn.join("\n")],
  ["in a vector", `; a lost update\r\n[${edn.join("\r\n ")}]\r\n`],
  ["in a list, indented", `(${edn.join("\n").replaceAll(", ", ",\n  ")})`],
  ["as records", edn.map((map) => `#jepsen.history.Op${map}`).join("\n")],
  ["with lists and symbols", edn.join("").replaceAll(":x []", "x ()")],
  ["with comments", `${edn.join(" ; {\n").replaceAll(", ", ";]\n")} #_{:type :done}`],
  ["with errors", edn.join("\n").replaceAll(":f ", `${remarks}, :f `)],
  ["without processes", edn.join("\n").replace(/:process \d/g, "")],
  ["without indexes", edn.join("\n").replace(/:index \d/g, "")],
])("reads EDN %s", (_, text) => {
  const verdict = check(text);
  expect(verdict).toEqual(check(edn.join("\n")));
  expect(verdict).toMatchObject({ cycle: ["T3", "T4"], anomalies: [{ name: "lost update" }] });
});

test("completions alone have no order in time", () => {
  const text = "{:type :ok :value [[:append 1 1]]} {:type :ok :value [[:r 1 []]]}";
  expect(check(text).serialOrder).toEqual(["T1", "T0"]);
});

test("without processes, equal requests get no order in time that they may not have had", () => {
  const [look, write] = [ok(read(1)), ok(append(1, 1))];
  const history = [invoke(look), invoke(write), write, invoke(look), ok(read(1, 1)), look];
  expect(check(history).serializable).toBe(true);
  expect(check([invoke(write), write, invoke(look), look]).serializable).toBe(false);
});

test.each([
  ["{:type :ok :value []}\n{:type :ok :value [[:r 1", /line 2, column 1: this bracket is never/],
  ["[{:type :ok :value []}", /line 1, column 1: this bracket is never/],
  ["{:type :ok :value [[:r 1 []]}", /column 29: expected "]"/],
  ["{:type :ok :value []}}", /column 22: expected a map/],
  ["{:type :ok :value []} INFO done", /expected a map, but found "INFO"/],
  ['{:type :ok :value [] :error "lost}', /column 29: this string never ends/],
  ['{:type :ok :value [] :error "\\q"}', /not valid EDN/],
  ["{:type :ok :value}", /"value" must be a list/],
  [
    "{:type :invoke :f :txn :value [[:r 1 nil]]}\n{:type :ok :value [[:w 1 2]]}",
    /line 2.*register workload is not supported/,
  ],
  [
    "{:type :invoke :f :read :value nil} {:type :invoke :f :cas :value [1 2]}",
    /read, cas operations is not supported/,
  ],
  [
    '[{"type":"invoke","f":"transfer","value":{"from":1},"process":0}]',
    /transfer operations is not supported; only list-append/,
  ],
])("refuses %j", (text, message) => {
  expect(() => check(text)).toThrow(message);
});
