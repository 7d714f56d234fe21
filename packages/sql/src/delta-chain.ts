import type { Found, History, Name, ReknitError, Revision } from "@reknit/runtime/store";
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

/** A chain with a link missing is damage: applying the rest would give a state that never was. */
export function historyOf(place: string, name: Name, chain: Chain): History | ReknitError {
  const { head, start, checkpoint, deltas } = chain;
  let reached = start;
  for (const delta of deltas) {
    if (delta.previous !== reached) break;
    reached = delta.version;
  }
  if (reached !== head.version) {
    return damaged(place, `${describe(name)} lacks the delta after version ${reached}`);
  }
  return {
    revision: { life: head.life, version: head.version, token: head.token },
    checkpoint,
    deltas: deltas.map((delta) => delta.bytes),
  };
}

/** The bytes that an answer counts for in a query's budget. */
export function sizeOf(found: Found): number {
  if (typeof found !== "object" || found instanceof Error) return 0;
  return found.deltas.reduce((sum, { length }) => sum + length, found.checkpoint?.length ?? 0);
}

export function describe({ type, id }: Name): string {
  return `${type} ${JSON.stringify(id)}`;
}
