import type { Change, Draft } from "../drafts/draft.js";
import type { Capture } from "./capture.js";
import type { Recording } from "./recording.js";

/** The pending outside calls that hold local data or drafts, which other code may change. */
export class Watchers {
  readonly #byObject = new Map<object, Set<Recording>>();
  /** Those that can reach the run's drafts or locals. */
  readonly #entangled = new Set<Recording>();

  /** Returns what to call when the recording has its answer. */
  watch(recording: Recording, { contents, drafts, closures }: Capture): () => void {
    const objects = [...contents.keys()];
    for (const object of objects) {
      this.#byObject.set(
        object,
        (this.#byObject.get(object) ?? new Set<Recording>()).add(recording),
      );
    }
    if (drafts.size > 0 || closures.length > 0) this.#entangled.add(recording);
    return () => {
      this.#entangled.delete(recording);
      for (const object of objects) {
        const watchers = this.#byObject.get(object);
        if (watchers?.delete(recording) && watchers.size === 0) this.#byObject.delete(object);
      }
    };
  }

  /** Tells the watchers that had no hand in an object's change. Returns whether there were any. */
  changed(object: object, author: Recording | undefined): boolean {
    const others = strangers(this.#byObject.get(object), author);
    for (const watcher of others) watcher.raced = true;
    return others.length > 0;
  }

  wrote(draft: Draft, change: Change, key: unknown, author: Recording | undefined): void {
    for (const watcher of strangers(this.#entangled, author)) watcher.disturb(draft, change, key);
  }

  spoilEntangled(): void {
    for (const { step } of this.#entangled) step.spoil();
  }
}

function strangers(
  watchers: Set<Recording> | undefined,
  author: Recording | undefined,
): Recording[] {
  if (!watchers?.size) return [];
  const authors = [...(author?.chain() ?? [])];
  return [...watchers].filter((watcher) => !authors.includes(watcher));
}
