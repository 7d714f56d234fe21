import type { Site } from "../../journal/site.js";

/** A call keeps others waiting for this many times as long as it took before, */
const PATIENCE = 4;
/** and for at least these milliseconds: more if it would be paid a third time, or fail. */
const LEAST_PATIENCE = { first: 250, last: 2000 };
/** After this many reconciliations that made slow calls, no claim is trusted any more. */
const MOST_SLOW_RUNS = 3;

/** Whether a call that is outdated this time can still be made once more. */
export type Chance = keyof typeof LEAST_PATIENCE;

/**
 * What one transaction has learned of its slow calls: how long they take, and which were made in
 * vain. A wait that the journal knows nothing of counts as a call without a site.
 */
export class SlowCalls {
  /** The longest that a run has taken from its first slow call to its end, in milliseconds. */
  longest = 0;
  #since: number | undefined;
  #slowRuns = 0;
  #lastRun = 0;
  /** For each site, the last reconciliation that made calls there, and how many. */
  readonly #sites = new Map<Site | undefined, { run: number; count: number }>();

  constructor(
    startedAt: number,
    private readonly timeout: number,
  ) {
    this.#since = startedAt;
  }

  /** Notes a reserved call, and gives the milliseconds for which it may keep others waiting. */
  begin(run: number, site: Site | undefined, chance: Chance): number {
    this.#since ??= performance.now();
    if (chance === "last" && run > 1) {
      this.#sites.set(site, { run, count: this.countAt(run, site) + 1 });
      if (run > this.#lastRun) this.#slowRuns++;
      this.#lastRun = run;
    }
    return Math.max(Math.min(LEAST_PATIENCE[chance], this.timeout / 4), PATIENCE * this.longest);
  }

  /** A run has finished. */
  end(): void {
    this.longest = Math.max(this.longest, performance.now() - (this.#since ?? Infinity));
    this.#since = undefined;
  }

  /** A run was given up before its call, and the wait that follows is no part of that. */
  cancel(): void {
    this.#since = undefined;
  }

  countAt(run: number, site: Site | undefined): number {
    const made = this.#sites.get(site);
    return made?.run === run ? made.count : 0;
  }

  /** Whether a reservation has already failed to spare a site another call. */
  isSuspect(run: number, site: Site | undefined): boolean {
    return (this.#sites.get(site)?.run ?? run) < run || this.#slowRuns > MOST_SLOW_RUNS;
  }
}
