// The transactions of one start of a job. Of two starts, the first to finish commits, even if it has
// lost its claim. Otherwise two workers could take a job that blocks them from each other for ever.
import { randomBytes } from "node:crypto";
import { inspect, types } from "node:util";
import { detachFully } from "../drafts/detach.js";
import { ReknitError } from "../errors.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { Method } from "../transactions/method.js";
import { addressOfRef } from "../transactions/ref.js";
import type { Operation, Run } from "../transactions/run.js";
import { type Address, nameOf } from "../values/handle.js";
import { type Job, jobIn } from "./job.js";

/** Milliseconds after which the job of a worker that has died is due again. */
export const CLAIM_TIME = 5000;
/** In milliseconds. Ten attempts take about half an hour. */
const BACKOFF = { first: 200, factor: 3, most: 3_600_000 };

export class Attempt {
  private constructor(
    private readonly home: Coordinator,
    readonly address: Address,
    private readonly claim: string,
    private readonly target: Address,
    private readonly method: string,
    readonly claimedAt: number,
  ) {}

  /** Claims those of the jobs that are still due. */
  static claim(home: Coordinator, addresses: readonly Address[]): Promise<Attempt[]> {
    const claim = randomBytes(9).toString("base64url");
    return home.chore("Job.claim", async (run) => {
      const jobs = await Promise.all(addresses.map((one) => run.objects.withObject(one, jobIn)));
      const now = home.keeper.now();
      return jobs.flatMap((job, n) => {
        if (job?.state !== "pending" || job.due.getTime() > now) return [];
        job.claim = claim;
        job.due = new Date(now + CLAIM_TIME);
        const target = addressOfRef(job.target);
        return new Attempt(home, addresses[n] as Address, claim, target, job.method, now);
      });
    });
  }

  static renew(home: Coordinator, attempts: readonly Attempt[]): Promise<void> {
    const renewAll = async (run: Run): Promise<void> => {
      const jobs = await Promise.all(attempts.map((attempt) => attempt.#claimed(run)));
      for (const job of jobs) if (job) job.due = new Date(home.keeper.now() + CLAIM_TIME);
    };
    return home.chore("Job.renew", renewAll);
  }

  /** Resolves to the error to report, if the job has failed for the last time. */
  async run(): Promise<Error | undefined> {
    const { home, target } = this;
    const terms = { method: `${target.type}.${this.method}`, timeout: home.timeout, isBegun: true };
    try {
      await home.submit(terms, this.#call());
      return undefined;
    } catch (error) {
      return home.chore("Job.fail", (run) => this.#fail(run, error));
    }
  }

  /** The job goes first, so its method finds that it is no longer there to cancel. */
  #call(): Operation {
    const { home, address, target, method } = this;
    const schema = home.refs.schemaOf(target.type);
    if (!schema.methods.includes(method)) {
      const message = `${target.type} has no method ${method}. Restore it, or cancel its jobs.`;
      throw new ReknitError("NOT_FOUND", message);
    }
    const call = new Method(schema, method, true).on(target);
    return (run) => {
      // A database is then asked for both objects at once.
      run.transaction.held.at(target);
      if (run.number === 1) run.transaction.isExact = true;
      return run.objects.withObject(address, (active) => {
        const job = jobIn(active);
        // The draft is not asked, as that would make a later claim a conflict.
        const isTaken = run.number === 1 && active.base.root?.get("claim") !== this.claim;
        if (!job || isTaken) return undefined;
        const args = detachFully(job.args);
        active.delete();
        return call(run, args);
      });
    };
  }

  async #fail(run: Run, error: unknown): Promise<Error | undefined> {
    const job = await this.#claimed(run);
    if (!job) return undefined;
    const code = error instanceof ReknitError ? error.code : undefined;
    // An outage is not the job's fault.
    if (code !== "STORE_UNAVAILABLE" && code !== "COMMIT_UNKNOWN") job.failures++;
    const hasFailed = job.failures >= job.attempts;
    const due = this.home.keeper.now() + (hasFailed ? 0 : pauseAfter(job.failures));
    Object.assign(job, { claim: undefined, error: storableError(error), due: new Date(due) });
    if (!hasFailed) return undefined;
    job.state = "failed";
    const call = `${this.method} on ${nameOf(this.target)}`;
    return new Error(
      `The job ${this.address.id}, ${call}, has failed on its last attempt: ` +
        `${job.error?.message}. find(Job, { where: { state: "failed" } }) lists it for retry().`,
      { cause: error },
    );
  }

  async #claimed(run: Run): Promise<Job | undefined> {
    const job = await run.objects.withObject(this.address, jobIn);
    return job?.claim === this.claim ? job : undefined;
  }
}

/** It varies, so that jobs that failed together do not all come back together. */
function pauseAfter(failures: number): number {
  const { first, factor, most } = BACKOFF;
  const pause = Math.min(first * factor ** Math.max(failures - 1, 0), most);
  return Math.round(pause * (0.75 + Math.random() / 2));
}

/** An error may hold anything, so only its texts are kept. They show in its JSON too. */
function storableError(error: unknown): Error {
  const isError = types.isNativeError(error) || error instanceof Error;
  const { name, message, stack, code } = (isError ? error : {}) as NodeJS.ErrnoException;
  const text = typeof error === "string" ? error : inspect(error);
  return Object.assign(new Error(), {
    name: String(name ?? "Error"),
    message: String(message ?? text),
    stack: String(stack ?? ""),
    ...(typeof code === "string" && { code }),
  });
}
