import { stateBehindGetters } from "../drafts/getters.js";
import { Snapshot } from "../journal/data/snapshot.js";

/** A value as it was at one moment, `#private` fields and the order of keys included. */
export class Impression {
  readonly #snapshot: Snapshot;

  constructor(private readonly value: unknown) {
    const snapshot = (this.#snapshot = new Snapshot({ left: Infinity }).add([value]));
    for (const object of snapshot.opaques) {
      const state = stateBehindGetters(object);
      if (state) snapshot.add(state).contents.set(object, state);
    }
  }

  /** Data is compared by its contents, and anything else by identity. */
  equals(other: Impression): boolean {
    const paired = new Map<unknown, Set<unknown>>();
    const pairs = [[this.value, other.value]];
    for (let pair; (pair = pairs.pop());) {
      const [a, b] = pair as [object, object];
      const [ours, theirs] = [this.#snapshot.contents.get(a), other.#snapshot.contents.get(b)];
      if (!ours || !theirs) {
        if (!Object.is(a, b)) return false;
      } else if (!paired.get(a)?.has(b)) {
        if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
        if (ours.length !== theirs.length) return false;
        paired.set(a, (paired.get(a) ?? new Set()).add(b));
        ours.forEach((part, at) => pairs.push([part, theirs[at]]));
      }
    }
    return true;
  }
}
