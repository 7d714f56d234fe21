import type { Batch } from "@reknit/runtime/store";
import { PART_SIZE } from "@reknit/sql";
import { contentOf, type Slice } from "./batch-statement.js";
import type { Use } from "./locks.js";

/** In bytes. Spelling this many takes some milliseconds. */
const SLICE_SIZE = 2 ** 20;
/** What an object's name and revisions count for. */
const OVERHEAD = 400;

/** Cuts a batch's uses, in their order, into slices of a bounded size. There is at least one. */
export function slicesOf(batch: Batch, uses: readonly Use[]): Slice[] {
  const groups: Use[][] = [[]];
  let size = 0;
  for (const use of uses) {
    if (size >= SLICE_SIZE) {
      groups.push([]);
      size = 0;
    }
    groups.at(-1)!.push(use);
    size += OVERHEAD + Math.min(contentOf(use)?.bytes.length ?? 0, PART_SIZE);
  }
  return groups.map((group, n) => ({
    batch,
    uses: group,
    isFirst: n === 0,
    isLast: n === groups.length - 1,
  }));
}
