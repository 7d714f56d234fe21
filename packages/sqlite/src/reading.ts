import type { Found, Name, Query, Range, Reading, Revision } from "@reknit/runtime/store";
import { boundsOf, Chain, damaged, describe, type Head, Pace, PART_SIZE } from "@reknit/sql";
import type { Statements } from "./statements.js";

/** Answers a query from a handle that keeps its state meanwhile. A long answer takes breaks. */
export async function read(sql: Statements, place: string, query: Query): Promise<Reading> {
  const pace = new Pace();
  const objects: Found[] = [];
  let { budget = Infinity } = query;
  for (const object of query.objects) {
    if (pace.isDue()) await pace.rest();
    const head = sql.head.get(object.type, object.id);
    if (!head) objects.push(undefined);
    else if (isSameRevision(head, object.known)) {
      objects.push({ revision: object.known!, checkpoint: undefined, deltas: [] });
    } else if (budget < 0) objects.push("deferred");
    else {
      const chain = await load(sql, object, head, pace);
      budget -= chain?.size ?? 0;
      objects.push(
        chain?.history(place, object) ?? damaged(place, `${describe(object)} has no checkpoint`),
      );
    }
  }
  return {
    objects,
    ranges: query.ranges.map((range) => idsIn(sql, range)),
    marks: query.writers?.map((writer) => sql.mark.get(writer) ?? 0) ?? [],
    now: sql.now.get()!,
  };
}

export function idsIn(sql: Statements, range: Range): string[] {
  const limit = Math.min(range.limit ?? Infinity, Number.MAX_SAFE_INTEGER);
  if (range.index) {
    const select = range.isReversed ? sql.entriesReversed : sql.entries;
    return select.all(range.type, range.after, range.before, limit);
  }
  const { from, to } = boundsOf(range);
  return sql.ids.all(range.type, from, to, limit);
}

export function isSameRevision(a: Revision | undefined, b: Revision | undefined): boolean {
  return a?.life === b?.life && a?.version === b?.version && a?.token === b?.token;
}

async function load(
  sql: Statements,
  { type, id, known }: Name & { readonly known: Revision | undefined },
  head: Head,
  pace: Pace,
): Promise<Chain | undefined> {
  const next = known?.life === head.life ? sql.nextDelta.get(type, id, known.version) : undefined;
  const leadsOn = known && next?.previous === known.version && next.parent === known.token;
  const start = leadsOn ? known.version : head.base;
  const checkpoint = leadsOn ? undefined : sql.checkpoint.get(type, id);
  if (!leadsOn && !checkpoint) return undefined;
  const chain = new Chain(head, start, checkpoint);

  /** No statement may stay open over a break, so each stretch goes on from the last one's row. */
  async function gather(after: number, last: number, leastPrevious: number): Promise<void> {
    while (after < last) {
      const rows = sql.deltas.iterate(type, id, after, last, leastPrevious);
      after = last;
      for (const row of rows) {
        chain.add(row);
        if (!pace.isDue()) continue;
        after = row.version;
        break;
      }
      if (after < last) await pace.rest();
    }
  }

  if (start < head.version) await gather(start, head.version, start);
  if (chain.size >= PART_SIZE) await gather(-Infinity, -1, leadsOn ? start + 1 : start);
  if (chain.hasParts) await chain.joinParts(pace);
  return chain;
}
