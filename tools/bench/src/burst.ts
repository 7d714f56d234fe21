// Many slow calls start at once, and one change of price outdates them all.
import assert from "node:assert/strict";
import type { Arena, Player } from "./arena.js";
import type { Engine } from "./workload.js";

export const BURST = { sales: 64, wait: 200 };
const [OLD_PRICE, NEW_PRICE] = [5, 6];
const SETTINGS: [Engine, processes: number][] = [
  ["memory", 1],
  ["sqlite", 1],
  ["sqlite", 4],
  ["postgres", 1],
  ["postgres", 4],
];

export interface Burst {
  readonly engine: Engine;
  readonly processes: number;
  /** For each round, the milliseconds until the last sale had ended: with no change, and with. */
  readonly calm: number[];
  readonly changed: number[];
  /** The most calls that any one sale made. */
  mostCalls: number;
}

export async function measureBursts(arena: Arena, rounds: number): Promise<Burst[]> {
  const bursts: Burst[] = [];
  for (const [engine, processes] of SETTINGS) {
    const burst: Burst = { engine, processes, calm: [], changed: [], mostCalls: 0 };
    const players = Array.from({ length: processes }, () => arena.spawn(true));
    try {
      const place = await arena.place(engine);
      for (const player of players) await player.run("openShop", place);
      await play(players, "warm-up");
      for (let round = 0; round < rounds; round++) {
        burst.calm.push((await play(players, `calm ${round}`)).time);
        const { time, calls } = await play(players, `changed ${round}`, NEW_PRICE);
        burst.changed.push(time);
        burst.mostCalls = Math.max(burst.mostCalls, ...calls);
      }
    } finally {
      await Promise.all(players.map((player) => player.stop()));
    }
    bursts.push(burst);
  }
  return bursts;
}

/** Each round has a product of its own, so that none profits from the conflicts of another. */
async function play(players: readonly Player[], id: string, newPrice?: number) {
  const { sales, wait } = BURST;
  const [first] = players;
  await first!.run("addProduct", id, OLD_PRICE);
  const sell = (player: Player) =>
    player.run("sell", id, sales / players.length, wait, player === first ? newPrice : undefined);
  const start = performance.now();
  const calls = (await Promise.all(players.map(sell))).flat();
  const time = performance.now() - start;
  assert.equal(await first!.run("revenueOf", id), sales * (newPrice ?? OLD_PRICE));
  return { time, calls };
}
