import type { Batch, Refusal, Write } from "@reknit/runtime/store";
import { Pace } from "@reknit/sql";
import { type Change, changesOf } from "./changes.js";
import { explainCommit } from "./failure.js";
import { CHANGES } from "./statements.js";
import type { Tables } from "./tables.js";
import type { Call, Run } from "./thread.js";

/** In bytes: what the event loop takes on at a time. */
const PORTION = 2 ** 20;
/** What a row counts for beyond its bytes. It may well change a page of its own. */
const ROW = 1024;

export function isLarge({ writes, entries = [] }: Batch): boolean {
  const sizeOf = ({ change }: Write) => (change.kind === "delete" ? 0 : change.bytes.length);
  return writes.reduce((sum, write) => sum + ROW + sizeOf(write), ROW * entries.length) > PORTION;
}

/** The thread takes the write lock. So `tables` sees the state that it will change, and judges. */
export async function writeLarge(
  batch: Batch,
  tables: Tables,
  run: Run,
  place: string,
): Promise<Refusal[]> {
  await run([["BEGIN IMMEDIATE", []]]);
  try {
    const refused = await judge(batch, tables);
    if (refused.length > 0) return refused;
    for (const calls of portionsOf(changesOf(batch, tables.now()))) await run(calls);
    await run([["COMMIT", []]]).catch((error) => {
      throw explainCommit(place, error);
    });
    return [];
  } finally {
    await run([["ROLLBACK", []]]).catch(() => {}); // a thread that has ended holds no lock
  }
}

async function judge(batch: Batch, tables: Tables): Promise<Refusal[]> {
  const pace = new Pace();
  const refused = [tables.refusals({ ...batch, writes: [] })];
  const judged = { checks: [], ranges: [], entries: [], mark: undefined };
  const step = Math.floor(PORTION / ROW);
  for (let at = 0; at < batch.writes.length; at += step) {
    if (pace.isDue()) await pace.rest();
    const writes = batch.writes.slice(at, at + step);
    refused.push(tables.refusals({ ...batch, ...judged, writes }));
  }
  return refused.flat();
}

function* portionsOf(changes: Iterable<Change>): Generator<Call[]> {
  let calls: Call[] = [];
  let size = 0;
  for (const [statement, ...values] of changes) {
    // A view would take its whole buffer along.
    const copies = values.map((one) => (one instanceof Uint8Array ? new Uint8Array(one) : one));
    calls.push([CHANGES[statement], copies]);
    size += ROW + (copies.find((one) => one instanceof Uint8Array)?.length ?? 0);
    if (size < PORTION) continue;
    yield calls;
    calls = [];
    size = 0;
  }
  yield calls;
}
