import { isObject } from "../values/stored.js";
import { Capture } from "./capture.js";
import { type Contents, fill, isInstance } from "./contents.js";

/**
 * Uncompiled code lends its own objects to the methods that it calls, and they may outlive a run.
 * What the methods did to them is undone with the run, or the next would do it a second time.
 */
export class Loans {
  readonly #changes: [object, Contents][] = [];

  /** Returns what to call when the method is done. */
  lend(args: readonly unknown[]): (() => void) | undefined {
    if (!args.some(isObject)) return undefined;
    const before = new Capture({ has: isInstance }, { left: Infinity }).add(args);
    if (before.contents.size === 0) return undefined;
    return () => {
      for (const object of before.again([]).changed()) {
        this.#changes.push([object, before.contents.get(object) ?? []]);
      }
    };
  }

  undo(): void {
    for (const [object, contents] of this.#changes.splice(0).reverse()) fill(object, contents);
  }
}
