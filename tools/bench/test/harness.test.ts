import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Arena } from "../src/arena.js";
import { playMatch } from "../src/match.js";
import { resultTable } from "../src/report/tables.js";

let arena: Arena;

beforeAll(async () => void (arena = await Arena.build(join(import.meta.dirname, "faulty.ts"))));
afterAll(() => arena.close());

async function play(name: string) {
  const scout = arena.spawn();
  const workloads = await scout.run("describe").finally(() => scout.stop());
  const workload = workloads.find((each) => each.name === name)!;
  return playMatch(arena, workload, { rounds: 2, ramp: 0, window: 30, warmUp: 30 });
}

test("every contender plays every round, is tuned, and ends in the right state", async () => {
  const result = await play("hot-64");
  expect(result.scores.map(({ rounds }) => rounds.length)).toEqual([2, 2, 2, 2, 2]);
  expect(resultTable(result)).toMatch(/\| Reknit .*\| Optimistic retry \(first pause \d+\)/s);
});

test.for([
  ["lost-sale", /No lock ended lost-sale in a wrong state.*sold/s],
  ["wrong-result", /wrong state.*tickets/s],
  ["lost-payment", /wrong state.*Condition 1:/s],
] as const)("%s fails the run", async ([name, message]) => {
  await expect(play(name)).rejects.toThrow(message);
});
