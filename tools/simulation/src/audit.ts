// A rollback ends one history and goes on from a part of it. So each era is judged as a history of
// its own: the calls whose entries its last state holds, and the readers that ran during it.
import { check } from "reknit/lab";
import type { Books } from "./books.js";
import type { Call, Fault } from "./client.js";
import type { Applied } from "./database.js";
import { choresIn, disowns, recordOf, unrecorded } from "./history.js";

/** An era's first and last states, as a new base reads them. */
export interface Chapter {
  readonly first: Books | undefined;
  readonly last: Books;
  readonly timeline: readonly Applied[];
}

export function* audit(
  calls: readonly Call[],
  chapters: readonly Chapter[],
  keysLast: boolean,
): Generator<Fault> {
  const holds = ({ last }: Chapter, { id }: Call): boolean => last.accountsOf(id).length > 0;
  const owns = (chapter: Chapter, call: Call): boolean =>
    holds(chapter, call) && !chapter.timeline.some((applied) => disowns(applied, call));
  const during = (call: Call) => chapters.slice(call.firstEra, call.lastEra + 1);
  const acknowledged = calls.filter(({ outcome }) => outcome === "acknowledged");
  const readers = acknowledged.filter(({ record }) => record?.writes.length === 0);
  const historyOf = (chapter: Chapter, ...guests: Call[]): Call[] => [
    ...acknowledged.filter((call) => owns(chapter, call) && !readers.includes(call)),
    ...readers.filter((call) => during(call).every((each) => each === chapter)),
    ...guests,
  ];

  for (const call of acknowledged) {
    if (!call.record) return yield { kind: "no record", detail: call.id };
    if (readers.includes(call) || during(call).some((chapter) => holds(chapter, call))) continue;
    yield { kind: "lost commit", detail: `${call.id} was acknowledged, and its era lacks it` };
  }
  for (const chapter of chapters) {
    yield* overwritten(chapter);
    yield* judge(chapter, historyOf(chapter));
    for (const detail of chapter.last.brokenInvariants()) yield { kind: "invariant", detail };
    const stored = calls.filter((call) => owns(chapter, call));
    yield* misstored(stored, chapter.last);
    if (keysLast) yield* repeatedKeys(stored);
  }
  // A reader that ran across a rollback may have read either history, but only one.
  for (const call of readers.filter(({ firstEra, lastEra }) => firstEra < lastEra)) {
    const findings = during(call).map((chapter) => [...judge(chapter, historyOf(chapter, call))]);
    if (findings.every(({ length }) => length > 0)) yield* findings.flat();
  }
}

function* judge({ last, timeline }: Chapter, calls: Call[]): Generator<Fault> {
  const records = [...calls.map(recordOf), ...choresIn(timeline)];
  records.push(...unrecorded(timeline, records));
  const verdict = records.length > 0 ? check(records) : undefined;
  if (verdict && !verdict.serializable) {
    const edges = verdict.conflicts.map(({ kind, object }) => `${kind} ${object ?? ""}`.trim());
    const { name, detail } = verdict.anomalies[0]!;
    yield { kind: name, detail: [detail, ...edges].join("; ") };
  }
  for (const { id, plan, result } of calls) {
    if (plan.fits?.(result, last) !== false) continue;
    yield { kind: "wrong result", detail: `${id} gave ${JSON.stringify(result)}` };
  }
}

function* overwritten({ first, last }: Chapter): Generator<Fault> {
  for (const account of first?.accounts.keys() ?? []) {
    const kept = last.callsIn(account);
    const lost = first!.callsIn(account).find((call, at) => kept[at] !== call);
    if (lost) yield { kind: "overwritten", detail: `${account} lost ${lost} after a rollback` };
  }
}

function* misstored(stored: Call[], books: Books): Generator<Fault> {
  for (const { id, plan, outcome } of stored) {
    const accounts = books.accountsOf(id);
    if (outcome !== "acknowledged" && outcome !== "in doubt") {
      yield { kind: "aborted write", detail: `${id} ${outcome}, and is stored` };
    }
    if (`${accounts}` !== `${plan.accounts.toSorted()}`) {
      yield { kind: "torn commit", detail: `${id} is stored in ${accounts.join(" and ")}` };
    }
  }
}

function* repeatedKeys(stored: Call[]): Generator<Fault> {
  const keys = stored.flatMap(({ plan }) => plan.key ?? []);
  const twice = keys.find((key, at) => keys.indexOf(key) < at);
  if (twice) yield { kind: "repeated key", detail: `${twice} took effect twice` };
}
