import { expect, test } from "vitest";
import { check, simulate } from "../src/index.js";
import { protocolNamed } from "../src/protocols/catalog.js";
import { Transcript } from "../src/protocols/transcript.js";
import { Calendar } from "../src/simulator/calendar.js";
import { Model } from "../src/simulator/model.js";
import { resolve } from "../src/simulator/parameters.js";
import { PRESETS } from "../src/simulator/presets.js";
import { Cpu, Disk } from "../src/simulator/servers.js";
import { runStudy } from "../src/simulator/study.js";
import { serializableProtocols } from "./protocol-names.js";

test.each([
  ["1", 10],
  ["2", 12],
  ["3", 12],
])("preset %s reproduces its %i published throughputs", (number, count) => {
  const runs = runStudy(PRESETS.get(number));
  const misses = runs.filter(({ throughput, margin, published }) => {
    const allowed = Math.max(0.05 * published.throughput, published.margin + margin);
    return Math.abs(throughput - published.throughput) > allowed;
  });
  expect([runs.length, misses]).toEqual([count, []]);
});

function audit(name) {
  const protocol = protocolNamed(name);
  const transcript = new Transcript(protocol.create().multiversion);
  const crowded = { dbSize: 24, granules: 12, largeMax: 8, largeWriteProb: 0.2, restartDelay: 300 };
  const model = new Model(protocol, resolve(crowded), transcript);
  while (model.calendar.now < 150_000) model.calendar.step();
  // Those still running have not been validated, so they count as aborted.
  const history = transcript.text();
  const ended = new Set(history.match(/(?<=[ca])\d+/g));
  const running = history.match(/(?<=b)\d+/g).filter((id) => !ended.has(id));
  return { ...model.totals(), ...check(`${history} ${running.map((id) => `a${id}`).join(" ")}`) };
}

test.each(serializableProtocols)("a crowded run of %s is serializable", (name) => {
  const result = audit(name);
  expect(result).toMatchObject({ serializable: true, anomalies: [] });
  expect(result.commits).toBeGreaterThan(100);
  if (/:|conservative|reconcile/.test(name)) expect(result.deadlocks).toBe(0);
});

test("a crowded run of snapshot isolation is not", () => {
  expect(audit("si").anomalies).toMatchObject([{ code: "G2-item" }]);
});

const updates = { smallProb: 1, smallWriteProb: 1, duration: 500 };

test("a lone terminal takes the sum of its service times", () => {
  const alone = { ...updates, terminals: 1, stagger: 0, outsideCall: 100, ccIo: 2 };
  const time = 45 + 2 * 45 + 100 + 2 * 10 + 4 * (2 + 1) + 2 * 35;
  for (const protocol of ["sv", "2pl", "2pl-conservative"]) {
    const result = simulate({ ...alone, protocol });
    expect(result.responseTime).toBeCloseTo(time);
    expect(result.throughput).toBeCloseTo(1000 / time, 2);
  }
});

test("urgent work preempts the shared CPU, and goes first in the disk's queue", () => {
  const calendar = new Calendar();
  const ends = {};
  for (const server of [new Cpu(calendar), new Disk(calendar)]) {
    const own = (ends[server.constructor.name] = {});
    server.use(10, false, () => (own.long = calendar.now));
    server.use(4, false, () => (own.short = calendar.now));
    calendar.after(2, () => server.use(3, true, () => (own.urgent = calendar.now)));
  }
  calendar.after(100, () => {});
  while (calendar.now < 100) calendar.step();
  expect(ends).toEqual({
    Cpu: { urgent: 5, short: 11, long: 17 },
    Disk: { long: 10, urgent: 13, short: 17 },
  });
});

test("a seed fixes the result, and the interval covers the mean of other seeds", () => {
  const run = (seed) => simulate({ protocol: "mvsv", duration: 400, seed });
  const runs = Array.from({ length: 20 }, (_, seed) => run(seed));
  expect(run(3)).toEqual(runs[3]);
  const mean = runs.reduce((sum, each) => sum + each.throughput, 0) / runs.length;
  const within = (share) => runs.filter((r) => Math.abs(r.throughput - mean) < share * r.margin);
  expect(within(1).length).toBeGreaterThanOrEqual(17);
  expect(within(0.25).length).toBeLessThan(17);
});

test("reconciliation pays where little of a slow transaction is stale", () => {
  const hot = { ...updates, granules: 1, outsideCall: 2000 };
  const run = (staleShare) => simulate({ ...hot, protocol: "reconcile", staleShare });
  const [little, all] = [run(0.05), run(1)];
  expect(little.restarts).toBe(0);
  expect(little.throughput).toBeGreaterThan(5 * simulate({ ...hot, protocol: "sv" }).throughput);
  // Wholly stale transactions reconcile one at a time, each for longer than its outside call.
  expect(all.throughput).toBeLessThan(1000 / hot.outsideCall);
});

const instant = { startupIo: 0, startupCpu: 0, objIo: 0, objCpu: 0, ccCpu: 0, stagger: 0 };

test.each([
  [{ smallProb: 1.5 }, /--small-prob must be a number from 0 to 1, not 1.5/],
  [{ terminals: 2.5 }, /--terminals must be a whole number/],
  [{ seed: NaN }, /--seed must be/],
  [{ dbSize: 50 }, /--large-max \(60\) must not exceed --db-size \(50\)/],
  [{ granules: 20_000 }, /--granules \(20000\) must not exceed/],
  [{ largeMin: 70 }, /--large-min \(70\) must not exceed/],
  [{ dbsize: 5 }, /no option "dbsize"/],
  [{ duration: 1e8 }, /try --duration \d+/],
  [{ ...instant, largeMax: 1, smallSize: 1 }, /raise the service times/],
])("rejects %j", (options, message) => {
  expect(() => simulate(options)).toThrow(message);
});
