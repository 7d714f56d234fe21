// Puts one program through one interleaving, under reconciliation and under restart.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../../../packages/lab/src/simulator/random.js";
import type { Base } from "./calls.js";
import { type History, interleave } from "./interleaving.js";
import type { Product, Specimen } from "./product.js";
import { countFault, excess, type Fault, serialize } from "./verdict.js";
import { Witness } from "./witness.js";

export interface Rig {
  readonly product: Product;
  readonly store: "memory" | "sqlite";
}

export class Figures {
  programs = 0;
  /** These count calls under reconciliation only. */
  calls = 0;
  failed = 0;
  simple = 0;
  complex = 0;
  /** Complex reconciliations without a fallback, and with each of the two signs of one. */
  clean = 0;
  warned = 0;
  repeated = 0;
  /** Those of a call on one object in memory, and those that made an outside call a third time. */
  bounded = 0;
  thrice = 0;
}

type Policy = "reconcile" | "restart";

export async function trial(
  rig: Rig,
  specimen: Specimen,
  interleaving: number,
  figures = new Figures(),
): Promise<Fault | undefined> {
  for (const policy of ["reconcile", "restart"] as const) {
    const history = await run(rig, specimen, policy, interleaving);
    if ("kind" in history) return history;
    const fault = await judge(rig, specimen, history, policy === "reconcile" ? figures : undefined);
    const where = `onConflict: "${policy}", calls moving in the order ${history.moves.join(" ")}`;
    if (fault) return { kind: fault.kind, detail: `${where}\n${fault.detail}` };
  }
  return undefined;
}

async function judge(
  { store }: Rig,
  { Plain, hasFallback, reachesOthers }: Specimen,
  history: History,
  figures: Figures | undefined,
): Promise<Fault | undefined> {
  const serial = await serialize(history, Plain);
  if ("kind" in serial) return serial;
  for (const [{ call, witness }, counterpart] of serial) {
    const isBounded = store === "memory" && call.kind === "method" && !reachesOthers;
    const fault = countFault(witness, counterpart, isBounded && figures !== undefined);
    if (fault) return fault;
    if (!figures) continue;
    figures.calls++;
    if (witness.outcome === undefined) figures.failed++;
    if (witness.outcome === "simple") figures.simple++;
    if (witness.outcome !== "complex") continue;
    const hasRepeats = excess(witness, counterpart, 1).length > 0;
    figures.complex++;
    if (hasFallback) figures.warned++;
    if (hasRepeats) figures.repeated++;
    if (!hasFallback && !hasRepeats) figures.clean++;
    if (isBounded) figures.bounded++;
    if (isBounded && excess(witness, counterpart, 2).length > 0) figures.thrice++;
  }
  return undefined;
}

async function run(
  { product, store }: Rig,
  { program, Compiled }: Specimen,
  onConflict: Policy,
  interleaving: number,
): Promise<History | Fault> {
  const folder = store === "sqlite" ? mkdtempSync(join(tmpdir(), "reknit-fuzz-")) : undefined;
  const connect = () => (folder ? product.sqlite.sqlite(join(folder, "base.db")) : undefined);
  const open = () => product.runtime.open({ store: connect(), onConflict, timeout: 20_000 });
  const bases = folder ? [await open(), await open()] : [await open()];
  const strays: unknown[] = [];
  const stray = (error: unknown): void => void strays.push(error);
  process.on("unhandledRejection", stray);
  for (const base of bases) {
    base.on("error", stray);
    base.on("commit", ({ outcome }) => Witness.current && (Witness.current.outcome = outcome));
  }
  try {
    const random = new Random(program.seed, 1 + interleaving);
    const history = await interleave(program.calls, bases as unknown as Base[], Compiled, random);
    if (strays.length > 0) return { kind: "rejection", detail: `Nobody handled ${strays[0]}` };
    const isIdle = bases.every((base) => base.stats().liveVersions === 0);
    return isIdle ? history : { kind: "leak", detail: "An idle base holds old versions." };
  } finally {
    await Promise.all(bases.map((base) => base.close()));
    process.off("unhandledRejection", stray);
    if (folder) rmSync(folder, { recursive: true });
  }
}
