// A timer keeps the async context that it was started in, for as long as it is pending.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, onTestFinished, test } from "vitest";
import { stage } from "../support/race.js";

setFlagsFromString("--expose-gc");
const gc = runInNewContext("gc");

const source = `
  export const answers = [], timers = [];
  const nothing = () => {};
  const expireLater = () => void timers.push(setTimeout(nothing, 3_600_000));
  const download = async () => {
    const answer = new (class Response {})();
    answers.push(new WeakRef(answer));
    expireLater();
    return answer;
  };

  @versioned
  export class Report {
    loads = 0;
    touch() { this.loads++; }
    async load(fails) {
      await download();
      expireLater();
      await slow("load");
      this.loads++;
      if (fails) throw new Error("declined");
    }
  }`;

test.each([
  ["committed", false, false],
  ["was reconciled", true, false],
  ["failed", false, true],
])("a timer holds no answer of a transaction that %s", async (_, hasRival, fails) => {
  const { Report, base, hold, answers, timers } = await stage(source);
  onTestFinished(() => timers.forEach(clearTimeout));
  const report = await base.create(Report, "report");
  const parked = hold("load");
  const ended = report.load(fails).catch(() => {});
  const release = await parked;
  if (hasRival) await report.touch();
  release();
  await ended;
  await new Promise(setImmediate);
  gc();
  expect(answers.map((answer) => answer.deref())).toEqual([undefined]);
});
