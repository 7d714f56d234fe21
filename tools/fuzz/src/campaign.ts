import { generate } from "./generator.js";
import { build } from "./product.js";
import { BATCH, type Program } from "./program.js";
import { Figures, type Rig, trial } from "./trial.js";
import type { Fault } from "./verdict.js";

export const INTERLEAVINGS = 1;

export interface Failure {
  readonly program: Program;
  readonly fault: Fault;
}

/** Tries the programs of `count` seeds from `first` on, and yields those that fail. */
export async function* campaign(
  rig: Rig,
  first: number,
  count: number,
  figures = new Figures(),
): AsyncGenerator<Failure> {
  for (let seed = first; seed < first + count;) {
    const length = Math.min(BATCH - (seed % BATCH), first + count - seed);
    const programs = Array.from({ length }, () => generate(seed++));
    yield* examine(rig, programs, INTERLEAVINGS, figures);
  }
}

export async function* examine(
  rig: Rig,
  programs: readonly Program[],
  interleavings: number,
  figures = new Figures(),
): AsyncGenerator<Failure> {
  let specimens;
  try {
    specimens = build(rig.product, programs);
  } catch (error) {
    const [program, ...others] = programs;
    if (program && others.length === 0) {
      figures.programs++;
      yield { program, fault: { kind: "build", detail: String(error) } };
    } else for (const each of programs) yield* examine(rig, [each], interleavings, figures);
    return;
  }
  for (const specimen of specimens) {
    figures.programs++;
    let fault: Fault | undefined;
    for (let at = 0; !fault && at < interleavings; at++) {
      fault = await trial(rig, specimen, at, figures);
    }
    if (fault) yield { program: specimen.program, fault };
  }
}
