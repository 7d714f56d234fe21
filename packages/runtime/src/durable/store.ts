// What the runtime asks of a database. A store sees names, revisions and bytes, never a class.
//
// Failures are ReknitErrors. STORE_UNAVAILABLE means that nothing was written, COMMIT_UNKNOWN that
// a batch may have been. Deadlines are `Date.now()` times. Until its deadline an operation rides
// out what may pass (a busy lock, a lost connection, a restart); after it, it must end promptly.
// All other times are by the database's clock.

import type { ReknitError } from "../errors.js";
import type { IdRange, IndexRange, Range } from "../transactions/range.js";

export { DEFINITIONS } from "../indexes/definitions.js";
export type { IdRange, IndexRange, Range };

/** A failing operation gives up this many milliseconds early, so its reason beats TIMEOUT. */
export const HEAD_START = 10;

/** For how many milliseconds after a writer's last batch a store keeps its mark, at least. */
export const MARK_LIFETIME = 86_400_000;

/** A checksum of marks adds them up modulo this, so that it fits any engine's integers. */
export const MARKS_MODULUS = 1_000_000_007;

/** A database that `open` can keep objects in. Made by `sqlite()` or `postgres()`. */
export interface Store {
  /** Creates the tables if there are none, and refuses a format it does not know. */
  connect(deadline: number): Promise<Connection>;
}

export interface Connection extends Reader {
  /** Holds one state for several reads. It includes every commit acknowledged before this call. */
  snapshot(deadline: number): Promise<Snapshot>;

  /**
   * Checks and applies a batch as one serializable, durable step. Resolves to no refusals if it
   * did, and otherwise has written nothing. Several batches may be in flight.
   */
  write(batch: Batch): Promise<Refusal[]>;

  /** The writers whose marks are `since` or higher, from one state. */
  marks(since: number, deadline: number): Promise<Marks>;

  /** Records or renews a lease, and tells whether no other owner has an older one on its names. */
  reserve(lease: Lease, deadline: number): Promise<boolean>;

  /** Tells the same without writing, for those who wait. */
  isFirst(lease: Lease, deadline: number): Promise<boolean>;

  /** The live leases with a claim that other owners have on these names, one for each name. */
  reservations(names: readonly Name[], owner: string, deadline: number): Promise<Reserved[]>;

  release(leaseId: string, deadline: number): Promise<void>;

  close(): Promise<void>;
}

export interface Reader {
  /** Answers from one state of the database, without waiting for writers. */
  read(query: Query, deadline: number): Promise<Reading>;
}

export interface Snapshot extends Reader {
  /** If several hold one state, its reader. That works until the last of them has released it. */
  readonly shared?: Reader;
  /** Never rejects. */
  release(): Promise<void>;
}

/** An object's name. The empty id stands for a type's ids, or an index, in leases and refusals. */
export interface Name {
  readonly type: string;
  readonly id: string;
}

export interface Revision {
  /** Random for each creation, so that an id used again is never taken for its predecessor. */
  readonly life: string;
  /** Grows with every write in one life, though not always by one. */
  readonly version: number;
  /**
   * Never the same for two writes of an object. After a failover or a restore a version's number
   * may be given again, and only this tells the two apart. ASCII, and empty in format 1.
   */
  readonly token: string;
}

export interface Query {
  readonly objects: readonly (Name & { readonly known: Revision | undefined })[];
  readonly ranges: readonly Range[];
  /** The writers whose marks are wanted. */
  readonly writers?: readonly string[];
  /** Once the histories hold more bytes than this, later ones that have bytes are deferred. */
  readonly budget?: number;
}

/** Answers in the query's order. */
export interface Reading {
  readonly objects: readonly Found[];
  readonly ranges: readonly string[][];
  /** The number of each writer's last batch, or 0. A lower one than was seen shows a rollback. */
  readonly marks: readonly number[];
  /** The database's clock as it answered, in Unix milliseconds. */
  readonly now: number;
}

/** An object that does not exist is `undefined`, and one that is damaged is an error. */
export type Found = History | undefined | ReknitError | "deferred";

/** The way to an object's current revision. */
export interface History {
  readonly revision: Revision;
  /** Left out when the deltas lead on from the known revision, its token included. */
  readonly checkpoint: Uint8Array | undefined;
  /** Oldest first, with no gap. None, and no checkpoint, if the known revision is current. */
  readonly deltas: readonly Uint8Array[];
}

