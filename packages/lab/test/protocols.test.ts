import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, replay } from "../src/index.js";
import { AlgorithmMV } from "../src/protocols/algorithm-mv.js";
import { Coordinator } from "../src/protocols/coordinator.js";
import { serializableProtocols } from "./protocol-names.js";

/** What was admitted, without the begins. */
const admitted = (schedule, protocol) => replay(schedule, protocol).history.replace(/b\d+ /g, "");

const step = fc.record({
  verb: fc.constantFrom(..."rrrrrrrwwwwwwcca"),
  by: fc.integer({ min: 1, max: 6 }),
  item: fc.constantFrom("x", "y", "z"),
});

/** Random schedules, with blind and repeated writes. Last, T9 reads what they left behind. */
const schedules = fc.array(step, { maxLength: 30, size: "max" }).map((steps) => {
  const ended = new Set();
  const operations = steps.flatMap(({ verb, by, item }) => {
    if (ended.has(by)) return [];
    if ("rw".includes(verb)) return `${verb}${by}(${item})`;
    ended.add(by);
    return `${verb}${by}`;
  });
  const open = new Set(steps.map(({ by }) => by).filter((by) => !ended.has(by)));
  return [...operations, ...[...open].map((by) => `c${by}`), "r9(x) r9(y) r9(z) c9"].join(" ");
});

const holds = (property) => fc.assert(fc.property(schedules, property), { numRuns: 300, seed: 5 });

describe("on random schedules", () => {
  test.each(serializableProtocols)("%s admits only serializable histories", (protocol) => {
    holds((schedule) => {
      const { history, committed, aborted, deadlocks } = replay(schedule, protocol);
      const verdict = check(history);
      expect(verdict).toMatchObject({ serializable: true, anomalies: [] });
      expect(verdict.recoverability).not.toBe("nonrecoverable");
      expect(committed).toContain("T9");
      expect(committed.length + aborted.length).toBe(new Set(schedule.match(/\d/g)).size);
      if (/strict|rigorous|sv|mv2pl|mixed|reconcile/.test(protocol)) {
        expect(verdict.recoverability).toBe("strict");
      }
      if (!/^(mv2pl|mixed|2pl(-strict|-rigorous)?)$/.test(protocol)) expect(deadlocks).toBe(0);
      if (!/mvto|thomas/.test(protocol)) expect(verdict.vSerializable).toBe(true);
    });
  });

  test("the two forms of serial validation commit the same transactions", () => {
    holds((schedule) => void expect(replay(schedule, "tsv")).toEqual(replay(schedule, "sv")));
  });

  test("reconciliation aborts only those that ask for it", () => {
    holds((schedule) => {
      const asked = (schedule.match(/a\d/g) ?? []).map((abort) => `T${abort[1]}`);
      expect(replay(schedule, "reconcile").aborted.sort()).toEqual(asked.sort());
    });
  });

  test.each(["mvsv", "mixed"])("%s never aborts a read-only transaction", (protocol) => {
    holds((schedule) => {
      for (const [, number] of replay(schedule, protocol).aborted) {
        expect(schedule).toMatch(new RegExp(`[wa]${number}`));
      }
    });
  });

  test("Algorithm MV admits every conflict-serializable schedule as it stands", () => {
    holds((schedule) => {
      const unaborted = schedule.replaceAll("a", "c");
      if (check(unaborted).serializable) expect(replay(unaborted, "mv").aborted).toEqual([]);
    });
  });

  test("the checker catches snapshot isolation, always by two anti-dependencies", () => {
    const codes = fc
      .sample(schedules, { numRuns: 1000, seed: 5 })
      .flatMap((schedule) => check(replay(schedule, "si").history).anomalies)
      .map((anomaly) => anomaly.code);
    expect(new Set(codes)).toEqual(new Set(["G2-item"]));
  });
});

test("snapshot isolation admits write skew, but no lost update", () => {
  const { history } = replay("r1(x) r1(y) r2(x) r2(y) w1(x) w2(y) c1 c2", "si");
  expect(check(history)).toMatchObject({
    serializable: false,
    anomalies: [{ name: "write skew" }],
  });
  expect(replay("r1(x) r2(x) w1(x) w2(x) c1 c2", "si").aborted).toEqual(["T2"]);
});

