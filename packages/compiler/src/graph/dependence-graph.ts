// Graham and Barker's Definitions 9 to 14, extended to locals and control flow.
import { ts } from "ts-morph";
import type { Dependence } from "../analysis.js";
import { contains } from "../front/syntax.js";
import type { Accesses, Step } from "./ir.js";
import { covers, describe, overlaps, type Place } from "./places.js";

/** A value from before the call, an attribute's or a parameter's, and the steps that carry it. */
export interface Origin {
  readonly place: Place;
  readonly through: readonly Step[];
}

export class DependenceGraph {
  readonly #writers = new Map<Place["root"], Set<Step>>();
  readonly #exits: Step[];
  #likely: DependenceGraph | undefined;

  constructor(
    readonly steps: readonly Step[],
    private readonly accesses = (step: Step): Accesses => step,
  ) {
    this.#exits = steps.filter(({ kind }) => kind === "exit");
    for (const step of steps) {
      for (const { root } of accesses(step).writes) {
        this.#writers.set(root, (this.#writers.get(root) ?? new Set<Step>()).add(step));
      }
    }
  }

  /** The same steps, joined by their likely flow of data. */
  get likely(): DependenceGraph {
    return (this.#likely ??= new DependenceGraph(this.steps, (step) => step.likely));
  }

  /** Whether a read can see a value from before the call: a critical input, for an attribute. */
  isInput(place: Place, step: Step): boolean {
    return this.#lastCertainWrite(place, step) === undefined;
  }

  dependences(): Dependence[] {
    const edges = new Map<string, Dependence>();
    const add = (from: Step, to: Step, kind: Dependence["kind"], on: string): void =>
      void edges.set(`${from.id} ${to.id} ${kind} ${on}`, { from: from.id, to: to.id, kind, on });
    for (const step of this.steps) {
      for (const place of this.accesses(step).reads) {
        for (const writer of this.#reaching(place, step))
          add(writer, step, "true", describe(place));
        for (const writer of this.#writersOf(place)) {
          if (writer !== step && mayPrecede(step, writer))
            add(step, writer, "anti", describe(place));
        }
      }
      for (const place of this.accesses(step).writes) {
        for (const writer of this.#reaching(place, step)) {
          if (writer !== step) add(writer, step, "output", describe(place));
        }
      }
      for (const head of this.#controllers(step)) add(head, step, "control", "");
    }
    return [...edges.values()];
  }

  /**
   * Traces what `step` reads back to before the call. A branch counts when it picks the value,
   * and not when it only decides whether `step` runs.
   */
  origins(step: Step, reads: readonly Place[] = this.accesses(step).reads): Origin[] {
    return this.#trace(step, reads).filter(({ place, through }) =>
      this.isInput(place, through[0]!),
    );
  }

  /** The origins of what the branches and loops around `step` go by, and of some of its reads. */
  conditions(step: Step, reads: readonly Place[]): Origin[] {
    return [...this.origins(step, reads), ...step.arms.flatMap(({ head }) => this.origins(head))];
  }

  /** The steps that compute what `step` reads, by the same rule. */
  feeders(step: Step, reads: readonly Place[]): Set<Step> {
    return new Set(
      this.#trace(step, reads).flatMap(({ place, through }) => this.#reaching(place, through[0]!)),
    );
  }

  /** Every read on the way back. */
  #trace(step: Step, reads: readonly Place[]): Origin[] {
    const guards = new Set(this.#controllers(step));
    const seen = new Set<readonly Place[]>();
    const queue: [Step[], readonly Place[]][] = [[[step], reads]];
    for (const [through, places] of queue) {
      const current = through[0] ?? step;
      const follow = (source: Step, next: readonly Place[] = this.accesses(source).reads): void => {
        if (!seen.has(next)) queue.push([[source, ...through], next]);
        seen.add(next);
      };
      for (const head of this.#controllers(current)) if (!guards.has(head)) follow(head);
      for (const place of places) {
        for (const writer of this.#reaching(place, current)) {
          const writes = this.accesses(writer).writes.filter((write) => overlaps(write, place));
          for (const { from } of writes) follow(writer, from);
        }
      }
    }
    return queue.flatMap(([through, places]) => places.map((place) => ({ place, through })));
  }

  #writersOf(place: Place): Step[] {
    const writers = [...(this.#writers.get(place.root) ?? [])];
    return writers.filter((step) => this.accesses(step).writes.some((w) => overlaps(w, place)));
  }

  #lastCertainWrite(place: Place, step: Step): Step | undefined {
    return this.#writersOf(place).findLast(
      (writer) =>
        writer.id < step.id &&
        writer.arms.every((arm, depth) => arm === step.arms[depth]) &&
        this.accesses(writer).writes.some((write) => write.certain && covers(write, place)),
    );
  }

  /** The steps whose write of a place `step` can see. */
  #reaching(place: Place, step: Step): Step[] {
    const barrier = this.#lastCertainWrite(place, step);
    return this.#writersOf(place).filter((writer) => {
      if (writer.id < step.id) return writer.id >= (barrier?.id ?? 0) && mayPrecede(writer, step);
      const loop = commonLoop(writer, step);
      return loop !== undefined && (!barrier || barrier.id <= loop.id);
    });
  }

  /** The heads that decide whether a step runs: those around it, and those of earlier exits. */
  #controllers(step: Step): Step[] {
    const exits = this.#exits.filter(
      (exit) => mayPrecede(exit, step) && (!exit.leaves || contains(exit.leaves, step.node)),
    );
    const heads = [step, ...exits].flatMap(({ arms }) => arms.map(({ head }) => head));
    return [...new Set(heads)].filter((head) => head !== step && !ts.isTryStatement(head.node));
  }
}

function commonLoop(a: Step, b: Step): Step | undefined {
  const loops = (step: Step): Step[] =>
    [...step.arms.map(({ head }) => head), step].filter(({ kind }) => kind === "loop");
  const others = loops(b);
  return loops(a).findLast((loop) => others.includes(loop));
}

export function mayPrecede(a: Step, b: Step): boolean {
  const excluded = a.arms.some((arm, depth) => {
    const other = b.arms[depth];
    return arm.exclusive && other !== arm && other?.head === arm.head;
  });
  return (a.id < b.id && !excluded) || commonLoop(a, b) !== undefined;
}
