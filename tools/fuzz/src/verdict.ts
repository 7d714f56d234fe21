// Judges a history against the serial runs of its calls.
import { populate, stateOf, type Subject } from "./calls.js";
import type { Actor, History } from "./interleaving.js";
import { SerialBase } from "./serial.js";
import type { Witness } from "./witness.js";

/** `journal` is `reconcile` with every procedure passed over. */
export type Policy = "reconcile" | "journal" | "restart";

export interface Fault {
  readonly kind:
    | ("build" | "difference" | "reopening" | "hang" | "rejection")
    | ("thrice" | "repeat" | "silence" | "refusal" | "hold")
    | ("trail" | "leak" | "garbage" | "clock");
  readonly detail: string;
  readonly policy?: Policy;
}

/** Each actor's counterpart in a serial run. */
export type Serial = ReadonlyMap<Actor, Witness>;

/** Searches for a serial order that gives the same history, and keeps to real time. */
export async function serialize(history: History, Plain: Subject): Promise<Serial | Fault> {
  let nearest = { length: -1, detail: "" };
  const miss = (length: number, what: string, actual: string, serial: string): undefined => {
    if (length <= nearest.length) return;
    const [gave, due] = excerpts(actual, serial);
    nearest = { length, detail: `${what}\n  gave   ${gave}\n  serial ${due}` };
  };
  const actors = history.actors.filter(({ witness }) => !witness.wasRefused);

  async function extend(base: SerialBase, done: Serial): Promise<Serial | undefined> {
    const left = actors.filter((actor) => !done.has(actor));
    if (left.length === 0) {
      const state = await stateOf(base, Plain);
      return state === history.state ? done : miss(done.size, "The state", history.state, state);
    }
    for (const actor of left) {
      if (actor.follows?.some((earlier) => left.includes(earlier))) continue;
      const [next, witness] = await base.after(actor.call);
      const found =
        witness.account === actor.witness.account
          ? await extend(next, new Map(done).set(actor, witness))
          : miss(done.size, actor.call.me, actor.witness.account, witness.account);
      if (found) return found;
    }
    return undefined;
  }

  const serial = await extend(await populated(Plain), new Map());
  return serial ?? { kind: "difference", detail: nearest.detail };
}

/** Plain runs of an actor's call, one on each state that stood while it was under way. */
export async function possibleRuns(
  { actors }: History,
  actor: Actor,
  Plain: Subject,
): Promise<Witness[]> {
  const runs: Witness[] = [];
  let base = await populated(Plain);
  for (const other of actors.slice(0, actors.indexOf(actor) + 1)) {
    if (!actor.follows?.includes(other)) runs.push((await base.after(actor.call))[1]);
    if (other !== actor && !other.witness.wasRefused) [base] = await base.after(other.call);
  }
  return runs;
}

async function populated(Plain: Subject): Promise<SerialBase> {
  const base = new SerialBase(Plain);
  await populate(base, Plain);
  return base;
}

/** The parts of two long texts around the first place where they differ. */
export function excerpts(one: string, other: string): string[] {
  const common = [...one].findIndex((_, at) => one[at] !== other[at]);
  const start = Math.max(0, (common < 0 ? one.length : common) - 120);
  return [one, other].map((text) => (start > 0 ? "..." : "") + text.slice(start, start + 240));
}
