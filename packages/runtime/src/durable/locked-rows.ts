// Rows that something else keeps locked, such as an operator's open transaction. The commits that
// need one wait outside the line, and try again in batches of their own.
import type { Commit } from "../transactions/keeper.js";
import { namesIn } from "./line.js";

const FIRST_PAUSE = 10;
const LONGEST_PAUSE = 500;
/** A lock that no commit has met for this long is forgotten. */
const MEMORY = 5000;

interface Lock {
  readonly pause: number;
  /** Resolves when it is time to try again. */
  readonly retry: Promise<void>;
  readonly expiry: NodeJS.Timeout;
}

export class LockedRows {
  readonly #locks = new Map<string, Lock>();

  /** The lock that a commit is likely to meet. */
  of(commit: Commit): Lock | undefined {
    if (this.#locks.size === 0) return undefined;
    return namesIn(commit)
      .map((key) => this.#locks.get(key))
      .find(Boolean);
  }

  /** Takes in a batch's answer. Its names that are not among `locked` were free. */
  update(entries: readonly { readonly commit: Commit }[], locked: ReadonlySet<string>): void {
    if (this.#locks.size === 0 && locked.size === 0) return;
    for (const key of new Set(entries.flatMap(({ commit }) => namesIn(commit)))) {
      const last = this.#locks.get(key);
      clearTimeout(last?.expiry);
      this.#locks.delete(key);
      if (!locked.has(key)) continue;
      const pause = last ? Math.min(last.pause * 2, LONGEST_PAUSE) : FIRST_PAUSE;
      const retry = new Promise<void>((resolve) => setTimeout(resolve, pause));
      const expiry = setTimeout(() => this.#locks.delete(key), MEMORY).unref();
      this.#locks.set(key, { pause, retry, expiry });
    }
  }
}