export interface Batch {
  /** Objects that were only read. Each name appears once in `checks` and `writes` together. */
  readonly checks: readonly Check[];
  /** Ranges that must still hold these ids before the batch. Refused as the type's empty id. */
  readonly ranges: readonly (Range & { readonly ids: readonly string[] })[];
  readonly writes: readonly Write[];
  /** Each appears once. One that is added may be there already, and one that is removed may not. */
  readonly entries?: readonly EntryWrite[];
  /**
   * A write yields to another owner's live lease with a lower ticket, on its name or, if it
   * creates or deletes, on its type's empty id. An entry yields on its index's empty id.
   * Without a ticket, they yield to any.
   */
  readonly owner: string;
  readonly ticket: number | undefined;
  /**
   * The leases with a claim that the writes are known not to disturb. A write yields to any other,
   * whatever its ticket. Without this list it yields to none.
   */
  readonly heeded?: readonly string[];
  /** Leases to release if the batch is written. */
  readonly releases: readonly string[];
  /** Recorded with the writes, if there is one. */
  readonly mark?: Mark;
  /** Milliseconds to wait for a locked row before refusing it. Without this, until the deadline. */
  readonly lockWait?: number;
  /** When to stop trying to write. */
  readonly deadline: number;
  /** When to stop trying to learn the outcome of a write already sent. */
  readonly settleBy: number;
}

/**
 * A batch's place among those of its writer, who sends one at a time. A database that has lost the
 * previous one refuses it. So one that holds a writer's mark holds all that writer's earlier batches.
 */
export interface Mark {
  /** Random, and ASCII. */
  readonly writer: string;
  /** An integer, higher than the previous. */
  readonly number: number;
  /** The number of the writer's last batch that was written, or 0. */
  readonly previous: number;
  /**
   * The token that the object `DEFINITIONS` must have, or "" if it must not exist. Only a writer's
   * first batch is checked for that. A batch that writes the object raises every mark that is not 0
   * by one, after which none of those writers can write again. So a writer keeps to one edition.
   */
  readonly edition?: string;
  /** ASCII, kept with the mark. Only the runtime understands it. */
  readonly bulletin?: string;
}

export interface Marks {
  /** Of all the marks, however old. */
  readonly checksum: number;
  readonly writers: readonly { writer: string; mark: number; bulletin: string }[];
}

/** `type` is the name of an index, and `id` the entry. */
export interface EntryWrite extends Name {
  /** A range that has another part does not hold this entry. */
  readonly part: string;
  readonly isAdded: boolean;
}

export interface Refusal extends Name {
  /**
   * - `changed`: it failed its check.
   * - `leased`: another owner goes first, or it will take a lease to get a turn.
   * - `locked`: it is, or may be, among the rows that stayed locked for `lockWait`.
   * - `rollback`: the previous mark is not there. The type and the id are empty.
   * - `redefined`: the mark has been raised, or its edition is old. Both are empty too.
   */
  readonly reason: "changed" | "leased" | "locked" | "rollback" | "redefined";
}

export interface Check extends Name {
  /** `undefined`: the object must not exist. */
  readonly expected: Revision | undefined;
}

export interface Write extends Check {
  readonly change:
    | { readonly kind: "delete" }
    | { readonly kind: "delta"; readonly revision: Revision; readonly bytes: Uint8Array }
    | {
        /** Replaces the object's checkpoint and all its deltas. May begin a new life. */
        readonly kind: "checkpoint";
        readonly revision: Revision;
        readonly bytes: Uint8Array;
        /** After this time the store removes the object by itself, sooner or later. */
        readonly expires: number | undefined;
      };
}

/** A place in line for some objects. It gives fairness only: correctness rests on the checks. */
export interface Lease {
  readonly id: string;
  readonly owner: string;
  /** An integer. Lower goes first, and of two equal tickets the lower owner. */
  readonly ticket: number;
  /** A claim makes it a reservation of a part of the object, which stands in no lease's way. */
  readonly names: readonly (Name & { readonly claim?: string })[];
  /** Milliseconds, by the database's clock, until it lapses unless renewed. */
  readonly duration: number;
}

export interface Reserved extends Name {
  readonly lease: string;
  readonly ticket: number;
  /** ASCII, so that it fits a database of any encoding. Only the runtime understands it. */
  readonly claim: string;
}
