// A driver moves one value without a break. So a large checkpoint or delta is stored in parts: the
// first in its own row, and the others in rows of `reknit_deltas` that have negative versions.
import type { Pace } from "./pace.js";

export const PART_SIZE = 2 ** 19;

export function firstPart(bytes: Uint8Array): Uint8Array {
  return bytes.length > PART_SIZE ? bytes.subarray(0, PART_SIZE) : bytes;
}

export function laterParts(bytes: Uint8Array): Uint8Array[] {
  const parts = [];
  for (let at = PART_SIZE; at < bytes.length; at += PART_SIZE) {
    parts.push(bytes.subarray(at, at + PART_SIZE));
  }
  return parts;
}

export async function concatenate(parts: readonly Uint8Array[], pace: Pace): Promise<Uint8Array> {
  const whole = Buffer.allocUnsafe(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
    if (pace.isDue()) await pace.rest();
  }
  return whole;
}
