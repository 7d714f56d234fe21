// What lets a transaction that has met rivals finish: a commit turn while it does cheap work, and a
// reservation while it waits for the outside world. No result depends on either.
import { type OutsideCall, Superseded } from "../journal/host.js";
import type { Site } from "../journal/site.js";
import { nameOf } from "../values/handle.js";
import type { BaseSet } from "./base-set.js";
import { CommitTurn } from "./commit-turn.js";
import type { Commit, Obstacle, Slot } from "./keeper.js";
import { type Claims, everything, isOutdated, outdatedBy } from "./reservations/claim.js";
import { Contention } from "./reservations/contention.js";
import { claimListed, claimsFor, writesOf } from "./reservations/needs.js";
import { Reservation } from "./reservations/reservation.js";
import { type Chance, SlowCalls } from "./reservations/slow-calls.js";
import type { Run } from "./run.js";
import type { Transaction } from "./transaction.js";

/** Milliseconds after which a run that holds a turn is taken to wait for the outside world. */
const LONGEST_TURN = 2;
/** After this many calls at one site, a run brings its claims up to date ever more rarely. */
const LONG_LOOP = 16;

export class Precedence {
  turn: CommitTurn | undefined;
  #turnSlots: readonly Slot[] = [];
  #watchdog: NodeJS.Timeout | undefined;
  #reservation: Reservation | undefined;
  readonly #calls: SlowCalls;
  /** Whether the last run was given up because a call had to wait. */
  #isHeldBack = false;
  /** The objects of the last run that finished. */
  #finished: BaseSet | undefined;

  constructor(
    private readonly transaction: Transaction,
    /** By `performance.now()`. */
    private readonly startedAt: number,
  ) {
    this.#calls = new SlowCalls(startedAt, transaction.terms.timeout);
  }

  /** What it is waiting for, for a timeout's message. */
  get trouble(): string | undefined {
    const [slot, turn] = this.turn?.obstacle ?? [];
    if (!slot) return this.#reservation?.trouble;
    return `the commit turn of ${nameOf(slot.address)}, which ${turn?.holder.method} held`;
  }

