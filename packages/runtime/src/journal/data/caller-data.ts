import { isObject } from "../../values/stored.js";
import { type Contents, fill, holds, isInstance } from "./contents.js";
import { Snapshot } from "./snapshot.js";

/**
 * Uncompiled code in a transaction passes its own plain data to methods, and that may outlive a run.
 * What the methods did to it is undone with the run, or the next would do it a second time.
 */
export class CallerData {
  readonly #changes: [object, Contents][] = [];
  /** What is to be called for the methods that are still running. */
  readonly #open = new Set<() => void>();

  /** Returns what to call when the method is done. */
  lend(args: readonly unknown[]): (() => void) | undefined {
    if (!args.some(isObject)) return undefined;
    const { contents } = new Snapshot({ left: Infinity }).open(args, isInstance);
    if (contents.size === 0) return undefined;
    const done = (): void => {
      if (!this.#open.delete(done)) return;
      for (const [object, old] of contents) {
        if (!holds(object, old)) this.#changes.push([object, old]);
      }
    };
    this.#open.add(done);
    return done;
  }

  undo(): void {
    for (const done of this.#open) done();
    for (const [object, contents] of this.#changes.splice(0).reverse()) fill(object, contents);
  }
}
