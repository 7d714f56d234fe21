// Puts one program through one interleaving, on both paths of reconciliation and under restart.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { Random } from "../../../packages/lab/src/simulator/random.js";
import { type Base, stateOf } from "./calls.js";
import { Figures } from "./figures.js";
import { type Actor, type History, interleave } from "./interleaving.js";
import { type Product, services } from "./product.js";
import { judgeRepeats, repeatsOf } from "./repeats.js";
import type { Specimen } from "./specimen.js";
import { excerpts, type Fault, type Policy, possibleRuns, serialize } from "./verdict.js";
import { Witness } from "./witness.js";
import { emptyQueues } from "./world/queues.js";

export interface Rig {
  readonly product: Product;
  readonly store: "memory" | "sqlite";
  /** The one policy to try. By default it is each. */
  readonly policy?: Policy | undefined;
}

export async function trial(
  rig: Rig,
  specimen: Specimen,
  interleaving: number,
  figures = new Figures(),
): Promise<Fault | undefined> {
  for (const policy of rig.policy ? [rig.policy] : (["reconcile", "journal", "restart"] as const)) {
    const history = await run(rig, specimen, policy, interleaving);
    if ("kind" in history) return { ...history, policy };
    const counts = { reconcile: figures, journal: new Figures(), restart: undefined }[policy];
    const fault = await judge(rig, specimen, history, counts);
    const where = `Under "${policy}", calls moving in the order ${history.moves.join(" ")}`;
    if (fault) return { kind: fault.kind, policy, detail: `${where}\n${fault.detail}` };
  }
  return undefined;
}

/** Outside calls are counted only if there are `figures`: a restart makes them all again. */
async function judge(
  { store }: Rig,
  { Plain, reachesOthers, keepsClock }: Specimen,
  history: History,
  figures: Figures | undefined,
): Promise<Fault | undefined> {
  const acknowledged = history.actors.reduce((sum, { witness }) => sum + witness.notes, 0);
  if (history.notes !== acknowledged) {
    return {
      kind: "trail",
      detail: `It has ${history.notes} notes, of ${acknowledged} acknowledged.`,
    };
  }
  const serial = await serialize(history, Plain);
  if ("kind" in serial) return serial;
  for (const actor of history.actors) {
    const { call, witness } = actor;
    const blame = ({ kind, detail }: Fault): Fault => ({ kind, detail: `${call.me}: ${detail}` });
    const fault = judgeEnding(actor, history);
    if (fault) return blame(fault);
    if (witness.wentBack && !keepsClock) {
      return blame({ kind: "clock", detail: "Time ran backwards, and the build gave no warning." });
    }
    if (!figures || call.kind === "outsider") continue;

    // One plain run clears most transactions, and spares making the others.
    const counterpart = serial.get(actor);
    const known = counterpart ? [counterpart] : [];
    let repeats = repeatsOf(witness, known);
    if (repeats.some((repeat) => repeat.call.isAwaited || repeat.call.name === "fixed")) {
      repeats = repeatsOf(witness, [...known, ...(await possibleRuns(history, actor, Plain))]);
    }
    const isBounded = store === "memory" && call.kind === "method" && !reachesOthers;
    const excess = judgeRepeats(witness, repeats, isBounded);
    if (excess) return blame(excess);

    const awaited = repeats.filter((repeat) => repeat.call.isAwaited);
    figures.calls++;
    if (witness.outcome === undefined) figures.failed++;
    if (witness.wasRefused) figures.refused++;
    if (witness.outcome === "simple") figures.simple++;
    if (witness.outcome !== "complex") continue;
    figures.complex++;
    if (witness.path !== "journal") figures.procedures++;
    if (witness.path === "saved locals") figures.unjournaled++;
    if (isBounded) figures.bounded++;
    if (awaited.some(({ isUnchanged }) => isUnchanged)) figures.repeated++;
    if (awaited.some(({ isThird }) => isThird)) figures.thrice++;
  }
  return undefined;
}

function judgeEnding(actor: Actor, { actors }: History): Fault | undefined {
  const { ending, holds, wasRefused, effects, calls } = actor.witness;
  // The plain class agrees, so the program is at fault, and tests less than it seems to.
  if (ending === "throws ReferenceError") return { kind: "build", detail: "A name is unbound." };
  if ([...holds.values()].some((releases) => releases !== 1)) {
    return { kind: "hold", detail: `Holds were released [${[...holds.values()]}] times.` };
  }
  if (!wasRefused) return undefined;
  if (effects.length > 0) return { kind: "refusal", detail: "Its afterCommit effects ran." };
  const hadRival = actors.some((other) => other !== actor && !actor.follows?.includes(other));
  if (hadRival && calls.some(({ name }) => name === "settle")) return undefined;
  return { kind: "refusal", detail: "STALE_INPUT came with no rival, or with no call made." };
}

async function run(
  { product, store }: Rig,
  specimen: Specimen,
  policy: Policy,
  interleaving: number,
): Promise<History | Fault> {
  const onConflict = policy === "restart" ? policy : "reconcile";
  product.paths.isJournalOnly = policy === "journal";
  const { program, Compiled } = specimen;
  const folder = store === "sqlite" ? mkdtempSync(join(tmpdir(), "reknit-fuzz-")) : undefined;
  const connect = () => (folder ? product.sqlite.sqlite(join(folder, "base.db")) : undefined);
  const open = () => product.runtime.open({ store: connect(), onConflict, services });
  const bases = folder ? [await open(), await open()] : [await open()];
  const strays: unknown[] = [];
  const stray = (error: unknown): void => void strays.push(error);
  process.on("unhandledRejection", stray);
  for (const base of bases) {
    base.on("error", stray);
    base.on("commit", ({ method, outcome }) => {
      if (Witness.current && method !== "Trail.note") Witness.current.outcome = outcome;
    });
    base.on("repeat", (event) => Witness.current?.repeats.push(event));
  }
  const close = () => Promise.all(bases.splice(0).map((base) => base.close()));
  try {
    const random = new Random(program.seed, 1 + interleaving);
    const history = await interleave(specimen, bases as unknown as Base[], random);
    if (!history) {
      // Closing would wait for the calls.
      bases.length = 0;
      emptyQueues();
      return { kind: "hang", detail: `The calls never end under "${policy}".` };
    }
    if (strays.length > 0)
      return { kind: "rejection", detail: `Nobody handled ${inspect(strays[0])}` };
    if (bases.some((base) => base.stats().liveVersions > 0)) {
      return { kind: "leak", detail: "An idle base holds old versions." };
    }
    const [garbage] = product.garbage;
    if (garbage) return { kind: "garbage", detail: garbage };
    if (!folder) return history;

    await close();
    bases.push(await open());
    const state = await stateOf(bases[0] as unknown as Base, Compiled);
    const [was, reopened] = excerpts(history.state, state);
    const detail = `The state\n  was      ${was}\n  reopened ${reopened}`;
    return state === history.state ? history : { kind: "reopening", detail };
  } catch (error) {
    return { kind: "rejection", detail: `Storing or reading failed: ${error}` };
  } finally {
    await close();
    product.garbage.length = 0;
    process.off("unhandledRejection", stray);
    if (folder) rmSync(folder, { recursive: true });
  }
}
