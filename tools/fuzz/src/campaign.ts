import { Figures } from "./figures.js";
import { generate } from "./generator.js";
import type { GroupName } from "./grammar/index.js";
import { BATCH, type Program } from "./program.js";
import { build } from "./specimen.js";
import { type Rig, trial } from "./trial.js";
import type { Fault } from "./verdict.js";

/** The programs of `count` seeds from `seed` on. */
export interface Range {
  readonly seed: number;
  readonly count: number;
  readonly groups: readonly GroupName[];
}

export interface Failure {
  readonly program: Program;
  readonly fault: Fault;
}

/** Tries the programs of a range, and yields those that fail. */
export async function* campaign(
  rig: Rig,
  { seed: first, count, groups }: Range,
  figures = new Figures(),
): AsyncGenerator<Failure> {
  for (let seed = first; seed < first + count;) {
    const length = Math.min(BATCH - (seed % BATCH), first + count - seed);
    const programs = Array.from({ length }, () => generate(seed++, groups));
    yield* examine(rig, programs, 1, figures);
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
  // Shrinking loads the files anew, which outdates these classes. So it waits for the last of them.
  const failures: Failure[] = [];
  for (const specimen of specimens) {
    figures.programs++;
    let fault: Fault | undefined;
    for (let at = 0; !fault && at < interleavings; at++) {
      fault = await trial(rig, specimen, at, figures);
    }
    if (fault) failures.push({ program: specimen.program, fault });
  }
  yield* failures;
}
