// A program may hold several copies of the package: one in each bundle, or one that is required
// beside one that is imported. Only the first runs. The package's entry points, which the build
// writes, export what they find here.
import { followEvaluations } from "./classes/evaluations.js";
import * as emitted from "./emitted.js";
import * as index from "./index.js";
import { release } from "./release.js";
import * as store from "./store.js";
import * as tracing from "./tracing.js";

const own = { release, index, emitted, store, tracing };
const holder = globalThis as Record<symbol, typeof own | undefined>;

export const first = (holder[Symbol.for("reknit.runtime")] ??= own);

if (first === own) followEvaluations();
// Neither would see the other's transactions, so an `afterCommit` could run before the commit.
else if (first.release !== release) {
  throw new Error(
    `This program has loaded two releases of reknit, ${first.release} and ${release}, which ` +
      "cannot work together. Restart it if reknit was upgraded while it ran. If not, install one " +
      "release only: `npm ls reknit` shows what needs each.",
  );
}
