// Looks in the jobs' index for those that are due, claims as many as it has room for, and runs them.
// A claim only moves a job's due time forward. So the job of a worker that has died falls due again
// by itself, and no result depends on a claim: only one start's commit can remove the job.
import { setImmediate as nextTurn } from "node:timers/promises";
import { versionedNames } from "../classes/definitions.js";
import type { DeclaredIndex } from "../classes/indexes.js";
import { ReknitError } from "../errors.js";
import { DEFINITIONS } from "../indexes/definitions.js";
import { idIn } from "../indexes/entries.js";
import { BEYOND, keyOf } from "../indexes/keys.js";
import type { Indexer } from "../queries/indexer.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { compareIds, rangeOf } from "../transactions/range.js";
import { type Address, addressOf } from "../values/handle.js";
import { Attempt, CLAIM_TIME } from "./attempt.js";
import { Job, jobSchema } from "./job.js";

/** Milliseconds between looks, while it finds nothing. */
const INTERVAL = 25;
/** And after a look or a claim has failed. */
const PAUSE = 250;
/** And between renewals. Most jobs are over before their first. */
const RENEWAL = CLAIM_TIME / 5;
/** It claims no more at a time, so that some jobs run while the database deals with others. */
const MOST_CLAIMS = 256;
/** After losing jobs to other workers, it picks from up to this many times as many as it wants. */
const WIDEST_CHOICE = 16;

export class Worker {
  readonly #running = new Map<string, Attempt>();
  /** Jobs that cannot be read. They would stay at the head of the line for ever. */
  readonly #damaged = new Set<string>();
  #choice = 1;
  #isStopped = false;
  #isRenewing = false;
  /** The last trouble that was reported. An outage is reported once. */
  #trouble: string | undefined;
  /** The last claim, with the start of its jobs. */
  #starting: Promise<number> | undefined;
  #wake: (() => void) | undefined;

  constructor(
    private readonly home: Coordinator,
    private readonly indexer: Indexer,
    private readonly concurrency: number,
    private readonly report: (error: Error) => void,
  ) {}

  /** Resolves once it has been stopped, and the jobs that it started are over. */
  async work(signal: AbortSignal | undefined): Promise<void> {
    this.home.refs.bind(Job);
    const renewal = setInterval(() => void this.#renew(), RENEWAL);
    try {
      // It does not wait for a look, which in an outage takes as long as the timeout.
      await new Promise<void>((resolve) => {
        this.home.lifetime.untilStopped(signal, () => resolve(this.#stop()));
        void this.#keepStarting();
      });
      await this.#starting?.catch(() => {});
      while (this.#running.size > 0) await this.#rest(CLAIM_TIME);
    } finally {
      clearInterval(renewal);
    }
  }

  #stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  async #keepStarting(): Promise<void> {
    while (!this.#isStopped) {
      // No job may end between this test and the rest, or it would wake nobody.
      const pause =
        this.#running.size === this.concurrency
          ? CLAIM_TIME
          : await this.#startDue().catch((error) => {
              if (!this.#isStopped) this.#complain(error);
              return PAUSE;
            });
      // In memory nothing else waits for the event loop, so a backlog would keep it from turning.
      await (pause > 0 && !this.#isStopped ? this.#rest(pause) : nextTurn());
    }
  }

  /** Resolves to how long it may rest. */
  async #startDue(): Promise<number> {
    const room = Math.min(this.concurrency - this.#running.size, MOST_CLAIMS);
    const due = anyStretch(await this.#findDue(room * Math.floor(this.#choice)), room);
    this.#trouble = undefined;
    if (due.length === 0 || this.#isStopped) return INTERVAL;
    return (this.#starting = this.#start(due));
  }

  async #start(due: readonly Address[]): Promise<number> {
    const attempts = await this.#claim(due);
    const choice = this.#choice * (attempts.length < due.length ? 2 : 0.9);
    this.#choice = Math.min(Math.max(choice, 1), WIDEST_CHOICE);
    for (const attempt of attempts) void this.#run(attempt);
    return attempts.length > 0 ? 0 : 1;
  }

  /** The earliest jobs of the classes that this process has loaded. */
  async #findDue(count: number): Promise<Address[]> {
    const { home } = this;
    const index = await this.indexer.ready(jobSchema, jobSchema.indexes[0] as DeclaredIndex);
    const until = keyOf(new Date(home.keeper.now())) + BEYOND;
    const ranges = versionedNames().map((type) => {
      const keys = ["pending", type].map(keyOf) as string[];
      const range = rangeOf(index, keys, count + this.#damaged.size);
      return { ...range, before: range.after + until };
    });
    // After a restore, the index may be another.
    const definitions = addressOf(home, DEFINITIONS.type, DEFINITIONS.id);
    const found = await home.keeper.look([definitions], ranges, Date.now() + home.timeout);
    return ranges
      .flatMap(({ after }, n) => found.ranges[n]?.map((entry) => entry.slice(after.length)) ?? [])
      .sort(compareIds)
      .map(idIn)
      .filter((id) => !this.#running.has(id) && !this.#damaged.has(id))
      .slice(0, count)
      .map((id) => addressOf(home, jobSchema.name, id));
  }

  async #claim(jobs: readonly Address[]): Promise<Attempt[]> {
    try {
      return await Attempt.claim(this.home, jobs);
    } catch (error) {
      if (!(error instanceof ReknitError && error.code === "STORE_FORMAT")) throw error;
      if (jobs.length > 1) return (await Promise.all(jobs.map((one) => this.#claim([one])))).flat();
      for (const { id } of jobs) this.#damaged.add(id);
      this.report(error);
      return [];
    }
  }

  async #run(attempt: Attempt): Promise<void> {
    this.#running.set(attempt.address.id, attempt);
    try {
      const failure = await attempt.run();
      if (failure) this.report(failure);
    } catch (error) {
      // Its claim lapses, and it is due again.
      this.#complain(error);
    }
    this.#running.delete(attempt.address.id);
    this.#wake?.();
  }

  async #renew(): Promise<void> {
    const lately = this.home.keeper.now() - RENEWAL;
    const lapsing = [...this.#running.values()].filter(({ claimedAt }) => claimedAt < lately);
    if (this.#isRenewing || lapsing.length === 0) return;
    this.#isRenewing = true;
    await Attempt.renew(this.home, lapsing).catch((error) => this.#complain(error));
    this.#isRenewing = false;
  }

  /** Until then, or until a job ends: that makes room, and may have made another job. */
  #rest(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds);
      this.#wake = () => {
        clearTimeout(timer);
        setImmediate(resolve);
        this.#wake = undefined;
      };
    });
  }

  #complain(error: unknown): void {
    const trouble = error instanceof ReknitError ? error.code : String(error);
    if (trouble !== this.#trouble && trouble !== "CLOSED") this.report(error as Error);
    this.#trouble = trouble;
  }
}

function anyStretch<T>(items: readonly T[], length: number): T[] {
  const start = Math.floor(Math.random() * Math.ceil(items.length / length)) * length;
  return items.slice(start, start + length);
}
