/** The little that differs between the engines that speak PostgreSQL's protocol. */
export interface Dialect {
  /** Opens a transaction that is durable once it commits. */
  readonly beginWrite: readonly string[];
  /** Opens a transaction on leases, which need not outlast a crash. */
  readonly beginLease: readonly string[];
  /** The key of `reknit_objects`, and whatever else closes its definition. */
  readonly objectsKey: string;
}

const SERIALIZABLE = ["BEGIN ISOLATION LEVEL SERIALIZABLE"];
const READ_COMMITTED = "BEGIN ISOLATION LEVEL READ COMMITTED";

// On PostgreSQL we take row locks, and each statement must see what was committed while it waited
// for them. Its SERIALIZABLE would not do: that may order transactions otherwise than they commit,
// and so let a plain snapshot see a state that no serial order has. The distributed engines may
// replace READ COMMITTED by another level, and their SERIALIZABLE does agree with their snapshots.
export function dialectOf(version: string, synchronousCommit: string): Dialect {
  const key = "PRIMARY KEY (class, id)";
  const distributed = { beginWrite: SERIALIZABLE, beginLease: SERIALIZABLE };
  if (version.includes("CockroachDB")) {
    // Without a family of its own, the checkpoint would be written again with every delta.
    const families =
      "FAMILY head (class, id, life, version, base, expires, token), FAMILY body (checkpoint)";
    return { ...distributed, objectsKey: `${key}, ${families}` };
  }
  if (version.includes("-YB-")) {
    // By default the first column is hashed, which would keep a whole class in one tablet.
    return { ...distributed, objectsKey: "PRIMARY KEY (class ASC, id ASC)" };
  }
  const flush = synchronousCommit === "off" ? ["SET LOCAL synchronous_commit = on"] : [];
  return {
    beginWrite: [READ_COMMITTED, ...flush],
    beginLease: [READ_COMMITTED, "SET LOCAL synchronous_commit = off"],
    objectsKey: key,
  };
}
