// Everything that compiled code imports. Its shape changes only together with `FORMAT`.
import { provideRuntime } from "./classes/compiled.js";
import * as emitted from "./emitted.js";
import { ReknitError } from "./errors.js";
import type { Site } from "./journal/site.js";
import { bystander, type Procedure } from "./journal/procedure.js";
import { currentFrame } from "./transactions/frame.js";

export { adopt, define } from "./classes/definitions.js";

const FORMAT = 2;

provideRuntime(emitted);

export function sites(format: number, file: string, table: Omit<Site, "file">[]): Site[] {
  if (format !== FORMAT) {
    throw new ReknitError(
      "NOT_COMPILED",
      `${file} was compiled to format ${format}, and this runtime runs format ${FORMAT}. ` +
        "Build it again with the version of reknit that runs it.",
    );
  }
  return table.map((facts) => ({ file, ...facts }));
}

/** The procedure that the calling code runs under. */
export function enter(): Procedure {
  const frame = currentFrame();
  return frame?.run && !frame.isApart ? frame.run.procedure : bystander;
}
