// Everything that compiled code imports. Its shape changes only together with `FORMAT`.
import { hasOfferedTwin, procedureOf, provideRuntime } from "./classes/compiled.js";
import * as emitted from "./emitted.js";
import { ReknitError } from "./errors.js";
import { bystander, type Dispatcher } from "./journal/dispatcher.js";
import { completeSite, type Site } from "./journal/site.js";
import { currentFrame, isAnyRunning } from "./transactions/frame.js";

export { offeredTwin as twin, offerTwin } from "./classes/compiled.js";
export { adopt, define } from "./classes/definitions.js";
export { at, draft, each, get, method, out, read } from "./drafts/direct.js";

const FORMAT = 3;

provideRuntime(emitted);

export function sites(format: number, file: string, table: Omit<Site, "file">[]): Site[] {
  if (format !== FORMAT) {
    throw new ReknitError(
      "NOT_COMPILED",
      `${file} was compiled to format ${format}, and this runtime runs format ${FORMAT}. ` +
        "Build it again with the version of reknit that runs it.",
    );
  }
  return table.map((facts) => completeSite(file, facts));
}

/** Whether a method, as it was written, is to hand over to its twin. */
export function isInside(owner: symbol): boolean {
  return isAnyRunning() && currentFrame()?.run !== undefined && hasOfferedTwin(owner);
}

/** The dispatcher that the calling code runs under. */
export function enter(): Dispatcher {
  const frame = currentFrame();
  return frame?.run && !frame.isApart ? frame.run.dispatcherIn(frame) : bystander;
}

/** The same, for code that can wait, and so cannot be a part of a reconciliation procedure. */
export function enterAsync(hasProcedure: boolean): Dispatcher {
  const frame = currentFrame();
  if (!frame?.run || frame.isApart) return bystander;
  frame.run.willWait(hasProcedure);
  return frame.run.dispatcherIn(frame);
}

/** What a reconciliation procedure calls in place of a helper method. */
export function procedure(method: object): object {
  return procedureOf(method) ?? method;
}
