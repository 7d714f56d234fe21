import type { OutsideCallAnalysis, RerunCause, StepAnalysis } from "@reknit/compiler";
import { concernsAbout, remedyFor } from "@reknit/compiler/tooling";
import { oneLine } from "./listing.js";
import type { ClassReport, Report } from "./report.js";

/** What a conflict can do to an awaited outside call, in words. */
export interface Rerun {
  readonly headline: string;
  readonly causes: readonly { readonly reason: string; readonly path: readonly StepAnalysis[] }[];
  readonly advice: string;
}

const headlines = {
  "outside-call-reruns": (callee: string) => `can call ${callee} again`,
  "linked-call": (callee: string) => `may keep an outdated answer of ${callee}`,
  "stale-input": (callee: string) => `can be rejected with STALE_INPUT at ${callee}`,
};

/** Whether a warning is one that the list of calls already stands for. */
export const isAboutCall = ({ code }: { code: string }): boolean => code in headlines;

export function rerunsOf(report: Report, owner: ClassReport): Rerun[] {
  return owner.methods.flatMap((method) => {
    // A call in a closure is listed for each step that names the closure.
    const calls = new Map(method.outsideCalls.map((call) => [call.span.end, call]));
    return [...calls.values()].flatMap((call) => {
      const place = `${report.file}:${call.span.line}:${call.span.column}`;
      return concernsAbout(call).map(({ code, causes }) => ({
        headline: `${method.name} ${headlines[code](oneLine(call.callee, 48))} (${place})`,
        causes: causes.map((cause) => ({
          reason: reasonFor(call, cause),
          path: cause.through.map((id) => method.steps[id]!),
        })),
        advice: call.accepted ? "Accepted by a reknit-accept comment." : remedyFor(code),
      }));
    });
  });
}

function reasonFor(call: OutsideCallAnalysis, cause: RerunCause): string {
  const { attribute, writers, link } = cause;
  const dependence = `depends on ${attribute}, written by ${writers.join(", ")}:`;
  if (!link) return `It ${dependence}`;
  const verb = call.causes.includes(cause) ? "is linked" : "may be linked";
  const other = `${link.callee} (line ${link.span.line})`;
  return `It ${verb} by ${link.shared} to ${other}, which ${dependence}`;
}
