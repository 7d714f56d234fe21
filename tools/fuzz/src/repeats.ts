// Judges how often a transaction made its outside calls. The measure is the plain class: a call was
// made again if it was made more often than any one plain run makes it, on any state that the
// transaction can have met.
import type { Fault } from "./verdict.js";
import type { OutsideCall, Witness } from "./witness.js";

/** The calls that count as one: those with the same inputs, or else those from one site. */
export interface Repeat {
  readonly what: string;
  readonly call: OutsideCall;
  readonly isUnchanged: boolean;
  readonly isThird: boolean;
}

export const legacy = { repeats: false };

export function repeatsOf(actual: Witness, plainRuns: readonly Witness[]): Repeat[] {
  const plain = plainRuns.map(tally);
  return [...tally(actual)].flatMap(([what, { call, count }]) => {
    const needed = Math.max(1, ...plain.map((counts) => counts.get(what)?.count ?? 0));
    const repeat = { what, call, isUnchanged: what === call.text, isThird: count > 2 * needed };
    return count > needed ? [repeat] : [];
  });
}

/** `isBounded` says that the call was on one object in memory. */
export function judgeRepeats(
  actual: Witness,
  repeats: readonly Repeat[],
  isBounded: boolean,
): Fault | undefined {
  for (const { what, call, isUnchanged, isThird } of repeats) {
    if (call.name === "settle") return { kind: "repeat", detail: `${what} is in atMostOnce.` };
    if (legacy.repeats && !/^(ask|fixed|pay|fetchRow)/.test(call.name)) continue;
    if (isBounded && isThird && call.isAwaited) {
      return { kind: "thrice", detail: `${what} was made more than twice.` };
    }
    if (isBounded && isUnchanged && call.name.startsWith("fixed")) {
      return { kind: "repeat", detail: `${what} needs no state, and was made again.` };
    }
    if (!legacy.repeats && call.isAwaited && actual.repeats.length === 0) {
      return { kind: "silence", detail: `${what} was made again with no repeat event.` };
    }
  }
  return undefined;
}

function tally({ calls }: Witness): Map<string, { call: OutsideCall; count: number }> {
  const counts = new Map<string, { call: OutsideCall; count: number }>();
  for (const call of calls) {
    for (const what of call.site ? [call.text, `${call.name} at ${call.site}`] : [call.text]) {
      counts.set(what, { call, count: (counts.get(what)?.count ?? 0) + 1 });
    }
  }
  return counts;
}
