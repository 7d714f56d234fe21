// One process's part in sending signals through a database, or in receiving them.
import { setTimeout as sleep } from "node:timers/promises";
import { later, type ObjectBase, open } from "reknit";
import { arrivals, Beacon, now } from "./models/beacon.js";
import type { Place } from "./workload.js";
import { storeAt } from "./workloads/reknit.js";

export type Medium = "watch" | "job";

/** On average. Random pauses keep the signals out of step with any polling. */
const PAUSE = 20;

let base: ObjectBase;

export const beacons = {
  async listen(place: Omit<Place, "isFirst">, medium: Medium, idle: number): Promise<void> {
    base = await open({ store: storeAt(place) });
    if (medium === "job") {
      await base.create(Beacon, "live");
      return void base.work();
    }
    const ids = ["live", ...Array.from({ length: idle }, (_, id) => `${id}`)];
    const all = await Promise.all(ids.map((id) => base.create(Beacon, id)));
    const watchers = all.map((beacon) => base.watch(() => beacon.count()));
    await Promise.all(watchers.map((watcher) => watcher.next()));
    // A result stands for every signal up to it.
    const follow = async (counts: AsyncIterable<number>): Promise<void> => {
      for await (const count of counts) while (arrivals.length < count) arrivals.push(now());
    };
    for (const watcher of watchers) void follow(watcher);
  },

  /** Gives the time at which each call began. */
  async signal(place: Omit<Place, "isFirst">, medium: Medium, count: number): Promise<number[]> {
    base = await open({ store: storeAt(place) });
    const beacon = base.ref(Beacon, "live");
    const times = [];
    for (let signal = 0; signal < count; signal++) {
      await sleep(2 * PAUSE * Math.random());
      times.push(now());
      await (medium === "job" ? later(beacon).receive(signal) : beacon.flash());
    }
    return times;
  },

  async arrivals(count: number): Promise<number[]> {
    while (Object.keys(arrivals).length < count) await sleep(PAUSE);
    return arrivals;
  },
};
