// Each contender has a process to itself. On Node 20 the first use of AsyncLocalStorage slows every
// promise in a process, and a peer must not pay for Reknit's.
import { beacons } from "./beacons.js";
import { drainRound } from "./drain.js";
import { endure, populate } from "./growth.js";
import { playRound, type Timing } from "./round.js";
import { scale } from "./scale.js";
import { shop } from "./shop.js";
import type { Place, Queue, Subject, Totals, Workload } from "./workload.js";

export type Commands = ReturnType<typeof commandsFor>;

/** Carries out the parent process's commands, one at a time. */
export function serve(workloads: readonly Workload[]): void {
  const commands = commandsFor(workloads);
  process.on("disconnect", () => process.exit());
  process.on("message", async ([name, ...args]: [keyof Commands, ...unknown[]]) => {
    try {
      process.send?.({ value: await Reflect.apply(commands[name], undefined, args) });
    } catch (error) {
      process.send?.({ failure: error instanceof Error ? error.stack : String(error) });
    }
  });
}

function commandsFor(workloads: readonly Workload[]) {
  let subject: Subject | Queue;
  return {
    /** The workloads without their functions. */
    describe: (): Workload[] => JSON.parse(JSON.stringify(workloads)),
    async start(workload: string, contender: string, place: Place): Promise<void> {
      const { contenders } = workloads.find(({ name }) => name === workload)!;
      subject = await contenders.find(({ name }) => name === contender)!.start(place);
    },
    tune: (value: number, knob: string) => subject.tune?.(value, knob),
    play: (callers: number, timing: Timing) =>
      "call" in subject ? playRound(subject, callers, timing) : drainRound(subject, timing),
    check: (totals: Totals) => subject.check(totals),
    peakMemory: (): number => process.resourceUsage().maxRSS * 1024,
    endure,
    populate,
    ...shop,
    ...beacons,
    ...scale,
  };
}
