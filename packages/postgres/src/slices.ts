import type { Batch, EntryWrite } from "@reknit/runtime/store";
import { PART_SIZE } from "@reknit/sql";
import { contentOf, type Slice } from "./batch-statement.js";
import type { Use } from "./locks.js";

/** In bytes. Spelling this many takes some milliseconds. */
const SLICE_SIZE = 2 ** 20;
/** What an object's name and revisions count for, and an entry beyond its text. */
const OVERHEAD = 400;
const ENTRY = 100;

/** Cuts a batch's uses, in their order, and its entries into slices. There is at least one. */
export function slicesOf(batch: Batch, uses: readonly Use[]): Slice[] {
  const groups = [{ uses: [] as Use[], entries: [] as EntryWrite[] }];
  let size = 0;
  const groupFor = (bytes: number) => {
    if (size >= SLICE_SIZE) {
      groups.push({ uses: [], entries: [] });
      size = 0;
    }
    size += bytes;
    return groups.at(-1)!;
  };
  for (const use of uses) {
    groupFor(OVERHEAD + Math.min(contentOf(use)?.bytes.length ?? 0, PART_SIZE)).uses.push(use);
  }
  for (const entry of batch.entries ?? []) groupFor(ENTRY + entry.id.length).entries.push(entry);
  return groups.map((group, n) => ({
    batch,
    ...group,
    isFirst: n === 0,
    isLast: n === groups.length - 1,
  }));
}
