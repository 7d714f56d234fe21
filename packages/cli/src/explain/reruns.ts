import type { StepAnalysis } from "@reknit/compiler";
import { oneLine } from "./listing.js";
import { type ClassReport, encloses, type Report } from "./report.js";

/** An awaited outside call that a conflict can make again, in words. */
export interface Rerun {
  readonly headline: string;
  readonly causes: readonly { readonly reason: string; readonly path: readonly StepAnalysis[] }[];
  readonly advice: string;
}

export const warningCode = "outside-call-reruns";

export function rerunsOf(report: Report, owner: ClassReport): Rerun[] {
  return owner.methods.flatMap((method) =>
    method.outsideCalls
      .filter((call) => call.awaited && call.causes.length > 0)
      .map((call) => {
        const warning = report.diagnostics.find(
          ({ code, span }) => code === warningCode && encloses(call.span, span),
        );
        const place = `${report.file}:${call.span.line}:${call.span.column}`;
        return {
          headline: `${method.name} can call ${oneLine(call.callee, 48)} again (${place})`,
          causes: call.causes.map(({ attribute, writers, through }) => ({
            reason: `It depends on ${attribute}, written by ${writers.join(", ")}:`,
            path: through.map((id) => method.steps[id]!),
          })),
          advice: call.accepted ? "Accepted by a reknit-accept comment." : (warning?.remedy ?? ""),
        };
      }),
  );
}
