// What becomes of commits that another process has made out of date. Mostly they catch up and try
// again at once. Only if that keeps failing, or another has a lease, do they get in line for one.
import type { Commit, Slot } from "../transactions/keeper.js";
import type { DurableKeeper } from "./durable-keeper.js";
import type { DurableSession } from "./durable-session.js";
import { SharedLease } from "./leases.js";
import type { Refused } from "./pipeline.js";

interface Group {
  readonly sessions: readonly DurableSession[];
  readonly slots: ReadonlySet<Slot>;
}

/** Up to this many objects that other calls are using catch up too, as they may be the next. */
const MOST_BYSTANDERS = 64;

export class Recovery {
  /** The objects that are known to be out of date, until they have been read again. */
  readonly #outdated = new Map<Slot, Promise<void>>();

  constructor(private readonly keeper: DurableKeeper) {}

  begin(sessions: readonly DurableSession[], { changed, leased }: Refused): void {
    const names = new Set([...changed, ...leased]);
    for (const session of sessions) session.noteLoss();
    const claims = new Map(sessions.map((session) => [session, session.slotsToLease(names)]));
    const hopeful: DurableSession[] = [];
    for (const group of groupsOf(claims)) {
      const isLeased = leased.size > 0 && [...group.slots].some(({ key }) => leased.has(key));
      if (isLeased || group.sessions.some((each) => each.isStarving)) this.#lease(group, names);
      else for (const session of group.sessions) hopeful.push(session);
    }
    if (hopeful.length > 0) this.#catchUp(hopeful, changed);
  }

  /** What a commit had better wait for, as the database would refuse it. */
  aheadOf({ updates }: Commit): Promise<void> | undefined {
    if (this.#outdated.size === 0) return undefined;
    return updates.map(({ slot }) => this.#outdated.get(slot)).find(Boolean);
  }

  #catchUp(sessions: readonly DurableSession[], changed: ReadonlySet<string>): void {
    const { cache, loader } = this.keeper;
    const used = new Set(sessions.flatMap(({ party }) => party.slots));
    const outdated = [...used].filter(({ key }) => changed.has(key));
    const held = cache.held.size - used.size <= MOST_BYSTANDERS ? [...cache.held] : [];
    const bystanders = held.filter((slot) => slot.head && !used.has(slot));
    // All of these share one query, and so one state.
    const loads: Promise<unknown>[] = sessions.map((session) => session.catchUp());
    if (bystanders.length > 0) loads.push(loader.load(bystanders, [], latestDeadline(sessions)));
    const done = Promise.allSettled(loads).then(() => {
      for (const slot of outdated)
        if (this.#outdated.get(slot) === done) this.#outdated.delete(slot);
    });
    for (const slot of outdated) this.#outdated.set(slot, done);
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
