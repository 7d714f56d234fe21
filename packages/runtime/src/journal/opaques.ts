// An opaque object (a hash, a Response, an iterator) cannot be copied, so a reconciliation is
// handed the very one that an earlier run used up. That is sound while it repeats the same uses in
// the same order, as the journal answers them. At the first that differs, the object is of no use:
// its lineage is broken, and the run starts again, now making the object anew.
import { isObject } from "../values/stored.js";
import type { Capture } from "./capture.js";
import type { Step } from "./step.js";

/** The life of the opaque objects that one step made, and of those that came from them. */
export class Lineage {
  /** The step that made them, then each step that was given one. */
  readonly steps: Step[];
  /** Steps that only passed one on. */
  readonly bearers: Step[] = [];
  /** What the objects were really given. A run that keeps the steps may have only counterparts. */
  readonly held = new Set<unknown>();
  #isBroken = false;

  constructor(readonly founder: Step) {
    this.steps = [founder];
  }

  break(): void {
    const broken = new Set<Lineage>([this]);
    for (const lineage of broken) {
      if (lineage.#isBroken) continue;
      lineage.#isBroken = true;
      for (const step of [...lineage.steps, ...lineage.bearers]) {
        step.spoil();
        for (const other of step.detail?.uses ?? []) broken.add(other);
      }
    }
  }
}

interface Progress {
  /** How many of the lineage's steps this run has been through. */
  position: number;
  /** Data that the objects were given and may have kept, and so an input of every later use. */
  readonly retained: Set<unknown>;
}

/** One run's opaque objects. */
export class Opaques {
  readonly #lineages = new Map<object, readonly Lineage[]>();
  readonly #progress = new Map<Lineage, Progress>();

  has(value: unknown): boolean {
    return this.#lineages.has(value as object);
  }

  lineagesOf(object: object): readonly Lineage[] {
    return this.#lineages.get(object) ?? [];
  }

  /** The lineages among a step's inputs. Adds what they retain to those inputs. */
  involve(inputs: unknown[], capture: Capture): Lineage[] {
    const lineages = new Set<Lineage>();
    for (const opaque of capture.opaques) {
      for (const lineage of this.lineagesOf(opaque)) {
        if (lineages.has(lineage)) continue;
        lineages.add(lineage);
        const retained = [...this.#progressOf(lineage).retained];
        for (const value of retained) inputs.push(value);
        capture.add(retained);
      }
    }
    return [...lineages];
  }

  /** Whether a recorded step is the next one in each of these lineages, and in no other. */
  expects(step: Step, lineages: readonly Lineage[]): boolean {
    return (
      (step.detail?.uses.length ?? 0) === lineages.length &&
      lineages.every((lineage) => lineage.steps[this.#progressOf(lineage).position] === step)
    );
  }

  /** A lineage whose objects went through steps that this run has not, or hold other data. */
  findUsedUp(lineages: readonly Lineage[]): Lineage | undefined {
    return lineages.find((lineage) => {
      const { position, retained } = this.#progressOf(lineage);
      return position < lineage.steps.length || [...lineage.held].some((it) => !retained.has(it));
    });
  }

  /** Notes that a step, made or kept, has begun. */
  begin({ detail }: Step): void {
    for (const lineage of detail?.uses ?? []) this.#progressOf(lineage).position++;
  }

  /** Notes that it has answered, and what its opaque objects may have kept. */
  end({ detail }: Step, given: readonly unknown[]): void {
    if (!detail) return;
    const lineages = detail.founded ? [detail.founded] : detail.uses;
    if (detail.founded) this.#progressOf(detail.founded).position = 1;
    for (const product of detail.products) this.#lineages.set(product, lineages);
    for (const lineage of lineages) {
      // Bytes are taken to be consumed, or feeding a hash would cost the square of its chunks.
      const kept = given.filter(
        (value) => isObject(value) && (detail.founded || !ArrayBuffer.isView(value)),
      );
      for (const value of kept) this.#progressOf(lineage).retained.add(value);
      if (!detail.hasAnswered) for (const value of kept) lineage.held.add(value);
    }
    detail.hasAnswered = true;
  }

  #progressOf(lineage: Lineage): Progress {
    let progress = this.#progress.get(lineage);
    if (!progress) this.#progress.set(lineage, (progress = { position: 0, retained: new Set() }));
    return progress;
  }
}
