import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check } from "../src/index.js";
import { permutations } from "./permutations.js";

const names = (verdict) => verdict.anomalies.map((anomaly) => anomaly.name);

describe("the textbook's exercises", () => {
  test.each([
    ["20.22 a", "r1(X); r3(X); w1(X); r2(X); w3(X);", null],
    ["20.22 b", "r1(X); r3(X); w3(X); w1(X); r2(X);", null],
    ["20.22 c", "r3(X); r2(X); w3(X); r1(X); w1(X);", ["T2", "T3", "T1"]],
    ["20.22 d", "r3(X); r2(X); r1(X); w3(X); w1(X);", null],
    ["20.23 S1", "r1(X) r2(Z) r1(Z) r3(X) r3(Y) w1(X) w3(Y) r2(Y) w2(Z) w2(Y)", ["T3", "T1", "T2"]],
    ["20.23 S2", "r1(X) r2(Z) r3(X) r1(Z) r2(Y) r3(Y) w1(X) w2(Z) w3(Y) w2(Y)", null],
  ])("%s", (_, schedule, serialOrder) => {
    const serializable = serialOrder !== null;
    expect(check(schedule)).toMatchObject({ conflictSerializable: serializable, serialOrder });
  });

  test.each([
    ["r1(X) r2(Z) r1(Z) r3(X) r3(Y) w1(X) c1 w3(Y) c3 r2(Y) w2(Z) w2(Y) c2", "strict"],
    ["r1(X) r2(Z) r1(Z) r3(X) r3(Y) w1(X) w3(Y) r2(Y) w2(Z) w2(Y) c1 c2 c3", "nonrecoverable"],
    ["r1(X) r2(Z) r3(X) r1(Z) r2(Y) r3(Y) w1(X) c1 w2(Z) w3(Y) w2(Y) c3 c2", "cascadeless"],
  ])("20.24: %s is %s", (schedule, recoverability) => {
    expect(check(schedule).recoverability).toBe(recoverability);
  });
});

describe("the textbook's worked schedules", () => {
  test.each([
    ["Sa", "r1(X) r2(X) w1(X) r1(Y) w2(X) c2 w1(Y) c1", false, "cascadeless"],
    ["Sb", "r1(X) w1(X) r2(X) w2(X) r1(Y) a1", true, "recoverable"],
    ["Sc", "r1(X) w1(X) r2(X) r1(Y) w2(X) c2 a1", true, "nonrecoverable"],
    ["Sd", "r1(X) w1(X) r2(X) r1(Y) w2(X) w1(Y) c1 c2", true, "recoverable"],
    ["Se", "r1(X) w1(X) r2(X) r1(Y) w2(X) w1(Y) a1 a2", true, "recoverable"],
    ["Sf", "w1(X, 5) w2(X, 8) a1", true, "cascadeless"],
    ["Sh", "r1(X) w1(X) r2(Y) w2(Y) r1(Y) w1(Y) r2(X) w2(X)", false, "recoverable"],
  ])("%s", (_, schedule, serializable, recoverability) => {
    expect(check(schedule)).toMatchObject({ serializable, recoverability });
  });

  test("Sg is view serializable only", () => {
    expect(check("r1(X); w2(X); w1(X); w3(X); c1; c2; c3;")).toMatchObject({
      serializable: false,
      conflictSerializable: false,
      viewSerializable: true,
      serialOrder: null,
      viewOrder: ["T1", "T2", "T3"],
      cycle: ["T1", "T2"],
    });
  });

  test("schedules E and F of Figure 20.8", () => {
    const e = "r2(Z) r2(Y) w2(Y) r3(Y) r3(Z) r1(X) w1(X) w3(Y) w3(Z) r2(X) r1(Y) w1(Y) w2(X)";
    const f = "r3(Y) r3(Z) r1(X) w1(X) w3(Y) w3(Z) r2(Z) r1(Y) w1(Y) r2(Y) w2(Y) r2(X) w2(X)";
    expect(check(e).cycle).toEqual(["T1", "T2"]);
    expect(check(f).serialOrder).toEqual(["T3", "T1", "T2"]);
  });

  test("a read after an abort sees the write before", () => {
    expect(check("w1(X) c1 w2(X) a2 r3(X) c3").recoverability).toBe("strict");
    expect(check("w1(X) w2(X) a2 r3(X) c3 c1").recoverability).toBe("nonrecoverable");
  });
});

