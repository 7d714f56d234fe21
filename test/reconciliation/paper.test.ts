// Graham and Barker's cases (section 4), with f committing while g runs.
import { describe, expect, test } from "vitest";
import { stage } from "../support/race.js";

const source = `
  @versioned
  export class Pair {
    a = 1;
    b = 2;
    c = 3;
    async move(from, to) {
      const value = from ? this[from] : 0;
      const step = await slow(from + ">" + to, 10);
      if (to) this[to] = value + step;
      return value;
    }
  }`;

async function overlap(f, g, options) {
  const { Pair, base, hold, counts, commits } = await stage(source, options);
  const pair = await base.create(Pair, "pair");
  const parked = hold();
  const second = pair.move(...g);
  const release = await parked;
  await pair.move(...f);
  release();
  const read = await second;
  const event = commits.at(-1);
  return { ...event, read, state: await base.read(pair), calls: counts[g.join(">")], base };
}

describe("the four reconciliation cases", () => {
  test("1: neither writes", async () => {
    expect(await overlap(["b", ""], ["a", ""])).toMatchObject({ outcome: "direct", read: 1 });
  });

  test("2: only the one that commits first writes, and the reader keeps its snapshot", async () => {
    const expected = { outcome: "direct", read: 1, calls: 1, state: { a: 12 } };
    expect(await overlap(["b", "a"], ["a", ""])).toMatchObject(expected);
  });

  test("3: only the one that commits second writes", async () => {
    expect(await overlap(["b", ""], ["a", "b"])).toMatchObject({
      outcome: "direct",
      state: { b: 11 },
    });
  });

  test("4: both write", async () => {
    const expected = { outcome: "simple", state: { a: 11, b: 12, c: 3 } };
    expect(await overlap(["a", "a"], ["b", "b"])).toMatchObject(expected);
  });
});

describe("the three intersection conditions", () => {
  test("the write sets meet: the later write stands", async () => {
    expect(await overlap(["a", "c"], ["b", "c"])).toMatchObject({
      outcome: "simple",
      state: { c: 12 },
    });
  });

  test("f read what g writes: commit order is already the serial order", async () => {
    const expected = { outcome: "simple", state: { a: 12, b: 13, c: 3 } };
    expect(await overlap(["b", "a"], ["c", "b"])).toMatchObject(expected);
  });

  test("f wrote what g read: complex reconciliation, around the outside call", async () => {
    expect(await overlap(["b", "a"], ["a", "c"])).toMatchObject({
      method: "Pair.move",
      outcome: "complex",
      stale: ["a"],
      stepsRerun: 1,
      stepsReused: 1,
      read: 12,
      calls: 1,
      state: { a: 12, c: 22 },
    });
  });
});

test("restarting reaches the same state, and pays for the call again", async () => {
  const result = await overlap(["b", "a"], ["a", "c"], { onConflict: "restart" });
  expect(result).toMatchObject({
    outcome: "restart",
    calls: 2,
    stepsReused: 0,
    state: { a: 12, c: 22 },
  });
  expect(result.base.stats()).toMatchObject({ direct: 2, restart: 1, complex: 0 });
});
