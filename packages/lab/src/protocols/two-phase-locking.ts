import { Locks, locksFor } from "./locks.js";
import { abort, type Access, type Answer, GRANT, type Item, waitFor } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import { Versions } from "./versions.js";

export type Form = "basic" | "conservative" | "strict" | "rigorous";

export const POLICIES = ["detection", "wait-die", "wound-wait", "no-wait", "cautious"] as const;
export type Policy = (typeof POLICIES)[number];

/**
 * No lock is taken once one is released. The basic form releases each as early as that allows. The
 * conservative form takes them all at the start. The strict form keeps its write locks to the end,
 * and the rigorous form all locks. The policy says what a request does that meets a lock.
 */
export class TwoPhaseLocking implements Scheduler {
  readonly multiversion = false;
  readonly defersWrites = false;
  readonly #locks = new Locks();
  readonly #versions = new Versions();
  /** The items that a transaction unlocks after each access of its plan. */
  readonly #unlocks = new WeakMap<Transaction, Item[][]>();

  constructor(
    private readonly form: Form,
    private readonly policy: Policy = "detection",
  ) {}

  begin(transaction: Transaction): Answer {
    if (this.form === "conservative") {
      const blockers = this.#locks.acquire(transaction, locksFor(transaction.plan));
      if (blockers.length > 0) return waitFor(blockers);
    }
    this.#unlocks.set(transaction, unlocksOf(transaction.plan, this.form));
    return GRANT;
  }

  read(transaction: Transaction, item: Item): Answer {
    return this.#access(transaction, { kind: "read", item });
  }

  write(transaction: Transaction, item: Item): Answer {
    return this.#access(transaction, { kind: "write", item });
  }

  end(transaction: Transaction, outcome: "commit" | "abort"): void {
    this.#locks.releaseAll(transaction);
    if (outcome === "abort") this.#versions.discard(transaction);
  }

  #access(transaction: Transaction, access: Access): Answer {
    const { kind, item } = access;
    const waited = this.#locks.isWaiting(transaction);
    const blockers = this.#locks.acquire(transaction, [[item, kind]]);
    if (blockers.length > 0) {
      const victims = this.#victims(transaction, access, blockers, waited);
      return victims.length > 0 ? abort(...victims) : waitFor(blockers);
    }
    if (kind === "write") this.#versions.add(transaction, item);
    const done = this.#unlocks.get(transaction)![transaction.progress] ?? [];
    for (const each of done) this.#locks.release(transaction, each);
    return { kind: "grant", from: this.#versions.at(item).writer, released: done.length > 0 };
  }

  #victims(asker: Transaction, access: Access, blockers: Transaction[], waited: boolean) {
    switch (this.policy) {
      case "detection":
        return [];
      case "wait-die":
        return blockers.some((blocker) => blocker.age < asker.age) ? [asker] : [];
      case "wound-wait":
        return blockers.filter((blocker) => blocker.age > asker.age);
      case "no-wait":
        return [asker];
      case "cautious": {
        // With no holder in the way, it would wait for the queue, where everyone is blocked.
        const holders = this.#locks.holdersAgainst(asker, access.item, access.kind);
        const safe = holders.length > 0 && !holders.some((each) => this.#locks.isWaiting(each));
        return waited || safe ? [] : [asker];
      }
    }
  }
}

function unlocksOf(plan: readonly Access[], form: Form): Item[][] {
  if (form === "rigorous") return [];
  const held = new Map<Item, Access["kind"]>();
  const lastUses = new Map<Item, number>();
  let lockPoint = 0;
  plan.forEach(({ kind, item }, at) => {
    lastUses.set(item, at);
    if (held.get(item) === "write" || held.get(item) === kind) return;
    held.set(item, kind);
    if (form !== "conservative") lockPoint = at;
  });
  const unlocks: Item[][] = [];
  for (const [item, lastUse] of lastUses) {
    if (form === "strict" && held.get(item) === "write") continue;
    (unlocks[Math.max(lastUse, lockPoint)] ??= []).push(item);
  }
  return unlocks;
}
