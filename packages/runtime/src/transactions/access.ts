import type { Owner, Tracer } from "../drafts/draft.js";
import { ReknitError } from "../errors.js";
import { limitExceeded, limits } from "../limits.js";
import { currentFrame } from "./frame.js";
import type { Run } from "./run.js";

/** What a run's drafts may do: how much they may touch, and whether they may be written. */
export class Access implements Owner {
  tracer: Tracer | undefined = undefined;
  writes = 0;
  /** Whether any frame is read-only, which spares all other runs a look at the frame. */
  hasReadOnlyScope = false;
  #touched = 0;
  #hasUpgraded = false;

  constructor(private readonly run: Run) {}

  willTouch(): void {
    if (++this.#touched <= limits.transactionElements || this.run.state !== "running") return;
    const { method } = this.run.transaction;
    const what = `${method} touches more than ${limits.transactionElements} elements`;
    throw limitExceeded(what, "Split it into several transactions");
  }

  willWrite(): void {
    const { run } = this;
    run.assertRunning("A write");
    const isReadOnly = run.frame.readOnly || (this.hasReadOnlyScope && currentFrame()?.readOnly);
    if (isReadOnly) throw this.#readOnly();
    this.writes++;
  }

  /** Whether a run whose objects proved changed may commit them. A change to a Date shows late. */
  mayCommit(): boolean {
    if (!this.run.frame.readOnly) return true;
    if (this.#hasUpgraded) return false;
    throw this.#readOnly();
  }

  noteUpgrade(): void {
    this.#hasUpgraded = true;
  }

  fail(error: unknown): void {
    this.run.transaction.fail(error);
  }

  #readOnly(): ReknitError {
    const { method } = this.run.transaction;
    const remedy = method.endsWith(".read")
      ? "Write in a method. For a getter that caches its value, use the copy that read(ref) gives"
      : "Drop readOnly or the write, or wrap the write in separately()";
    return new ReknitError("READ_ONLY", `${method} is read-only and tried to write. ${remedy}.`);
  }
}
