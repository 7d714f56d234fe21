// What becomes of commits that another process has made out of date. Mostly they catch up and try
// again at once. Only if that keeps failing, or another has a lease, do they get in line for one.
import { within } from "../transactions/frame.js";
import type { Slot } from "../transactions/keeper.js";
import type { DurableKeeper } from "./durable-keeper.js";
import type { DurableSession } from "./durable-session.js";
import { SharedLease } from "./leases.js";
import type { Refused } from "./pipeline.js";

interface Group {
  readonly sessions: readonly DurableSession[];
  readonly slots: ReadonlySet<Slot>;
}

/** Those who catch up together, and how to tell each of its load. */
type Round = Map<DurableSession, (caughtUp: Promise<void>) => void>;

/** Up to this many objects that other calls are using catch up too, as they may be the next. */
const MOST_BYSTANDERS = 64;

export class Recovery {
  #round: Round | undefined;

  constructor(private readonly keeper: DurableKeeper) {}

  begin(sessions: readonly DurableSession[], { changed, leased, redefined }: Refused): void {
    if (redefined.size > 0) {
      const learned = this.keeper.learnDefinitions(latestDeadline(sessions));
      learned.catch(() => {}); // there may be no session left to hear of it
      return sessions.forEach((session) => session.awaitRound(learned));
    }
    const names = new Set([...changed, ...leased]);
    for (const session of sessions) session.noteLoss();
    const claims = new Map(sessions.map((session) => [session, session.slotsToLease(names)]));
    const hopeful: DurableSession[] = [];
    for (const group of groupsOf(claims)) {
      const isLeased = leased.size > 0 && [...group.slots].some(({ key }) => leased.has(key));
      if (isLeased || group.sessions.some((each) => each.isStarving)) this.#lease(group, names);
      else for (const session of group.sessions) hopeful.push(session);
    }
    const { rivalry } = this.keeper;
    const lost = hopeful.flatMap(({ party }) => party.slots).filter(({ key }) => changed.has(key));
    if (hopeful.some(isWide) && this.shouldWait(lost)) rivalry.noteCollision();
    for (const slot of lost) rivalry.noteLoss(slot);
    for (const session of hopeful) this.catchUp(session);
  }

  /** Whether a commit had better catch up first, as the database is likely to refuse it. */
  shouldWait(slots: readonly Slot[]): boolean {
    return slots.some((slot) => this.keeper.rivalry.isContended(slot));
  }

  /** Has a commit validated again once the next round has brought its objects up to date. */
  catchUp(session: DurableSession): void {
    if (!this.#round) within(undefined, () => void this.#playRound((this.#round = new Map())));
    session.awaitRound(new Promise((start) => this.#round?.set(session, start)));
  }

  async #playRound(round: Round): Promise<void> {
    const { cache, loader, pipeline, rivalry } = this.keeper;
    const contended = [...cache.held].filter((slot) => rivalry.isContended(slot));
    await pipeline.line.drained(contended);
    const turn = rivalry.takesTurns ? await rivalry.takeTurn(contended) : undefined;
    this.#round = undefined;
    const sessions = [...round.keys()];
    const used = new Set(sessions.flatMap(({ party }) => party.slots));
    const heads = new Map([...used].map((slot) => [slot, slot.head]));
    const held = cache.held.size - used.size <= MOST_BYSTANDERS ? [...cache.held] : [];
    const bystanders = held.filter((slot) => slot.head && !used.has(slot));
    // All of these share one query, and so one state.
    for (const [session, start] of round) start(session.reload());
    await loader.load(bystanders, [], latestDeadline(sessions)).catch(() => {});
    for (const [slot, head] of heads) if (slot.head !== head) rivalry.noteLoss(slot);
    if (turn) pipeline.releaseWith(sessions, turn);
  }

  #lease({ sessions, slots }: Group, names: ReadonlySet<string>): void {
    const lease = this.keeper.leases.waitingFor(slots) ?? this.#newLease();
    for (const session of sessions) session.join(lease, names);
  }

  #newLease(): SharedLease {
    const { leases, notices, timeline } = this.keeper;
    const lease = new SharedLease(timeline.now());
    lease.ready = leases.acquire(lease).then(async () => {
      // Each member will find out for itself what may be wrong with its own objects.
      if (lease.members > 0) await notices.refresh([...lease.slots]).catch(() => {});
    });
    return lease;
  }
}

/**
 * Commits on one object are quick to reconcile, and soon fall into step with their rivals. An object
 * that a commit creates, such as its key, has no rivals to speak of.
 */
function isWide({ commit }: DurableSession): boolean {
  return commit.updates.filter(({ before }) => before.root).length > 1;
}

function latestDeadline(sessions: readonly DurableSession[]): number {
  return sessions.reduce((last, each) => Math.max(last, each.deadline), 0);
}

/** Splits sessions into groups that share no object, so that none waits for another's objects. */
function groupsOf(claims: ReadonlyMap<DurableSession, readonly Slot[]>): Group[] {
  const users = new Map<Slot, DurableSession[]>();
  for (const [session, slots] of claims) {
    for (const slot of slots) if (!users.get(slot)?.push(session)) users.set(slot, [session]);
  }
  const ungrouped = new Set(claims.keys());
  const groups: Group[] = [];
  for (const first of ungrouped) {
    const sessions = new Set([first]);
    const slots = new Set<Slot>();
    for (const session of sessions) {
      ungrouped.delete(session);
      for (const slot of claims.get(session) ?? []) {
        if (slots.has(slot)) continue;
        slots.add(slot);
        for (const other of users.get(slot) ?? []) sessions.add(other);
      }
    }
    groups.push({ sessions: [...sessions], slots });
  }
  return groups;
}
