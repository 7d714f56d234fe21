/** What an object base has asked of its database since it was opened. */
export interface StoreStats extends Readonly<Counts> {
  /** The objects in memory, and their approximate stored size, which `cacheSize` limits. */
  readonly cachedObjects: number;
  readonly cachedBytes: number;
}

export class Counts {
  /** Queries. Calls that begin together share one. */
  reads = 0;
  /** Batches that were written, and the commits in them. */
  batches = 0;
  commits = 0;
  /** Batches that were not written: an object had changed, or was leased or locked. */
  refusals = 0;
  /** Failovers and restores that lost commits. */
  rollbacks = 0;
  /** Objects in a query that were cached, in some version, and those that were not. */
  cacheHits = 0;
  cacheMisses = 0;
  /** Times that a commit was set aside: to catch up, for a lease, and for a locked row. */
  catchUpWaits = 0;
  leaseWaits = 0;
  lockWaits = 0;
  /** The milliseconds of all those waits. */
  waitTime = 0;
}
