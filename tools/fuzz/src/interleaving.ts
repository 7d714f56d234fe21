// Runs a program's calls at once. Each answer from outside waits at a gate, and a seed picks which
// call starts or goes on next.
import { setImmediate, setTimeout } from "node:timers/promises";
import type { Random } from "../../../packages/lab/src/simulator/random.js";
import { type Base, perform, populate, stateOf } from "./calls.js";
import type { Call } from "./program.js";
import type { Specimen } from "./specimen.js";
import { type Trail, Witness } from "./witness.js";

export interface Actor {
  readonly call: Call;
  readonly witness: Witness;
  readonly gates: (() => void)[];
  /** The actors that had ended when it began. It must come after them in the serial order. */
  follows: readonly Actor[] | undefined;
}

export interface History {
  /** In the order in which they ended. */
  readonly actors: readonly Actor[];
  readonly state: string;
  /** The entries in the trail. */
  readonly notes: number;
  /** Which call started or went on, step by step. */
  readonly moves: readonly number[];
}

/** Timer ticks with nothing to let through, after which the calls are taken to hang. */
const PATIENCE = 4000;

/** The calls take the bases in turn. Gives nothing if they hang. */
export async function interleave(
  { program: { calls }, Compiled: Class, Trail }: Specimen,
  bases: readonly Base[],
  random: Random,
): Promise<History | undefined> {
  const baseOf = (at: number): Base => bases[at % bases.length] as Base;
  const choose = (count: number): number => random.integer(0, count - 1);
  await populate(baseOf(0), Class);
  const trail = await baseOf(0).create(Trail, "trail", 0);
  const actors = calls.map((call, at): Actor => {
    const gates: (() => void)[] = [];
    const witness = new Witness(
      () => new Promise((open) => gates.push(open)),
      baseOf(at).ref(Trail, "trail") as unknown as Trail,
    );
    return { call, witness, gates, follows: undefined };
  });
  const ended: Actor[] = [];
  const moves: number[] = [];
  const persistence = random.uniform();
  const lingerer = actors.find(({ call }) => !call.isAlone);

  let actor: Actor | undefined;
  for (let idle = 0; ; await (idle > 20 ? setTimeout(1) : setImmediate())) {
    const alone = actors.find((each) => each.call.isAlone && !ended.includes(each));
    // A call that has ended may have left a batch in a loader, which the next one waits behind.
    const free = alone ? [alone, ...(alone.follows && !alone.gates.length ? ended : [])] : actors;
    const ready = free.filter((each) => !each.follows || each.gates.length);
    if (ready.length === 0 && ended.length === actors.length) break;
    idle = ready.length === 0 ? idle + 1 : 0;
    if (idle > PATIENCE) return undefined;
    // The first call stays parked more often than not, until a rival has committed.
    const stays = actor && actor !== lingerer && ready.includes(actor);
    if (!stays || random.uniform() > persistence) actor = ready[choose(ready.length)];
    if (!actor) continue;

    const [mover, at] = [actor, actors.indexOf(actor)];
    moves.push(at);
    if (mover.follows) mover.gates.splice(choose(mover.gates.length), 1)[0]?.();
    else {
      mover.follows = [...ended];
      const ending = mover.witness.observe(() => perform(mover.call, baseOf(at), Class));
      void ending.then(() => ended.push(mover));
    }
  }
  const { entries } = (await baseOf(0).read(trail)) as { entries: number };
  return { actors: ended, state: await stateOf(baseOf(1), Class), notes: entries, moves };
}
