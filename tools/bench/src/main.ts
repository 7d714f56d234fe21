import os from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { Arena } from "./arena.js";
import { measureBursts } from "./burst.js";
import { measureDelays } from "./delays.js";
import type { Stretch } from "./growth.js";
import { type Pace, playMatch } from "./match.js";
import type { Figures, Growth } from "./report/figures.js";
import { publish } from "./report/page.js";
import { burstTable, delayTable, growthTables, resultTable, scaleTable } from "./report/tables.js";
import { measureScales } from "./scales.js";

const USAGE = `pnpm bench [options] [workload...]

A workload is a name, or the start of some: "postgres" runs postgres-64 and the rest.

  --list          Name the workloads
  --quick         Short rounds, for a rough figure
  --profile DIR   Leave a CPU profile of each process in DIR
  --publish       Write the figures and charts into docs/performance.md`;

const FULL: Pace = { rounds: 5, ramp: 100, window: 800, warmUp: 20_000 };
const POINT: Pace = { rounds: 3, ramp: 150, window: 500, warmUp: 1000 };
const QUICK: Pace = { rounds: 1, ramp: 50, window: 300, warmUp: 600 };

function refuse(message: string): never {
  console.error(`${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const flag = { type: "boolean" } as const;
  try {
    return parseArgs({
      allowPositionals: true,
      options: { help: flag, list: flag, quick: flag, publish: flag, profile: { type: "string" } },
    });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

async function measureGrowth(arena: Arena, scale: number): Promise<Growth> {
  const players = [arena.spawn(true), arena.spawn(true), arena.spawn(true)] as const;
  try {
    const commits = await players[0].run("endure", 10_000_000 * scale);
    const objects: Stretch[] = [
      await players[1].run("populate", 100_000 * scale),
      await players[2].run("populate", 1_000_000 * scale),
    ];
    return { commits, objects };
  } finally {
    await Promise.all(players.map((player) => player.stop()));
  }
}

function describeMachine(): string {
  const memory = `${Math.round(os.totalmem() / 2 ** 30)} GiB`;
  const cores = `${os.cpus()[0]?.model.trim()}, ${os.availableParallelism()} cores`;
  return `${cores}, ${memory}, ${os.type()}, Node ${process.versions.node}`;
}

async function run(arena: Arena): Promise<void> {
  const scout = arena.spawn();
  const workloads = await scout.run("describe").finally(() => scout.stop());
  const growth = { name: "growth", title: "Ten million commits, and ten times the objects" };
  const burst = { name: "burst", title: "One change of price under many calls in flight" };
  const scale = {
    name: "scale",
    title: "A million objects in a database: create, list, index and find",
  };
  const delay = {
    name: "delay",
    title: "From a commit to a watcher, or a job, in another process",
  };
  const all = [...workloads, burst, growth, delay, scale];
  if (options.list) return all.forEach(({ name, title }) => console.log(name.padEnd(24), title));

  const matches = (name: string, filter: string) => `${name}-`.startsWith(`${filter}-`);
  const unknown = filters.find((filter) => !all.some(({ name }) => matches(name, filter)));
  if (unknown !== undefined) throw new Error(`No workload is named ${unknown}. Try --list.`);
  const isWanted = ({ name }: { name: string }) =>
    filters.length === 0 || filters.some((filter) => matches(name, filter));

  const figures: Figures = { machine: describeMachine(), results: [] };
  console.log(`${figures.machine}. Load average ${os.loadavg()[0]?.toFixed(1)}.`);
  for (const workload of workloads.filter(isWanted)) {
    const pace = options.quick ? QUICK : workload.isPoint ? POINT : FULL;
    const result = await playMatch(arena, workload, pace);
    figures.results.push(result);
    console.log(`\n${workload.name}: ${workload.title}\n${resultTable(result)}`);
  }
  if (isWanted(burst)) {
    figures.bursts = await measureBursts(arena, (options.quick ? QUICK : FULL).rounds);
    console.log(`\n${burst.name}: ${burst.title}\n${burstTable(figures.bursts)}`);
  }
  if (isWanted(growth)) {
    figures.growth = await measureGrowth(arena, options.quick ? 0.02 : 1);
    console.log(`\n${growth.name}: ${growth.title}\n${growthTables(figures.growth)}`);
  }
  if (isWanted(delay)) {
    figures.delays = await measureDelays(arena, options.quick ? 100 : 500);
    console.log(`\n${delay.name}: ${delay.title}\n${delayTable(figures.delays)}`);
  }
  if (isWanted(scale)) {
    figures.scales = await measureScales(arena, options.quick ? 0.05 : 1);
    console.log(`\n${scale.name}: ${scale.title}\n${scaleTable(figures.scales)}`);
  }
  if (options.publish) await publish(figures, workloads);
}

const { values: options, positionals: filters } = readArguments();
if (options.publish && (options.quick || options.profile)) {
  refuse("--publish takes full rounds without a profiler.");
}
if (options.help) console.log(USAGE);
else {
  const entry = join(import.meta.dirname, "entry.ts");
  const arena = await Arena.build(entry, options.profile && resolve(options.profile));
  try {
    await run(arena);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  } finally {
    await arena.close();
  }
}
