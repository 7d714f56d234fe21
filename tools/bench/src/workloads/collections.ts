import assert from "node:assert/strict";
import { Log, OVERHANG, Scoreboard } from "../models/collections.js";
import type { Contender, Engine, Workload } from "../workload.js";
import { reknit } from "./reknit.js";
import { anyOf } from "./shows.js";

const ENGINES = { memory: "in memory", sqlite: "on SQLite", postgres: "on PostgreSQL" };

function scoring(size: number): Contender {
  return reknit(async (base, { reopen }) => {
    const board = await base.create(Scoreboard, "board", size);
    const expected = new Array<number>(size).fill(0);
    return {
      call() {
        const player = anyOf(size);
        expected[player]!++;
        return board.score(`player ${player}`);
      },
      async check() {
        const fresh = await reopen();
        const { scores } = await fresh.read(fresh.ref(Scoreboard, "board"));
        assert.deepEqual([...scores.values()], expected);
      },
    };
  });
}

function appending(size: number): Contender {
  return reknit(async (base, { reopen }) => {
    const log = await base.create(Log, "log", size);
    let entry = 0;
    return {
      call: () => log.append(entry++),
      async check({ commits }) {
        const fresh = await reopen();
        const { entries } = await fresh.read(fresh.ref(Log, "log"));
        const length = commits % OVERHANG;
        const pushed = Array.from({ length }, (_, at) => commits - length + at);
        assert.deepEqual(entries, [...new Array<number>(size).fill(0), ...pushed]);
      },
    };
  });
}

function bySize(name: string, what: string, contender: (size: number) => Contender): Workload[] {
  return Object.entries(ENGINES).map(([engine, where]) => ({
    name: `${name}-${engine}`,
    title: `${what}, ${where}, one caller`,
    engine: engine as Engine,
    callers: 1,
    contenders: [100_000, 1000].map((size) => ({
      ...contender(size),
      name: `Reknit, ${size.toLocaleString("en")} entries`,
    })),
  }));
}

export const collections: Workload[] = [
  ...bySize("map", "One key of a Map", scoring),
  ...bySize("array", "One push onto an array", appending),
];
