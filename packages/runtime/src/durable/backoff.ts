// Commits that each use several objects refuse other processes' batches in ever new combinations,
// and a refusal costs more than a write. So a process that keeps being refused gathers them into
// fewer and larger batches, with random gaps between. Commits on one object gather by themselves.
import type { Commit, Slot } from "../transactions/keeper.js";

/** The gap is this many times as long as a batch takes. It grows with refusals, and then shrinks. */
const LEVEL = { first: 0.5, most: 6, up: 1.5, down: 0.9 };
const LONGEST_GAP = 100;
/** An object counts as contended for this many milliseconds after a refusal. */
const MEMORY = 1000;

export class Backoff {
  #level = 0;
  /** Milliseconds, on average, for a batch to be answered. */
  #batchTime = 0;
  #nextAt = 0;
  readonly #refusedAt = new WeakMap<Slot, number>();

  /** The milliseconds until contended objects should next be written. */
  get wait(): number {
    return this.#nextAt - performance.now();
  }

  /** Those of some objects whose commits are being gathered. */
  contended(slots: Iterable<Slot>): Slot[] {
    if (this.#level < 1) return [];
    const since = performance.now() - MEMORY;
    return [...slots].filter((slot) => (this.#refusedAt.get(slot) ?? -Infinity) > since);
  }

  /** `changed`: the keys that it was refused over. */
  noteBatch(
    entries: readonly { commit: Commit }[],
    changed: ReadonlySet<string>,
    time: number,
  ): void {
    const now = performance.now();
    const wide = changed.size > 0 ? entries.filter(({ commit }) => isWide(commit)) : [];
    const lost = wide
      .flatMap(({ commit }) => commit.updates)
      .filter(({ slot }) => changed.has(slot.key));
    for (const { slot } of lost) this.#refusedAt.set(slot, now);
    const { first, most, up, down } = LEVEL;
    this.#level =
      lost.length > 0 ? Math.min(Math.max(this.#level * up, first), most) : this.#level * down;
    this.#batchTime += (time - this.#batchTime) / 8;
    this.#nextAt =
      now + Math.min(this.#level * this.#batchTime * (0.5 + Math.random()), LONGEST_GAP);
  }
}

/** An object that a commit creates, such as its key, has no rivals to speak of. */
function isWide({ updates }: Commit): boolean {
  return updates.filter(({ before }) => before.root).length > 1;
}