  /** Takes a turn on all that the run used, unless it has one. Returns what to wait for. */
  takeTurn(run: Run): Promise<void> | undefined {
    const { objects } = run;
    if (run.state === "finished") this.#noteFinished(run);
    const slots = objects.slots().concat(objects.contested());
    if (slots.every((slot) => this.turn?.has(slot))) return undefined;
    this.#releaseTurn();
    this.turn = new CommitTurn(slots.concat(this.#turnSlots), this.transaction);
    this.#turnSlots = this.turn.slots;
    return this.turn.granted;
  }

  /** What the run after `last` must wait for. */
  beforeRun(last: Run): Promise<void> | undefined {
    const reservation = this.#reservation;
    if (this.#isHeldBack && reservation) {
      const wait =
        this.#announcing() ?? this.#waitFor(reservation.obstacleToCall()) ?? this.#settling();
      if (wait) return wait;
      this.#isHeldBack = false;
    }
    return reservation && !this.turn ? this.takeTurn(last) : undefined;
  }

  /** No turn is held through a wait, even one that the journal knows nothing of. */
  launched(run: Run): void {
    clearTimeout(this.#watchdog);
    if (!this.turn || run.state !== "running") return;
    this.#watchdog = setTimeout(() => {
      if (run.state !== "running") return;
      if (run.objects.isLoading) return this.launched(run);
      this.#reserve().extend(this.#claimsFor(run, undefined));
      this.#grant(run, undefined, "last");
    }, LONGEST_TURN);
  }

  /** Reserves what a call needs. If others must go first, it gives up the run, and not the call. */
  willCall(run: Run, call: OutsideCall): Promise<void> | undefined {
    if (this.#isHeldBack) return this.#holdBack(run, call);
    if (!this.#claim(run, call)) return undefined;
    const reservation = this.#reserve();
    const announced = !reservation.obstacleToCall() && this.#announcing();
    if (announced && call.canWait) return announced.then(() => this.#admit(run, call));
    // To start over could cost a call: one in flight, or one of a run that has met no rival yet.
    const mayStartOver = !reservation.isGranted && (run.number > 1 || !call.isAtMostOnce);
    if (announced && mayStartOver) return this.#holdBack(run, call);
    return this.#admit(run, call);
  }

  /** What a validated commit must wait for. */
  beforeCommit(run: Run, { updates }: Commit): Promise<void> | undefined {
    const reservation = this.#reserve();
    for (const update of updates) {
      for (const slot of run.objects.affectedBy(update)) {
        if (!reservation.obstacleToCommit(slot, update)) continue;
        this.#noteFinished(run);
        // A place in line keeps later calls from shutting it out.
        reservation.extend(writesOf(run.objects, slot));
        return this.#announcing() ?? this.#waitFor(reservation.obstacleToCommit(slot, update));
      }
    }
    return undefined;
  }

  /** Its commit is in line for a database, and the next may build on that. */
  installing(run: Run): void {
    if (this.#reservation) this.#noteFinished(run);
    this.#releaseTurn();
    this.#reservation?.install();
  }

  unwound(): void {
    this.#reservation?.unwind();
  }

  release(): void {
    this.#releaseTurn();
    this.#reservation?.release();
  }

  #reserve(): Reservation {
    const { method, session } = this.transaction;
    return (this.#reservation ??= new Reservation(method, session.peers));
  }

  /** Claims what a call needs, unless it is to be made optimistically. */
  #claim(run: Run, call: OutsideCall): boolean {
    const { site, repeat, isAtMostOnce, canRead } = call;
    // The function of transaction() is mostly cheap, and the watchdog will see if it is not.
    if (!site.file && !this.transaction.slots.some((slot) => slot.isReserved)) return false;
    const isHeld = this.#reservation?.isHeld;
    const count = this.#calls.countAt(run.number, site);
    if (isHeld && count > LONG_LOOP && !Number.isInteger(Math.log2(count))) return true;

    const claims = repeat?.isUnchanged ? all(run) : this.#claimsFor(run, site, canRead);
    if (repeat && site.file && count === 0) this.#noteRepeat(site, claims);
    const isFirst = !this.#finished && !isHeld && !followsPhantom(run, call);
    if (isFirst && !this.#expectsConflict(site, claims, isAtMostOnce)) return false;
    this.#reserve().extend(claims);
    return true;
  }

  #claimsFor(run: Run, site: Site | undefined, canRead = true): Claims {
    if (this.#calls.isSuspect(run.number, site)) return all(run);
    const runs = this.#finished ? [run.objects, this.#finished] : [run.objects];
    return site?.file ? claimsFor(site, runs, canRead) : claimsFor(undefined, runs);
  }

  #expectsConflict(site: Site, claims: Claims, isAtMostOnce: boolean): boolean {
    // Work that only reads is never reconciled.
    if ([...claims.values()].every(({ writes }) => writes.length === 0)) return false;
    if (isAtMostOnce) return [...claims.values()].some(({ needs }) => needs.length > 0);
    const durations = [...claims].flatMap(
      ([slot, claim]) => slot.contention?.expects(site, claim, slot.isReserved) ?? [],
    );
    this.#calls.longest = Math.max(this.#calls.longest, ...durations);
    return durations.length > 0;
  }

  #noteRepeat(site: Site, claims: Claims): void {
    for (const { slot, base } of this.#finished?.actives ?? []) {
      for (const need of outdatedBy(claims.get(slot), base, slot.latest)) {
        slot.contention ??= new Contention();
        slot.contention.noteRepeat(need, site, this.startedAt, this.#calls.longest);
      }
    }
  }

  /** Lets a call go ahead, if no older reservation may change its data, and none has changed. */
  #admit(run: Run, call: OutsideCall): Promise<void> | undefined {
    const reservation = this.#reserve();
    if (!reservation.isHeld || run.state !== "running") return undefined;
    if (this.#isHeldBack || reservation.obstacleToCall()) return this.#holdBack(run, call);
    reservation.isGranted = true;
    const isStale = run.objects.actives.some(({ slot, base }) =>
      isOutdated(reservation.claims.get(slot), base, slot.latest),
    );
    if (isStale || reservation.unsettled().length > 0) return this.#holdBack(run, call);
    const isLast = call.repeat || call.isAtMostOnce || this.#finished;
    if (call.site.file) this.#grant(run, call.site, isLast ? "last" : "first");
    return undefined;
  }

  /**
   * The run waits from outside: where it stands, it may hold something that its rivals need, such
   * as a limiter's slot. Calls that start together with this one get their say first.
   */
  #holdBack(run: Run, { canWait }: OutsideCall): Promise<void> {
    this.#isHeldBack = true;
    if (canWait) return Promise.resolve().then(() => run.abandon());
    run.abandon();
    throw new Superseded();
  }

  #grant(run: Run, site: Site | undefined, chance: Chance): void {
    this.#reserve().call(this.#calls.begin(run.number, site, chance));
    this.#releaseTurn();
  }

  #noteFinished(run: Run): void {
    this.#finished = run.objects;
    this.#calls.end();
    this.#reservation?.rest();
  }

  /** The wait until other processes can see the reservation, if they cannot yet. */
  #announcing(): Promise<void> | undefined {
    const announced = this.transaction.session.peers?.announced;
    if (announced) this.#releaseTurn();
    return announced;
  }

  /** The wait for the commits that the database may yet refuse, and that a call would build on. */
  #settling(): Promise<void> | undefined {
    const slots = this.#reserve().unsettled();
    if (slots.length === 0) return undefined;
    this.#releaseTurn();
    return this.transaction.session.peers?.drained(slots);
  }

  #waitFor(obstacle: Obstacle | undefined): Promise<void> | undefined {
    if (!obstacle) return undefined;
    const reservation = this.#reserve();
    const { slot, claim } = obstacle;
    const isQueue = this.#isHeldBack && claim.needs.length > 0;
    slot.contention?.noteRival(reservation.claims.get(slot) ?? everything, isQueue);
    this.#releaseTurn();
    this.#calls.cancel();
    return reservation.waitFor(obstacle);
  }

  #releaseTurn(): void {
    clearTimeout(this.#watchdog);
    this.turn?.release();
    this.turn = undefined;
  }
}

/** On a database, a phantom may end one run after another before any has finished. */
export function followsPhantom({ objects }: Run, { repeat }: OutsideCall): boolean {
  return repeat?.isUnchanged === false && objects.listings.length > 0;
}

function all({ transaction, objects }: Run): Claims {
  const claims = new Map(transaction.storedSlots.map((slot) => [slot, everything]));
  claimListed(claims, objects, everything.writes);
  return claims;
}
