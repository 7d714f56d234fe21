// The recording of one era, for the checker.
import type { HistoryRecord } from "reknit";
import type { Batch, Name, Revision } from "../../../packages/runtime/src/store.js";
import type { Call } from "./client.js";
import type { Applied } from "./database.js";

/** A base's clock may be wrong, so the times are the simulation's own. */
export function recordOf({ record, id, start, end, plan, result }: Call): HistoryRecord {
  const found = plan.reds ? [{ class: "Voucher", prefix: "red", ids: plan.reds(result) }] : [];
  return { ...record!, id, start, end, ranges: [...record!.ranges, ...found] };
}

/** Each took effect with its batch, in some order among the others there. */
export function choresIn(timeline: readonly Applied[]): HistoryRecord[] {
  return timeline.flatMap(({ chores, tick }) =>
    chores.map((it, at) => ({
      ...it,
      id: `${it.method} ${tick}.${at}`,
      start: tick - 1,
      end: tick + 1,
    })),
  );
}

/** Whether a batch holds a run of this call whose outcome the call never learned. */
export function disowns({ isDisowned, batch, host, tick }: Applied, call: Call): boolean {
  if (!isDisowned || host !== call.host || tick > call.end) return false;
  return batch.writes.some(
    ({ change }) => "bytes" in change && Buffer.from(change.bytes).includes(`"${call.id}"`),
  );
}

/**
 * A batch whose reply was lost has taken effect, and no base has a record of it. Each such batch
 * is recorded here as one transaction.
 */
export function unrecorded(timeline: readonly Applied[], known: HistoryRecord[]): HistoryRecord[] {
  const nameOf = ({ object, version, deleted }: HistoryRecord["writes"][number]): string =>
    `${object} ${deleted ?? version}`;
  const recorded = new Set(known.flatMap(({ writes }) => writes.map(nameOf)));
  return timeline
    .map(({ batch, tick }) => recordOfBatch(batch, tick))
    .filter(({ writes }) => writes.length > 0 && !writes.some((w) => recorded.has(nameOf(w))));
}

function recordOfBatch({ checks, writes, ranges }: Batch, tick: number): HistoryRecord {
  const labelOf = ({ type, id }: Name): string => `${type}/${id}`;
  const access = (name: Name, { life, version }: Revision) => ({
    object: `${labelOf(name)}@${life}`,
    version,
  });
  const lasting = writes.filter(({ change }) => change.kind !== "checkpoint" || !change.expires);
  return {
    ...{ reknit: 1, id: `batch${tick}`, method: "batch", start: tick, end: tick },
    reads: [...checks, ...writes].flatMap((it) => (it.expected ? access(it, it.expected) : [])),
    writes: writes.flatMap((write) => {
      const { expected, change } = write;
      const next = "revision" in change ? change.revision : undefined;
      if (next && next.life === expected?.life) return [access(write, next)];
      const end = expected && access(write, { ...expected, version: expected.version + 1 });
      const versions = next ? new Set([1, next.version]) : [];
      return [
        ...(end ? [{ ...end, deleted: true as const }] : []),
        ...[...versions].map((version) => access(write, { ...next!, version })),
      ];
    }),
    absent: [...checks, ...lasting].filter(({ expected }) => !expected).map(labelOf),
    ranges: ranges.flatMap((range) => (range.index ? [] : { ...range, class: range.type })),
  };
}
