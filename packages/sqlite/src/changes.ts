import { type Batch, MARK_LIFETIME, type Write } from "@reknit/runtime/store";
import { firstPart, laterParts, redefinitionIn } from "@reknit/sql";
import type { CHANGES } from "./statements.js";

/** A statement's name, and its values. */
export type Change = readonly [statement: keyof typeof CHANGES, ...values: unknown[]];

/** What a batch does to the tables once it has passed its checks. */
export function* changesOf(batch: Batch, now: number): Generator<Change> {
  const { writes, entries = [], releases, mark } = batch;
  for (const write of writes) yield* apply(write);
  for (const { type, id, isAdded } of entries) yield [isAdded ? "addEntry" : "dropEntry", type, id];
  for (const lease of releases) yield ["dropLease", lease, now];
  if (!mark) return;
  // Each new writer clears away the old ones.
  if (mark.previous === 0) yield ["dropMarks", now - MARK_LIFETIME];
  yield ["putMark", mark.writer, mark.number, now, mark.bulletin ?? ""];
  if (redefinitionIn(batch)) yield ["raiseMarks"];
}

function* apply({ type, id, expected, change }: Write): Generator<Change> {
  if (expected && change.kind !== "delta") yield ["dropDeltas", type, id];
  if (change.kind === "delete") {
    yield ["dropHead", type, id];
    yield ["dropCheckpoint", type, id];
    return;
  }
  const { life, version, token } = change.revision;
  const bytes = firstPart(change.bytes);
  if (change.kind === "delta") {
    yield ["advanceHead", version, token, type, id];
    yield ["addDelta", type, id, version, expected?.version, bytes, expected?.token];
  } else {
    yield ["putHead", type, id, life, version, version, change.expires ?? null, token];
    yield ["putCheckpoint", type, id, bytes];
  }
  for (const part of laterParts(change.bytes)) yield ["addPart", type, id, version, part, type, id];
}
