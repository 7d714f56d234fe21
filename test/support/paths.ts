// No event tells which way a reconciliation went, so this looks at the runs themselves.
import { onTestFinished, vi } from "vitest";
import { Run } from "../../dist/runtime/src/transactions/run.js";

/** Lists the way of each run after a transaction's first. */
export function watchPaths() {
  const paths = [];
  const { start } = Run.prototype;
  const spy = vi.spyOn(Run.prototype, "start").mockImplementation(function (...args) {
    start.apply(this, args);
    if (this.number === 1) return;
    if (!this.isProcedure) paths.push("journal");
    else if (this.state !== "finished") paths.push("gave up");
    else paths.push(this.transaction.hasJournal ? "procedure and journal" : "procedure");
  });
  onTestFinished(() => spy.mockRestore());
  return paths;
}