describe("multiversion schedules", () => {
  test("an old version saves the schedule that opens Muro's paper", () => {
    expect(check("W1[X]R2[X]W2[Y]R1[Y]").vSerializable).toBe(false);
    const verdict = check("W1[X]R2[X]W2[Y]R1[Y@0]");
    expect(verdict).toMatchObject({ vSerializable: true, serialOrder: ["T1", "T2"] });
  });

  test("Muro's Example 2.1 is not V-serializable", () => {
    const verdict = check("R1[X]R2[Z]W3[X]W1[Z]R3[Y]R3[Z@1]W4[X]R2[X@3]W3[Z]W2[Y]");
    expect(verdict).toMatchObject({ vSerializable: false, cycle: ["T2", "T3"] });
  });

  test("a serial log need not be one-copy serializable", () => {
    const verdict = check("w0[x0] w0[y0] c0 r1[x0] r1[y0] w1[x1] w1[y1] c1 r2[x0] r2[y1] c2");
    expect(verdict).toMatchObject({ oneCopySerializable: false, cycle: ["T1", "T2"] });
  });

  test("another version order makes a log of any size one-copy serializable", () => {
    const rest = Array.from({ length: 50 }, (_, at) => `w${at + 4}[z] c${at + 4}`).join(" ");
    const verdict = check(`r1[y0] w2[y2] w2[x2] c2 w1[x1] c1 r3[x2] c3 ${rest}`);
    expect(verdict).toMatchObject({ vSerializable: false, serializable: true, cycle: null });
    expect(verdict.serialOrder.slice(0, 3)).toEqual(["T1", "T2", "T3"]);
  });

  test("reading an aborted version is not serializable", () => {
    const verdict = check("w1[x1] r2[x1] a1 c2");
    expect([verdict.serializable, ...names(verdict)]).toEqual([false, "aborted read"]);
  });
});

test.each([
  ["r1(X) r2(X) w1(X) w2(X)", "lost update", "G-single"],
  ["r1(X) w2(X) c2 r1(X)", "non-repeatable read", "G-single"],
  ["r1(X) w2(X) w2(Y) c2 r1(Y)", "read skew", "G-single"],
  ["r1(X) r1(Y) r2(X) r2(Y) w1(X) w2(Y)", "write skew", "G2-item"],
  ["w1(X) w2(X) w2(Y) w1(Y)", "write cycle", "G0"],
  ["w1(X) r2(X) w2(Y) r1(Y)", "circular information flow", "G1c"],
  ["w1(X) r2(X) w1(X)", "intermediate read", "G1b"],
  ["w1(X) r2(X) c2 a1", "aborted read", "G1a"],
  ["r2(X) r2(Y) w1(Y) c1 r3(X) r3(Y) c3 w2(X) c2", "anti-dependency cycle", "G2-item"],
])("%s shows %s", (schedule, name, code) => {
  expect(check(schedule).anomalies[0]).toMatchObject({ name, code });
});

test("view serializability is exact for 20 transactions, and undecided only beyond", () => {
  const schedule = (size) =>
    Array.from({ length: size - 2 }, (_, at) => `w${at + 3}(Z)`).join(" ") +
    " w1(X) w2(X) w2(Y) w1(Y)";
  expect(check(schedule(20))).toMatchObject({ viewSerializable: false, oneCopySerializable: true });
  expect(check(schedule(21)).viewSerializable).toBe(null);
  const readers = Array.from({ length: 50 }, (_, at) => `r${at + 3}(Z)`).join(" ");
  expect(check(`${readers} r1(X) r2(X) w1(X) w2(X)`).viewSerializable).toBe(false);
});

