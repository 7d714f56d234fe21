import type { View } from "../values/built-ins.js";

/**
 * Two views of the same bytes are aliases, though they are two objects. Such views are stored as
 * windows on one `ArrayBuffer`, and any other with its own bytes alone.
 */
export class SharedBuffers {
  /** The views that the current pass has stored with their own bytes. */
  readonly #views = new Map<ArrayBufferLike, View[]>();
  readonly #backings = new Map<ArrayBufferLike, ArrayBufferLike>();

  /** The buffer to store a view as a window on, if any. `isHeld`: an attribute has that too. */
  backingOf(view: View, isHeld: boolean): ArrayBufferLike | undefined {
    const { buffer } = view;
    const backing = this.#backings.get(buffer) ?? (isHeld ? buffer : undefined);
    if (!backing && !this.#views.get(buffer)?.push(view)) this.#views.set(buffer, [view]);
    return backing;
  }

  /** Ends a pass, and tells whether it stored any view on its own that it should not have. */
  findShared(isHeld: (buffer: ArrayBufferLike) => boolean): boolean {
    const known = this.#backings.size;
    for (const [buffer, views] of this.#views) {
      if (isHeld(buffer)) this.#backings.set(buffer, buffer);
      else if (overlap(views)) this.#backings.set(buffer, onlyViewed(views));
    }
    this.#views.clear();
    return this.#backings.size > known;
  }
}

const endOf = (view: View): number => view.byteOffset + view.byteLength;

function overlap(views: View[]): boolean {
  const sorted = views.filter((view) => view.byteLength > 0);
  sorted.sort((a, b) => a.byteOffset - b.byteOffset);
  return sorted.some((view, at) => at > 0 && view.byteOffset < endOf(sorted[at - 1] as View));
}

/** The rest of a buffer may be Node's pool, with bytes that are somebody else's. */
function onlyViewed(views: View[]): ArrayBuffer {
  const copy = new Uint8Array(views.reduce((end, view) => Math.max(end, endOf(view)), 0));
  for (const { buffer, byteOffset, byteLength } of views) {
    copy.set(new Uint8Array(buffer, byteOffset, byteLength), byteOffset);
  }
  return copy.buffer;
}
