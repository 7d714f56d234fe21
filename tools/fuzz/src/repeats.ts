// Judges how often a transaction made its outside calls. The measure is the plain class: a call was
// made again if it was made more often than any one plain run makes it, on any state that the
// transaction can have met.
import type { Fault } from "./verdict.js";
import type { OutsideCall, Witness } from "./witness.js";

/** The calls that count as one: those with the same inputs, or else those from one site. */
export interface Repeat {
  readonly what: string;
  readonly call: OutsideCall;
  readonly excess: number;
  readonly isUnchanged: boolean;
  readonly isThird: boolean;
}

/** Where the source does not name a request itself, the callees that may stand for it. */
const CALLEES: Record<string, RegExp> = {
  "chat.stream": /stream|done|once/,
  "chat.runTools": /runTools/,
  "fixed.gateway": /fixed/,
  "fixed.insert": /insert|where|execute/,
  "orm.update": /update|where/,
  query: /query|where/,
  stream: /stream/,
  "trx.commit": /transaction/,
  "trx.insert": /transaction|insert/,
};
/** On an instance that is not stored yet, each is one outside call, whatever it calls in turn. */
const ENCLOSING = /reprice|delegated/;

export function repeatsOf(actual: Witness, plainRuns: readonly Witness[]): Repeat[] {
  const plain = plainRuns.map(({ calls }) => tally(calls));
  const ways = new Set(actual.calls.map(({ way }) => way));
  const tallies = [...ways].flatMap((way) => [
    ...tally(actual.calls.filter((call) => call.way === way)),
  ]);
  return tallies.flatMap(([what, { call, count }]) => {
    const needed = Math.max(1, ...plain.map((counts) => counts.get(what)?.count ?? 0));
    const [excess, isUnchanged] = [count - needed, what === call.text];
    return excess > 0 ? [{ what, call, excess, isUnchanged, isThird: excess > needed }] : [];
  });
}

/** `isBounded` says that the call was on one object in memory. */
export function judgeRepeats(
  actual: Witness,
  repeats: readonly Repeat[],
  isBounded: boolean,
): Fault | undefined {
  for (const { what, call, isUnchanged, isThird } of repeats) {
    const fault = (kind: Fault["kind"], complaint: string): Fault => {
      const events = actual.repeats.map((event) => `\n  ${event.call}: ${event.cause}`);
      return { kind, detail: `${what} ${complaint}. Reported:${events.join("") || " nothing"}` };
    };
    if (call.name === "settle") return fault("repeat", "is in atMostOnce, and was made again");
    if (isBounded && isThird && call.isAwaited) return fault("thrice", "was made more than twice");
    // It may happen to share its number with a call before it, which makes a link.
    const isLinked = actual.repeats.some(isByLink);
    if (isBounded && isUnchanged && call.name.startsWith("fixed") && !isLinked) {
      return fault("repeat", "needs no state, and was made again");
    }
    if (call.isAwaited && !isReported(call.name, repeats, actual)) {
      return fault("silence", "was made again without a repeat event");
    }
  }
  return undefined;
}

const isByLink = ({ call, cause }: Witness["repeats"][number]): boolean =>
  call.includes("fixed") && cause.endsWith("shares an argument with it");

/** Each repeat of a function needs an event of its own, where one call is one request. */
function isReported(name: string, repeats: readonly Repeat[], actual: Witness): boolean {
  const reported = actual.repeats.map(({ call }) => call);
  if (reported.some((call) => ENCLOSING.test(call) || CALLEES[name]?.test(call))) return true;
  const due = repeats
    .filter(({ call, isUnchanged }) => call.name === name && isUnchanged === !call.site)
    .reduce((sum, { excess }) => sum + excess, 0);
  const callee = name.split(".").at(-1) ?? name;
  return reported.filter((call) => call.includes(callee)).length >= Math.max(1, due);
}

function tally(calls: readonly OutsideCall[]): Map<string, { call: OutsideCall; count: number }> {
  const counts = new Map<string, { call: OutsideCall; count: number }>();
  for (const call of calls) {
    for (const what of call.site ? [call.text, `${call.name} at ${call.site}`] : [call.text]) {
      counts.set(what, { call, count: (counts.get(what)?.count ?? 0) + 1 });
    }
  }
  return counts;
}
