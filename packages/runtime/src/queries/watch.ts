// A watcher keeps the read set of its last run. The feed tells it when to compare that with the
// latest versions, and it runs again only if they differ, and its consumer has asked for more.
import { setTimeout as sleep } from "node:timers/promises";
import { ReknitError } from "../errors.js";
import type { BaseSet } from "../transactions/base-set.js";
import type { Coordinator } from "../transactions/coordinator.js";
import { within } from "../transactions/frame.js";
import { body } from "../transactions/operations.js";
import { isSameList } from "../values/equality.js";
import type { Run } from "../transactions/run.js";
import type { Version } from "../transactions/version.js";
import { Impression } from "./impression.js";

/** Milliseconds between attempts while the database is away. */
const PAUSE = 100;
const DONE = Object.freeze({ done: true, value: undefined });

export class Watcher<T> {
  #hasEnded = false;
  #wake: (() => void) | undefined;
  #unheed: (() => void) | undefined;
  /** Ends each call of `next` that is waiting. */
  readonly #asking = new Set<() => void>();

  constructor(
    private readonly home: Coordinator,
    private readonly action: () => T,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** It ends at once, though the generator may be waiting for the database or for `action`. */
  iterator(): AsyncIterableIterator<Awaited<T>> {
    const results = this.#results();
    return {
      next: () =>
        new Promise((resolve, reject) => {
          const end = (): void => resolve(DONE);
          if (this.#hasEnded) return end();
          this.#asking.add(end);
          const next = within(undefined, () => results.next());
          void next.then(resolve, reject).finally(() => this.#asking.delete(end));
        }),
      return: async () => (this.#end(), DONE),
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  async *#results(): AsyncGenerator<Awaited<T>, void> {
    let last: Impression | undefined;
    this.#unheed = this.home.lifetime.untilStopped(this.signal, () => this.#end());
    try {
      while (!this.#hasEnded) {
        const outcome = await this.#run(last === undefined);
        if (!outcome || this.#hasEnded) continue;
        // The consumer may change the result, so what it holds now is what is compared.
        const impression = new Impression(outcome.result);
        const isNews = !last?.equals(impression);
        last = impression;
        if (isNews) yield outcome.result;
        await this.#untilStale(outcome.reads);
      }
    } finally {
      this.#unheed();
    }
  }

  /** Gives nothing if it is to be tried again. Only the first result does not outwait an outage. */
  async #run(isFirst: boolean): Promise<{ result: Awaited<T>; reads: BaseSet } | undefined> {
    const { home } = this;
    const terms = { method: "watch", timeout: home.timeout, readOnly: true, isQuiet: true };
    const operation = body(this.action);
    let last!: Run;
    try {
      const result = await home.submit(terms, (run, args) => operation((last = run), args));
      return { result: result as Awaited<T>, reads: last.objects };
    } catch (error) {
      // A database that has fallen silent, or a long build, shows as the transaction's timeout.
      const isLate = error instanceof ReknitError && error.code === "TIMEOUT";
      if (isLate && (last.transaction.awaitsIndex || (!isFirst && last.objects.isLoading))) return;
      if (isFirst) throw error;
      return orPause(error);
    }
  }

  /** It looks once after subscribing, for what was committed since the run began. */
  async #untilStale({ actives, listings }: BaseSet): Promise<void> {
    const { keeper, timeout } = this.home;
    const addresses = actives.map(({ slot }) => slot.address);
    const ranges = listings.map(({ range }) => range);
    const isStale = async (): Promise<boolean> => {
      const now = await keeper.look(addresses, ranges, Date.now() + timeout);
      return (
        actives.some((active, n) => active.findStale(now.versions[n] as Version).length > 0) ||
        listings.some(({ ids }, n) => !isSameList(ids, now.ranges[n]))
      );
    };
    if (this.#hasEnded) return;
    const unsubscribe = keeper.feed.subscribe(addresses, ranges, () => this.#wake?.());
    try {
      while (!this.#hasEnded) {
        const woken = new Promise<void>((wake) => (this.#wake = wake));
        const verdict = await isStale().catch(orPause);
        if (verdict) return;
        if (verdict === false) await woken;
      }
    } finally {
      unsubscribe();
    }
  }

  #end(): void {
    this.#hasEnded = true;
    this.#unheed?.();
    this.#wake?.();
    for (const end of this.#asking) end();
  }
}

/** A watcher outlasts an outage. */
async function orPause(error: unknown): Promise<undefined> {
  if (error instanceof ReknitError && error.code === "STORE_UNAVAILABLE") return sleep(PAUSE);
  throw error;
}
