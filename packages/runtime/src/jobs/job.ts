// A job is an object like any other. So it commits with the transaction that made it, an index finds
// those that are due, and an export takes it along.
import { defineBuiltIn } from "../classes/definitions.js";
import { Schema } from "../classes/schema.js";
import type { ActiveVersion } from "../transactions/active-version.js";
import { performAs } from "../transactions/method.js";
import type { Ref } from "../transactions/ref.js";

/** A call that `later` has stored. It is removed in the transaction that makes the call. */
export class Job {
  /** A job that is running is still pending. */
  declare state: "pending" | "failed";
  /** The stored name of the target's class. */
  declare class: string;
  declare target: Ref<unknown>;
  declare method: string;
  declare args: unknown[];
  /** When a worker may start it, or when it failed. While it runs, when its claim lapses. */
  declare due: Date;
  /** How often it may be tried, and how often it has thrown. */
  declare attempts: number;
  declare failures: number;
  /** What it last threw. */
  declare error: Error | undefined;
  /** Names the start that a worker has claimed it for. */
  declare claim: string | undefined;

  private constructor() {}

  /** Removes it, and resolves to whether it was still to run. A failed job stays. */
  cancel(): boolean {
    throw new TypeError("Call cancel() on the Ref that later() gives.");
  }

  /** Gives a failed job all its attempts again, and resolves to whether it had failed. */
  retry(): boolean {
    throw new TypeError("Call retry() on a Ref that find() gives.");
  }
}

defineBuiltIn(Job, "reknit:job", { indexes: [["state", "class", "due"]] });

export const jobSchema = Schema.of(Job);

export function jobIn(active: ActiveVersion): Job | undefined {
  return active.exists ? (active.open(jobSchema).facade as Job) : undefined;
}

// As methods, these would be refused for a job that has run, and so no longer exists.
performAs(Job.prototype.cancel, (active) => {
  if (jobIn(active)?.state !== "pending") return false;
  active.delete();
  return true;
});

performAs(Job.prototype.retry, (active, { transaction }) => {
  const job = jobIn(active);
  if (job?.state !== "failed") return false;
  Object.assign(job, { state: "pending", failures: 0, due: new Date(transaction.keeper.now()) });
  return true;
});
