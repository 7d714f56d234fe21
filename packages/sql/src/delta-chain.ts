import type { History, Name, Revision } from "@reknit/runtime/store";
import { damaged } from "./format.js";

/** An object's row: its current revision, and the version that its checkpoint holds. */
export interface Head extends Revision {
  readonly base: number;
}

export interface Delta {
  readonly previous: number;
  readonly version: number;
  readonly bytes: Uint8Array;
}

export interface Chain {
  readonly head: Head;
  /** The version that the reader has or, with a checkpoint, that the checkpoint holds. */
  readonly start: number;
  readonly checkpoint: Uint8Array | undefined;
  readonly deltas: readonly Delta[];
}

/** Refuses a chain with a link missing: applying the rest would give a state that never was. */
export function historyOf(place: string, name: Name, chain: Chain): History {
  const { head, start, checkpoint, deltas } = chain;
  let reached = start;
  for (const delta of deltas) {
    if (delta.previous !== reached) break;
    reached = delta.version;
  }
  if (reached !== head.version) {
    throw damaged(place, `${describe(name)} lacks the delta after version ${reached}`);
  }
  return {
    revision: { life: head.life, version: head.version },
    checkpoint,
    deltas: deltas.map((delta) => delta.bytes),
  };
}

export function describe({ type, id }: Name): string {
  return `${type} ${JSON.stringify(id)}`;
}
