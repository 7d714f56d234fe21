// Turns a method's forecast into warnings: one for each place where the user can act.
import type { OutsideCallAnalysis } from "../analysis.js";
import type { Source } from "../front/source.js";
import { contains } from "../front/syntax.js";
import { argumentsOf } from "./call-syntax.js";
import { describeCall, type Forecast } from "./forecast.js";

export function warnOfCalls(source: Source, calls: readonly Forecast[]): void {
  const repeating = calls.filter(({ awaited, causes }) => awaited && causes.length > 0);
  for (const call of calls) {
    const analysis = describeCall(source, call);
    const isEcho = repeating.some((other) => other.node !== call.node && follows(call, other));
    if (analysis.accepted || isEcho) continue;
    for (const { code, causes } of concernsAbout(analysis)) {
      const { attribute, writers, link } = causes[0]!;
      const linked = link ? [`${link.callee} (line ${link.span.line})`, link.shared] : [];
      source.report(code, analysis.span, analysis.callee, attribute, inBrief(writers), ...linked);
    }
  }
}

/** What there is to say of a call. The build and `reknit explain` both go by this. */
export function concernsAbout({ awaited, atMostOnce, causes, suspicions }: OutsideCallAnalysis) {
  const concerns = [
    { code: "stale-input", causes: atMostOnce ? causes : [] },
    { code: "outside-call-reruns", causes: awaited && !atMostOnce ? causes : [] },
    { code: "linked-call", causes: suspicions },
  ] as const;
  return concerns.filter(({ causes }) => causes.length > 0);
}

/** Whether a call only wraps another, or only reads its answer, as `response.json()` does. */
function follows(call: Forecast, other: Forecast): boolean {
  if (contains(call.node, other.node)) return true;
  const isFedByOther = call.causes.some(({ through }) => through.includes(other.step.id));
  return isFedByOther && other.step !== call.step && argumentsOf(call.node).length === 0;
}

function inBrief(names: readonly string[]): string {
  const rest = names.length - 3;
  return rest > 1 ? `${names.slice(0, 3).join(", ")} and ${rest} more` : names.join(", ");
}
