import type {
  Attributes,
  BatchObservableResult,
  Counter,
  Histogram,
  Meter,
} from "@opentelemetry/api";
import type { ObjectBase, Stats } from "@reknit/runtime/tracing";

/** What each transaction adds to. */
export interface Instruments {
  readonly duration: Histogram;
  readonly repeats: Counter;
}

/** The SDK's own boundaries are meant for milliseconds. */
const SECONDS = [0.0001, 0.001, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60];

export function instrumentsOf(meter: Meter): Instruments {
  return {
    duration: meter.createHistogram("reknit.transaction.duration", {
      description: "Time from a call to its commit or abort",
      unit: "s",
      advice: { explicitBucketBoundaries: SECONDS },
    }),
    repeats: meter.createCounter("reknit.repeats", {
      description: "Awaited outside calls that a reconciliation made again",
      unit: "{call}",
    }),
  };
}

interface Metric {
  readonly name: string;
  readonly description: string;
  readonly unit: string;
  /** It can fall as well as rise. */
  readonly isLevel?: true;
  /** The attribute that tells its values apart, if it has several. */
  readonly by?: string;
  /** A base in memory has no values for its store. */
  read(stats: Stats): number | Record<string, number> | undefined;
}

const METRICS: readonly Metric[] = [
  {
    name: "reknit.transactions",
    description: "Transactions that have ended",
    unit: "{transaction}",
    by: "reknit.outcome",
    read: ({ direct, simple, complex, restart, aborted }) => ({
      direct,
      simple,
      complex,
      restart,
      aborted,
    }),
  },
  {
    name: "reknit.versions.live",
    description: "Older versions held for running snapshots",
    unit: "{version}",
    isLevel: true,
    read: ({ liveVersions }) => liveVersions,
  },
  {
    name: "reknit.store.reads",
    description: "Queries for objects and ranges",
    unit: "{query}",
    read: ({ store }) => store?.reads,
  },
  {
    name: "reknit.store.batches",
    description: "Batches of commits sent to the database",
    unit: "{batch}",
    by: "reknit.result",
    read: ({ store }) => store && { written: store.batches, refused: store.refusals },
  },
  {
    name: "reknit.store.commits",
    description: "Commits written to the database",
    unit: "{commit}",
    read: ({ store }) => store?.commits,
  },
  {
    name: "reknit.store.rollbacks",
    description: "Failovers and restores that lost commits",
    unit: "{rollback}",
    read: ({ store }) => store?.rollbacks,
  },
  {
    name: "reknit.store.waits",
    description: "Times that a commit was set aside",
    unit: "{wait}",
    by: "reknit.reason",
    read: ({ store }) =>
      store && { catch_up: store.catchUpWaits, lease: store.leaseWaits, lock: store.lockWaits },
  },
  {
    name: "reknit.store.wait_time",
    description: "Time for which commits were set aside",
    unit: "s",
    read: ({ store }) => store && store.waitTime / 1000,
  },
  {
    name: "reknit.cache.lookups",
    description: "Objects in queries, by whether they were cached",
    unit: "{object}",
    by: "reknit.result",
    read: ({ store }) => store && { hit: store.cacheHits, miss: store.cacheMisses },
  },
  {
    name: "reknit.cache.objects",
    description: "Objects in memory",
    unit: "{object}",
    isLevel: true,
    read: ({ store }) => store?.cachedObjects,
  },
  {
    name: "reknit.cache.size",
    description: "Approximate stored size of the objects in memory",
    unit: "By",
    isLevel: true,
    read: ({ store }) => store?.cachedBytes,
  },
];

/** Reads `stats()` whenever metrics are collected. Returns the function that stops that. */
export function observeStats(meter: Meter, base: ObjectBase, attributes: Attributes): () => void {
  const observables = METRICS.map(({ name, description, unit, isLevel }) =>
    isLevel
      ? meter.createObservableUpDownCounter(name, { description, unit })
      : meter.createObservableCounter(name, { description, unit }),
  );
  const collect = (result: BatchObservableResult): void => {
    const stats = base.stats();
    METRICS.forEach(({ by, read }, at) => {
      const values = read(stats) ?? {};
      if (typeof values === "number") return result.observe(observables[at]!, values, attributes);
      for (const [kind, value] of Object.entries(values)) {
        result.observe(observables[at]!, value, { ...attributes, [by!]: kind });
      }
    });
  };
  meter.addBatchObservableCallback(collect, observables);
  return () => meter.removeBatchObservableCallback(collect, observables);
}
