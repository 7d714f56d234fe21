import { fork } from "node:child_process";
import { createHash } from "node:crypto";
import { on } from "node:events";
import type { Fault } from "./client.js";
import { loadProduct, type Product } from "./product.js";
import { Trial } from "./trial.js";

export interface Search {
  readonly seed: number;
  readonly count: number;
  readonly jobs: number;
  readonly failures: number;
  readonly trace: boolean;
}

interface Report {
  readonly seed: number;
  readonly trace: string;
  readonly faults: readonly Fault[];
  readonly counts: readonly [string, number][];
}

/** The variable that gives a forked process its number. */
export const SHARE = "REKNIT_SIMULATION_SHARE";
/** One seed in so many is run twice, to see that it replays. */
const REPLAYED = 50;

export async function runSeed(product: Product, seed: number): Promise<Trial> {
  const trial = new Trial(product, seed);
  await trial.run();
  return trial;
}

/** Prints what it finds, and resolves to whether that was nothing. */
export async function search(options: Search): Promise<boolean> {
  const totals = new Map<string, number>();
  const digest = createHash("sha256");
  let [done, failed] = [0, 0];
  for await (const { seed, trace, faults, counts } of reports(options)) {
    digest.update(trace);
    for (const [what, count] of counts) totals.set(what, (totals.get(what) ?? 0) + count);
    if (options.trace) console.log(trace);
    for (const { kind, detail } of faults.slice(0, 3))
      console.log(`Seed ${seed}: ${kind}: ${detail}`);
    if (++done % 1000 === 0) console.error(`${done} seeds`);
    if (faults.length > 0 && ++failed === options.failures) break;
  }
  for (const [what, count] of [...totals].sort()) console.log(`${what.padEnd(28)}${count}`);
  console.log(
    `${failed} of ${done} seeds failed. Trace digest: ${digest.digest("hex").slice(0, 16)}`,
  );
  return failed === 0;
}

/** The processes take the seeds in turn, so the reports are in order however many there are. */
async function* reports({ seed, count, jobs }: Search): AsyncGenerator<Report> {
  const workers = Array.from({ length: Math.min(jobs, count) }, (_, share) => {
    const env = { ...process.env, [SHARE]: String(share) };
    const child = fork(process.argv[1]!, process.argv.slice(2), { env });
    return { child, messages: on(child, "message", { close: ["disconnect"] }) };
  });
  try {
    for (let at = 0; at < count; at++) {
      const { value } = await workers[at % jobs]!.messages.next();
      if (!value) throw new Error(`A process died at seed ${seed + at}.`);
      yield value[0] as Report;
    }
  } finally {
    for (const { child } of workers) if (child.connected) child.disconnect();
  }
}

/** Runs one process's share of the seeds, for as long as its reports are wanted. */
export async function work({ seed: first, count, jobs }: Search, share: number): Promise<void> {
  const product = await loadProduct();
  for (let seed = first + share; seed < first + count && process.connected; seed += jobs) {
    const { world, faults, counts } = await runSeed(product, seed);
    const trace = world.trace.join("\n");
    const again = seed % REPLAYED === 0 ? (await runSeed(product, seed)).world.trace : world.trace;
    if (again.join("\n") !== trace) {
      const at = world.trace.findIndex((line, n) => line !== again[n]);
      faults.push({ kind: "no replay", detail: `${world.trace[at]} became ${again[at]}` });
    }
    const report: Report = { seed, trace, faults, counts: [...counts] };
    await new Promise((sent) => process.send?.(report, sent));
  }
}
