// A reservation protects what a slow call depends on, from before the call until the commit.
//
//   - A call waits for every older reservation whose holder may write what it needs.
//   - A commit waits for every granted reservation that it would disturb, unless that one is
//     younger and is itself waiting.
//
// So a wait is either for an older reservation or for running code, and no waits form a circle
// here. They may through the outside world, so code that runs for too long loses its reservation.
import { nameOf } from "../../values/handle.js";
import { within } from "../frame.js";
import type { Obstacle, Peers, Slot, Update } from "../keeper.js";
import { type Claim, disturbs, isOutdated, join, mayWrite, textOf } from "./claim.js";

/** The reservations on one object, by the text of their claims. Equal ones are judged together. */
export type Reservations = Map<string, { claim: Claim; holders: Set<Reservation> }>;

/** Reservations take their ranks in one step for all objects, so the objects agree on the order. */
let lastRank = 0;

export class Reservation {
  readonly claims = new Map<Slot, Claim>();
  /** Until then it has a place in line, and keeps no commit out. */
  isGranted = false;

  readonly #texts = new Map<Slot, string>();
  #rank = Infinity;
  /** Whether its commit is in line for a database, or was and has been refused. */
  #commit: "none" | "in line" | "refused" = "none";
  /** What it is waiting for. */
  #obstacle: Obstacle | undefined;
  /** Who is waiting for it. */
  readonly #olderWriters: (() => void)[] = [];
  readonly #writers: (() => void)[] = [];
  readonly #callers: (() => void)[] = [];
  #hasMetRival = false;
  /** Times by `performance.now()`: its own first wait, the first wait for it, its latest call. */
  #waitingSince: number | undefined;
  #awaitedSince = Infinity;
  #calledAt = Infinity;
  #patience = Infinity;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    /** The transaction, for messages. */
    private readonly method: string,
    private readonly peers: Peers | undefined,
  ) {}

  get isHeld(): boolean {
    return this.claims.size > 0;
  }

  /** What it is waiting for, for a timeout's message. */
  get trouble(): string | undefined {
    const { slot, holder } = this.#obstacle ?? {};
    return slot && `${nameOf(slot.address)}, which ${holder} had reserved for an outside call`;
  }

  /** Adds to its claims. On a new object it goes to the back of every line. */
  extend(more: ReadonlyMap<Slot, Claim>): void {
    const count = this.claims.size;
    let hasGrown = false;
    for (const [slot, added] of more) {
      const claim = join(this.claims.get(slot), added);
      const text = textOf(claim);
      if (text === this.#texts.get(slot)) continue;
      this.#leave(slot);
      this.#enter(slot, claim, text);
      hasGrown = true;
    }
    if (!hasGrown) return;
    const isAnew = this.claims.size > count;
    if (isAnew) this.#rank = ++lastRank;
    this.#wake();
    within(undefined, () => this.peers?.announce(new Map(this.#texts), isAnew));
  }

  /** The youngest of those that its call must wait for, so that each in a queue wakes one. */
  obstacleToCall(): Obstacle | undefined {
    let found: [Slot, Reservation] | undefined;
    for (const [slot, own] of this.claims) {
      for (const other of holdersOf(slot, (claim) => mayWrite(claim, own))) {
        const isAhead = other.#rank < this.#rank && other.#commit !== "in line";
        if (isAhead && other.#rank > (found ? found[1].#rank : 0)) found = [slot, other];
      }
    }
    let obstacle = found && found[1].#asObstacle(found[0], found[1].#callers);
    for (const [slot, own] of this.claims) {
      obstacle ??= this.peers?.obstacle(slot, (claim) => mayWrite(claim, own));
    }
    return obstacle;
  }

  /** One of the reservations on `slot` that an update must wait for. */
  obstacleToCommit(slot: Slot, update: Update): Obstacle | undefined {
    const isDisturbed = (claim: Claim): boolean => disturbs(update, slot, claim);
    for (const other of holdersOf(slot, isDisturbed)) {
      if (other === this || !other.isGranted || other.#commit === "in line") continue;
      // A younger one that has built on this commit once already is not disturbed by it.
      const mayPass = other.#obstacle !== undefined || this.#commit === "refused";
      const isOlder = this.#rank < other.#rank;
      if (mayPass && isOlder) continue;
      return other.#asObstacle(slot, isOlder ? other.#olderWriters : other.#writers);
    }
    return this.peers?.obstacle(slot, isDisturbed);
  }

  /** The objects on which it was granted something that an unreserved commit is still changing. */
  unsettled(): Slot[] {
    const isUnsettled = (slot: Slot): boolean =>
      !!slot.head &&
      !!slot.tip &&
      isOutdated(this.claims.get(slot), slot.head, slot.tip) &&
      ![...holdersOf(slot, () => true)].some((other) => other.#commit === "in line");
    return this.isGranted ? [...this.claims.keys()].filter(isUnsettled) : [];
  }

  waitFor(obstacle: Obstacle): Promise<void> {
    this.peers?.standAside();
    this.#obstacle = obstacle;
    this.#hasMetRival = true;
    this.rest();
    // An older commit may pass it now. Were others woken too, they could wake each other for ever.
    for (const wake of this.#olderWriters.splice(0)) wake();
    // One promise and no more, so that the next call starts before the last caller goes on.
    return new Promise((resolve) => {
      obstacle.wait((this.#waitingSince ??= performance.now()), () => {
        this.#obstacle = undefined;
        resolve();
      });
    });
  }

  /** A call begins. It may keep others waiting for `patience` milliseconds. */
  call(patience: number): void {
    this.isGranted = true;
    this.#calledAt = performance.now();
    this.#patience = patience;
    this.#arm();
    this.peers?.noteCall();
  }

  /** Its run is over, and so waits for nobody in the outside world. */
  rest(): void {
    this.#calledAt = Infinity;
    clearTimeout(this.#timer);
  }

  install(): void {
    this.#commit = "in line";
    this.#wake();
  }

  unwind(): void {
    this.#commit = "refused";
  }

  /** `isLapse`: its call has run for so long that it may be waiting for those who wait for it. */
  release(isLapse = false): void {
    for (const [slot, claim] of this.claims) {
      if (this.#hasMetRival) slot.contention?.noteRival(claim);
      this.#leave(slot);
    }
    this.claims.clear();
    this.#texts.clear();
    this.isGranted = false;
    this.#rank = Infinity;
    this.rest();
    this.#wake();
    this.peers?.retract(isLapse);
  }

  #asObstacle(slot: Slot, waiters: (() => void)[]): Obstacle {
    const wait: Obstacle["wait"] = (since, wake) => {
      waiters.push(wake);
      this.#hasMetRival = true;
      if (since >= this.#awaitedSince) return;
      this.#awaitedSince = since;
      this.#arm();
    };
    return { slot, claim: this.claims.get(slot) as Claim, holder: this.method, wait };
  }

  /** Other processes may be waiting unseen, so with those about, the clock always runs. */
  #arm(): void {
    clearTimeout(this.#timer);
    const start = this.peers ? this.#calledAt : Math.max(this.#calledAt, this.#awaitedSince);
    const left = start + this.#patience - performance.now();
    if (left >= 2 ** 31) return;
    this.#timer = within(undefined, () => setTimeout(() => this.release(true), Math.max(0, left)));
  }

  /** Writers go first. They are quick, and the calls behind would shut them out again. */
  #wake(): void {
    this.#awaitedSince = Infinity;
    this.#arm();
    const lines = [this.#olderWriters, this.#writers, this.#callers];
    for (const wake of lines.flatMap((line) => line.splice(0))) wake();
  }

  #enter(slot: Slot, claim: Claim, text: string): void {
    this.claims.set(slot, claim);
    this.#texts.set(slot, text);
    const all: Reservations = (slot.reservations ??= new Map());
    const group = all.get(text) ?? { claim, holders: new Set() };
    all.set(text, group);
    group.holders.add(this);
  }

  #leave(slot: Slot): void {
    const text = this.#texts.get(slot) ?? "";
    const holders = slot.reservations?.get(text)?.holders;
    holders?.delete(this);
    if (holders?.size === 0) slot.reservations?.delete(text);
    if (slot.reservations?.size === 0) slot.reservations = undefined;
  }
}

function* holdersOf(slot: Slot, isInWay: (claim: Claim) => boolean): Iterable<Reservation> {
  for (const { claim, holders } of slot.reservations?.values() ?? []) {
    if (isInWay(claim)) yield* holders;
  }
}
