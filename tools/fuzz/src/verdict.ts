// Judges a history: against the serial runs, and by how often its outside calls were made.
import { populate, stateOf, type Subject } from "./calls.js";
import type { Actor, History } from "./interleaving.js";
import { SerialBase } from "./serial.js";
import type { Witness } from "./witness.js";

export interface Fault {
  readonly kind: "build" | "difference" | "thrice" | "repeat" | "hold" | "leak" | "rejection";
  readonly detail: string;
}

/** Each actor's counterpart in a serial run. */
export type Serial = ReadonlyMap<Actor, Witness>;

/** Searches for a serial order that gives the same history, and keeps to real time. */
export async function serialize(history: History, Plain: Subject): Promise<Serial | Fault> {
  let nearest = { length: -1, detail: "" };
  const miss = (length: number, what: string, actual: string, serial: string): undefined => {
    const detail = `${what}\n  gave   ${actual}\n  serial ${serial}`;
    if (length > nearest.length) nearest = { length, detail };
  };

  async function extend(base: SerialBase, done: Serial): Promise<Serial | undefined> {
    if (done.size === history.actors.length) {
      const state = await stateOf(base, Plain);
      return state === history.state ? done : miss(done.size, "The state", history.state, state);
    }
    for (const actor of history.actors) {
      if (done.has(actor) || actor.follows?.some((earlier) => !done.has(earlier))) continue;
      const [next, witness] = await base.after(actor.call);
      const found =
        witness.account === actor.witness.account
          ? await extend(next, new Map(done).set(actor, witness))
          : miss(done.size, JSON.stringify(actor.call), actor.witness.account, witness.account);
      if (found) return found;
    }
    return undefined;
  }

  const base = new SerialBase(Plain);
  await populate(base, Plain);
  return (await extend(base, new Map())) ?? { kind: "difference", detail: nearest.detail };
}

/** The outside calls that were made more than `factor` times as often as any one run had to. */
export function excess(actual: Witness, serial: Witness, factor: number): string[] {
  const calls = new Set(actual.runs.flatMap((counts) => [...counts.keys()]));
  return [...calls].filter((call) => {
    const made = actual.runs.map((counts) => counts.get(call) ?? 0);
    const needed = Math.max(...made, serial.runs[0]?.get(call) ?? 0);
    return made.reduce((sum, count) => sum + count) > factor * needed;
  });
}

/**
 * The calls that are given only primitives and answer with data, so that the journal can always
 * keep them. Any other may be made a third time when a reconciliation starts over. That is counted.
 */
const KEEPABLE = /^(price|ask|fixed|risky|rates|label|makeRow|fetchRow|range|ticket|hold)/;

/** `isBounded` says that the call was on one object in memory, under reconciliation. */
export function countFault(actual: Witness, serial: Witness, isBounded: boolean): Fault | void {
  if ([...actual.holds.values()].some((releases) => releases !== 1)) {
    return { kind: "hold", detail: `Holds were released [${[...actual.holds.values()]}] times.` };
  }
  if (!isBounded) return;
  const thrice = excess(actual, serial, 2).find((call) => KEEPABLE.test(call));
  if (thrice) return { kind: "thrice", detail: `${thrice} was made more than twice.` };
  const repeat = excess(actual, serial, 1).find((call) => call.startsWith("fixed"));
  if (repeat) return { kind: "repeat", detail: `${repeat} needs no state, and was made again.` };
}
