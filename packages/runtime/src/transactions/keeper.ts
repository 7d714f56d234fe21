// The seam between transactions and the place where committed versions are kept: this process's
// memory, or a database with a cache before it.
import type { ReknitError } from "../errors.js";
import type { Definitions } from "../indexes/definitions.js";
import type { EntryChange } from "../indexes/entries.js";
import type { Address } from "../values/handle.js";
import type { Claim } from "./reservations/claim.js";
import type { Contention } from "./reservations/contention.js";
import type { Reservations } from "./reservations/reservation.js";
import type { Place } from "./commit-turn.js";
import type { Feed } from "./feed.js";
import type { Listing, Range } from "./range.js";
import type { Version } from "./version.js";

export type { Listing };

export type Eventually<T> = T | Promise<T>;

/** An object's place in this process. With the empty id, it stands for a type's ids or an index. */
export class Slot {
  /** The last committed version, if it is known. */
  head: Version | undefined = undefined;
  /** The last version in line for a database's next write, while there is one. */
  tip: Version | undefined = undefined;
  /** The first of the commit turns on this object, in arrival order. That one holds it. */
  turns: Place | undefined = undefined;
  /** What slow calls have reserved of it: this process's, and others' as they were last seen. */
  reservations: Reservations | undefined = undefined;
  foreign: readonly ForeignReservation[] | undefined = undefined;
  contention: Contention | undefined = undefined;
  /** While anyone holds a slot, it is the only one for its address. */
  holders = 0;

  constructor(readonly address: Address) {}

  get key(): string {
    return this.address.key;
  }

  get isReserved(): boolean {
    return this.reservations !== undefined || this.foreign !== undefined;
  }

  /** What a commit is validated against. */
  get latest(): Version {
    return (this.tip ?? this.head) as Version;
  }
}

export interface Keeper {
  /** Whether objects outlive the process, and so may meet another release of their class. */
  readonly isDurable: boolean;
  /** The committed versions held beside the last ones. */
  readonly liveVersions: number;
  /** The indexes, as far as this process knows them. */
  readonly definitions: Definitions;
  readonly feed: Feed;
  /** Unix milliseconds, on a clock that all who use the objects share. */
  now(): number;
  /** Present where every object is in this process, and a commit is an assignment. */
  readonly resident?: {
    find(address: Address): Slot | undefined;
    replace(slot: Slot, version: Version): void;
    /** Whether any object of a type has ever been stored. */
    hasHad(type: string): boolean;
  };
  hold(address: Address): Slot;
  drop(slot: Slot): void;
  /** The last committed state of some objects and ranges, outside any transaction. */
  look(objects: readonly Address[], ranges: readonly Range[], deadline: number): Promise<Sight>;
  /** One transaction's dealings with the keeper. */
  session(party: Party): Session;
  close(): Promise<void>;
}

export interface Sight {
  readonly versions: readonly Version[];
  readonly ranges: readonly (readonly string[])[];
}

export interface Party {
  readonly readOnly: boolean;
  /** Whether the run that is starting may use a cached version, which only its commit will check. */
  readonly isGuessing: boolean;
  /** A `Date.now()` time. */
  readonly deadline: number;
  /** Every slot that one of its runs has used. */
  readonly slots: readonly Slot[];
  /** Those that are objects which a store may have. */
  readonly storedSlots: readonly Slot[];
}

export interface Session {
  /** Absent where no other process can use the objects. */
  readonly peers?: Peers;
  /** `hasTurn` tells a reconciliation, which must see the commits that came before its turn. */
  view(viewer: Viewer, hasTurn: boolean): View;
  /** What to wait for before a first validation, if the objects are likely to be out of date. */
  catchUp?(): Promise<unknown> | undefined;
  /** Whether a listing still holds, as far as this process knows. */
  holds(listing: Listing): boolean;
  /** What a range holds, if this process has seen that lately. */
  listed(range: Range): readonly string[] | undefined;
  /** Commits validated updates. `false`: it came too late, and is to be validated again. */
  install(commit: Commit): Eventually<boolean>;
  /** Takes back a commit that waits to be installed. `false` if it is out of reach. */
  withdraw(): boolean;
  /** What it is waiting for, if anything, for a timeout's message. */
  trouble(): string | undefined;
  end(): void;
}

/** One transaction's dealings with the reservations of other processes. */
export interface Peers {
  /** Posts the texts of its claims. Unless `isAnew`, they keep the place of the last ones. */
  announce(claims: ReadonlyMap<Slot, string>, isAnew: boolean): void;
  /** Set until that is in force, and its objects are up to date. Never rejects. */
  readonly announced: Promise<void> | undefined;
  /** An older reservation whose claim on an object is in the way. */
  obstacle(slot: Slot, isInWay: (claim: Claim) => boolean): Obstacle | undefined;
  /** It is about to wait, or to make a slow call, and must keep out only what it has claimed. */
  standAside(): void;
  noteCall(): void;
  /** Resolves when the database has written or refused the commits in line for these slots. */
  drained(slots: readonly Slot[]): Promise<void>;
  retract(isLapse: boolean): void;
}

export interface ForeignReservation {
  readonly lease: string;
  readonly ticket: number;
  readonly claim: Claim;
}

/** A reservation that must go first. */
export interface Obstacle {
  readonly slot: Slot;
  readonly claim: Claim;
  /** For messages. */
  readonly holder: string;
  /** Calls `wake` when it may be out of the way. The waiter has been waiting `since` then. */
  wait(since: number, wake: () => void): void;
}

/** One consistent state of all objects, for one run. */
export interface View {
  /** Whether the state may not be committed yet, so that even an error must be validated. */
  readonly isTentative: boolean;
  version(slot: Slot): Eventually<Version>;
  list(range: Range): Eventually<readonly string[]>;
  release(): void;
}

/** The run behind a view, which a view of a shared database may have to move forward. */
export interface Viewer {
  /** Moves to newer versions, unless that would change something that was read. */
  advance(versions: ReadonlyMap<Slot, Version>): boolean;
  abandon(): void;
}

export interface Commit {
  readonly updates: readonly Update[];
  readonly listings: readonly Listing[];
  /** Of the definitions that its entries were made by. */
  readonly edition: string;
  /** What the transaction fails with, once this commit has shown that its reads hold. */
  readonly duplicate?: ReknitError;
}

export interface Update {
  readonly slot: Slot;
  readonly before: Version;
  /** The same as `before` if the object was only read. */
  readonly after: Version;
  readonly entries: readonly EntryChange[];
}

export function changesIds({ before, after }: Update): boolean {
  return !before.root !== !after.root;
}
