// A process that tries methods and sends its parent what it saw. Under Reknit's loader it races
// them against a rival. Under tsx, which leaves the classes as they are, it runs them serially.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { open } from "reknit";
import { Ledger, world } from "../world/ledger.js";

const timeout = 5_000;

/** Errors that no caller got. Each would have ended a user's process. */
let strays = [];
process.on("uncaughtException", (error) => strays.push(String(error?.stack ?? error)));

function asText(value, services = {}) {
  return JSON.stringify(value, (key, item) => {
    if (Object.hasOwn(services, key)) return item === services[key] ? key : "another service";
    if (item instanceof Map || item instanceof Set) return [...item];
    return item === undefined || Number.isNaN(item) ? String(item) : item;
  });
}

async function outcomeOf(module, subject, method) {
  try {
    const given = module.argumentsFor?.[method]?.() ?? ["ink"];
    return `returned ${asText(await subject[method](...given))}`;
  } catch (error) {
    return `threw ${error.code ?? error.name}: ${error.message}`;
  }
}

/** Runs `play` in a new world, and adds what that world saw. */
async function observe(play) {
  for (const reset of world.reset) await reset();
  const ledger = (world.ledger = new Ledger());
  strays = [];
  const seen = await play(ledger);
  await new Promise(setImmediate);
  for (const inspect of world.inspect) await inspect();
  return { ...seen, requests: ledger.requests, notes: ledger.notes, strays };
}

function serially(module, method, { rivalFirst }) {
  return observe(async () => {
    const subject = new module.Subject(...Object.values(module.services ?? {}));
    if (rivalFirst) await subject.rival();
    const outcome = await outcomeOf(module, subject, method);
    if (!rivalFirst) await subject.rival();
    return { outcome, state: asText({ ...subject }, module.services) };
  });
}

function raced(module, method, store) {
  return observe(async (ledger) => {
    const { Subject, services } = module;
    const base = await open({ timeout, store, ...(services && { services }) });
    try {
      const subject = await base.create(Subject, method, ...Object.values(services ?? {}));
      const repeats = [];
      const commits = [];
      base.on("commit", (event) => commits.push(event));
      base.on("repeat", (event) => repeats.push(event));

      const held = ledger.hold();
      const pending = outcomeOf(module, subject, method);
      const release = await Promise.race([held, pending]);
      if (typeof release !== "function") throw new Error(`No request was made: it ${release}`);
      const rival = subject.rival();
      // Only `atMostOnce` may keep the rival waiting. Then the gate must open without it.
      await Promise.race([rival, ...(module.mayHoldBackWriters ? [sleep(200)] : [])]);
      release();
      const [outcome] = await Promise.all([pending, rival]);

      const state = asText(await base.read(subject), services);
      const order = commits.map((event) => event.method.split(".")[1]);
      const conflict = commits[order.indexOf(method)]?.outcome;
      return { outcome, state, repeats, conflict, rivalFirst: order[0] !== method };
    } finally {
      await base.close();
    }
  });
}

async function tryMethod(file, method, { mode, store }) {
  const module = await import(file);
  if (mode === "raced") {
    const sqlite = store === "sqlite" && (await import("reknit/sqlite")).sqlite;
    return raced(module, method, sqlite ? sqlite(":memory:") : undefined);
  }
  return {
    before: await serially(module, method, { rivalFirst: false }),
    after: await serially(module, method, { rivalFirst: true }),
  };
}

process.send("ready");
const [{ methods, ...options }] = await once(process, "message");
for (const { file, method } of methods) {
  const failure = (error) => ({ failure: String(error?.message ?? error) });
  const result = await tryMethod(file, method, options).catch(failure);
  await new Promise((resolve) => process.send(result, resolve));
}
process.exit();
