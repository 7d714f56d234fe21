import type { History, Name, ReknitError, Revision } from "@reknit/runtime/store";
import { damaged } from "./format.js";
import type { Pace } from "./pace.js";
import { concatenate } from "./parts.js";

/** An object's row: its current revision, and the version that its checkpoint holds. */
export interface Head extends Revision {
  readonly base: number;
}

/** A row of `reknit_deltas`. With a negative version, it continues the bytes of `previous`. */
export interface Delta {
  readonly previous: number;
  readonly version: number;
  bytes: Uint8Array;
}

/** Gathers the rows that lead to an object's current revision, in any order. */
export class Chain {
  readonly #deltas: Delta[] = [];
  readonly #parts: Delta[] = [];
  /** The bytes that it counts for in a query's budget. */
  size: number;

  constructor(
    private readonly head: Head,
    /** The version that the reader has or, with a checkpoint, that the checkpoint holds. */
    private readonly start: number,
    private checkpoint: Uint8Array | undefined,
  ) {
    this.size = checkpoint?.length ?? 0;
  }

  get hasParts(): boolean {
    return this.#parts.length > 0;
  }

  add(row: Delta): void {
    (row.version < 0 ? this.#parts : this.#deltas).push(row);
    this.size += row.bytes.length;
  }

  /** A part that is missing shows in the checksum of the whole. */
  async joinParts(pace: Pace): Promise<void> {
    const parts = this.#parts.splice(0).sort((a, b) => b.version - a.version);
    const continued = new Set(parts.map(({ previous }) => previous));
    const whole = (version: number, first: Uint8Array) => {
      const later = parts.filter(({ previous }) => previous === version);
      return concatenate([first, ...later.map(({ bytes }) => bytes)], pace);
    };
    if (this.checkpoint) this.checkpoint = await whole(this.start, this.checkpoint);
    for (const delta of this.#deltas) {
      if (continued.has(delta.version)) delta.bytes = await whole(delta.version, delta.bytes);
    }
  }

  /** A chain with a link missing is damage: applying the rest would give a state that never was. */
  history(place: string, name: Name): History | ReknitError {
    const { life, version, token } = this.head;
    const deltas = this.#deltas.sort((a, b) => a.version - b.version);
    let reached = this.start;
    for (const delta of deltas) {
      if (delta.previous !== reached) break;
      reached = delta.version;
    }
    if (reached !== version) {
      return damaged(place, `${describe(name)} lacks the delta after version ${reached}`);
    }
    return {
      revision: { life, version, token },
      checkpoint: this.checkpoint,
      deltas: deltas.map((delta) => delta.bytes),
    };
  }
}

export function describe({ type, id }: Name): string {
  return `${type} ${JSON.stringify(id)}`;
}