test.each([
  // A reader that an update overtakes.
  ["sv", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x) w2(x) w2(y) c2 r1(y) a1"],
  ["mvsv", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x@0) w2(x@2) w2(y@2) c2 r1(y@0) c1"],
  ["mixed", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x@0) w2(x@2) w2(y@2) c2 r1(y@0) c1"],
  ["mv2pl", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x@0) r1(y@0) c1 w2(x@2) w2(y@2) c2"],
  ["mvto", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x@0) w2(x@2) w2(y@2) c2 r1(y@0) c1"],
  ["to", "r1(x) w2(x) w2(y) c2 r1(y) c1", "r1(x) w2(x) w2(y) c2 a1"],
  // Only the stale read is repeated.
  ["reconcile", "r1(x) r1(y) w2(x) c2 w1(y) c1", "r1(y@0) w2(x@2) c2 r1(x@2) w1(y@1) c1"],
  // Late writes and dirty reads.
  ["mvto", "b1 r2(x) w1(x)", "r2(x@0) a1 c2"],
  ["to", "r1(x) w2(x) w1(x) w3(x)", "r1(x) w2(x) a1 w3(x) c2 c3"],
  ["to-thomas", "b1 w2(x) w1(x) c1 c2 r3(x)", "w2(x@2) w1(x@1) c1 c2 r3(x@2) c3"],
  ["to-thomas", "b1 w2(x) w1(x) c1 a2 r3(x)", "w2(x@2) w1(x@1) c1 a2 r3(x@1) c3"],
  ["to", "w1(x) r2(x) c2 a1", "w1(x) r2(x) a1 a2"],
  ["to-strict", "w1(x) r2(x) c2 a1", "w1(x) a1 r2(x) c2"],
  // When each form of locking lets go.
  ["2pl", "r1(x) w1(y) w2(x) r3(y) c1", "r1(x) w1(y) w2(x) r3(y) c1 c2 c3"],
  ["2pl-strict", "r1(x) w1(y) w2(x) r3(y) c1", "r1(x) w1(y) w2(x) c1 r3(y) c2 c3"],
  ["2pl-rigorous", "r1(x) w1(y) w2(x) r3(y) c1", "r1(x) w1(y) c1 w2(x) r3(y) c2 c3"],
  ["2pl", "r1(x) w2(x) w1(y)", "r1(x) w1(y) w2(x) c1 c2"],
  ["2pl-conservative", "r1(y) r2(x) w1(x) w2(y)", "r1(y) w1(x) r2(x) w2(y) c1 c2"],
  // A reader does not pass a waiting writer.
  ["2pl-rigorous", "r1(x) w2(x) r3(x)", "r1(x) c1 w2(x) c2 r3(x) c3"],
  // Muro's opening schedule, his commit condition, and a rejected write that cascades.
  ["mv", "W1[X]R2[X]W2[Y]R1[Y]", "w1(X@1) r2(X@1) w2(Y@2) r1(Y@0) c1 c2"],
  ["mv", "w1(x) r2(x) c2 w1(y) c1", "w1(x@1) r2(x@1) w1(y@1) c1 c2"],
  ["mv", "w1(x) r2(x) w2(y) r3(y) w1(y)", "w1(x@1) r2(x@1) w2(y@2) r3(y@2) a1 a2 a3"],
])("%s turns %s into %s", (protocol, schedule, history) => {
  expect(admitted(schedule, protocol)).toBe(history);
});

test.each([
  ["detection", [], [], ["T2"]],
  ["wait-die", [], ["T2"], ["T2"]],
  ["wound-wait", ["T2"], [], ["T2"]],
  ["no-wait", ["T1"], ["T2"], ["T1"]],
  ["cautious", [], [], ["T2"]],
])("whom %s aborts", (policy, olderAsks, youngerAsks, deadlock) => {
  const aborted = (schedule) => replay(schedule, `2pl-strict:${policy}`).aborted;
  expect(aborted("b1 w2(x) w1(x)")).toEqual(olderAsks);
  expect(aborted("w1(x) w2(x)")).toEqual(youngerAsks);
  expect(aborted("r1(y) r2(x) w1(x) w2(y)")).toEqual(deadlock);
});

test("cautious waiting does not wait for a transaction that is blocked", () => {
  expect(replay("w1(x) w2(y) w2(x) w3(y) w4(x)", "2pl-strict:cautious").aborted).toEqual(["T3"]);
});

test("Algorithm MV drops a version once the next one's writer is a source", () => {
  const scheduler = new AlgorithmMV();
  const coordinator = new Coordinator(scheduler);
  const start = (kind) => {
    const attempt = coordinator.attempt([{ kind, item: "x" }]);
    coordinator.submit(attempt, { kind: "begin" });
    coordinator.submit(attempt, attempt.plan[0]);
    return () => coordinator.submit(attempt, { kind: "commit" });
  };
  const writers = () => scheduler.versionsOf("x").map((version) => version.writer);
  const commitReader = start("read");
  start("write")();
  start("write")();
  expect(writers()).toEqual([0, 2, 3]);
  commitReader();
  expect(writers()).toEqual([3]);
});

test.each([
  ["r1(x)", "occ", /no protocol "occ"; choose from sv, /],
  ["r1(x)", "sv:wait-die", /2pl-rigorous take :detection/],
  ["r1(x@0)", "sv", /column 1: the protocol chooses the versions/],
  ["w0(x)", "sv", /number from 1/],
])("rejects %s under %s", (schedule, protocol, message) => {
  expect(() => replay(schedule, protocol)).toThrow(message);
});
