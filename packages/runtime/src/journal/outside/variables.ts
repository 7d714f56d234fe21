// A call that reads a module's variable is told from another with the same arguments by the write
// that came before it. A rival can change the order in which a method comes to its writes:
//
//   if (this.isOpen) flags.add(id); else flags.delete(id);
//   flags.has(id);
import { isSameContents } from "../data/contents.js";
import type { Site } from "../site.js";
import type { Step } from "../step.js";
import { isKeyed, wrote } from "./links.js";

type Inputs = readonly unknown[];

/** The last write that one run has come by, to each variable and each key of a collection. */
export class Variables {
  readonly #byName = new Map<string, Step>();
  readonly #byKey = new Map<unknown, Map<unknown, Step>>();

  static areUsedAt({ mutated, reads, writes }: Site): boolean {
    return !!(mutated || reads?.length || writes?.length);
  }

  /** The run has made or kept a step. */
  note(step: Step, inputs: Inputs): void {
    for (const name of step.site.writes ?? []) this.#byName.set(name, step);
    if (!isKeyed(inputs[0]) || !wrote(step)) return;
    const [, collection, key] = inputs;
    this.#byKey.set(collection, (this.#byKey.get(collection) ?? new Map()).set(key, step));
  }

  /** The writes whose values a call would find now. */
  writesBefore(site: Site, inputs: Inputs): (Step | undefined)[] {
    const [callee, receiver, key] = inputs;
    if (isKeyed(callee)) return wrote({ inputs }) ? [] : [this.#byKey.get(receiver)?.get(key)];
    const names = site.mutated ? (/^[\w$]+/.exec(site.text) ?? []) : (site.reads ?? []);
    return names.map((name) => this.#byName.get(name));
  }

  /** Whether a step was recorded after another write than one that this run has kept. */
  contradict(step: Step, inputs: Inputs): boolean {
    return this.writesBefore(step.site, inputs).some((write, at) => {
      const then = step.follows?.[at];
      // A write of other data is for the links to judge.
      if (!write || write === then || (write.isNews && write.madeIn > step.madeIn)) return false;
      return then?.site !== write.site || !isSameContents(then.inputs, write.inputs);
    });
  }
}