describe("against the definitions, by brute force", () => {
  const operation = fc.record({
    write: fc.boolean(),
    by: fc.integer({ min: 1, max: 5 }),
    item: fc.constantFrom("x", "y", "z", "u"),
    pick: fc.nat(),
  });
  const schedules = fc.array(operation, { minLength: 1, maxLength: 14, size: "max" });
  const print = (o) => `${o.write ? "w" : "r"}${o.by}(${o.item}${o.version ?? ""})`;
  const numbers = (order) => order.map((name) => Number(name.slice(1)));
  const serial = (schedule, order) => order.flatMap((by) => schedule.filter((o) => o.by === by));
  const ordersOf = (schedule) => permutations([...new Set(schedule.map((o) => o.by))]);

  function execute(schedule) {
    const [last, saw] = [new Map(), new Map()];
    for (const o of schedule) {
      if (o.write) last.set(o.item, o);
      else saw.set(o, last.get(o.item));
    }
    return { last, saw };
  }
  const same = (a, b) => [...a].every(([key, value]) => b.get(key) === value);

  test("conflict serializability and the shortest cycle", () => {
    const property = fc.property(schedules, (schedule) => {
      const edges = new Set();
      schedule.forEach((a, at) => {
        for (const b of schedule.slice(at)) {
          if (a.by !== b.by && a.item === b.item && (a.write || b.write)) {
            edges.add(`${a.by}>${b.by}`);
          }
        }
      });
      const isCycle = (c) => c.every((by, at) => edges.has(`${by}>${c[(at + 1) % c.length]}`));
      const prefixes = ordersOf(schedule).flatMap((o) => o.map((_, at) => o.slice(0, at + 1)));
      const girth = Math.min(...prefixes.filter(isCycle).map((cycle) => cycle.length));
      const verdict = check(schedule.map(print).join(" "));
      expect(verdict.conflictSerializable).toBe(girth === Infinity);
      if (verdict.cycle) {
        expect([verdict.cycle.length, isCycle(numbers(verdict.cycle))]).toEqual([girth, true]);
      } else {
        const order = numbers(verdict.serialOrder);
        const back = order.flatMap((a, at) => order.slice(0, at).map((b) => `${a}>${b}`));
        expect(back.filter((edge) => edges.has(edge))).toEqual([]);
      }
    });
    fc.assert(property, { numRuns: 1500, seed: 1 });
  });

  test.each([false, true])("view and one-copy serializability (versions: %s)", (versioned) => {
    const property = fc.property(schedules, (drawn) => {
      const schedule = drawn.map((o) => ({ ...o }));
      const { last, saw } = execute(schedule);
      schedule.forEach((read, at) => {
        if (!versioned || read.write) return;
        const writes = schedule.slice(0, at).filter((o) => o.write && o.item === read.item);
        const by = writes[read.pick % (writes.length + 1)]?.by ?? 0;
        read.version = `@${by}`;
        const source = writes.findLast((write) => write.by === by);
        saw.set(read, source);
      });
      const oneCopy = (order) => same(saw, execute(serial(schedule, order)).saw);
      const view = (order) => oneCopy(order) && same(last, execute(serial(schedule, order)).last);
      const verdict = check(schedule.map(print).join(" "));
      expect(verdict.oneCopySerializable).toBe(ordersOf(schedule).some(oneCopy));
      expect(verdict.viewSerializable).toBe(ordersOf(schedule).some(view));
      if (verdict.serialOrder) expect(oneCopy(numbers(verdict.serialOrder))).toBe(true);
      if (verdict.viewOrder) expect(view(numbers(verdict.viewOrder))).toBe(true);
    });
    fc.assert(property, { numRuns: 1500, seed: 2 });
  });
});

test.each([
  [100_000, -1],
  [10_000, 1],
])("finds the one cycle through %i transactions (direction %i)", (size, step) => {
  const all = Array.from({ length: size }, (_, at) => at);
  const reads = all.map((at) => `r${at + 1}(k${at}x)`);
  const writes = all.map((at) => `w${((at + step + size) % size) + 1}(k${at}x)`);
  const verdict = check([...reads, ...writes].join(" "));
  expect([verdict.cycle.length, verdict.cycleIsShortest]).toEqual([size, true]);
});
