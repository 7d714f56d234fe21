import { type Access, type Answer, GRANT, type Item } from "./scheduler.js";
import type { Scheduler, Transaction } from "./scheduler.js";
import type { Transcript } from "./transcript.js";

export type Request = Access | { kind: "begin" | "commit" | "abort" };

export class Attempt implements Transaction {
  state: "running" | "waiting" | "reconciling" | "committed" | "aborted" = "running";
  progress = 0;
  readonly readOnly: boolean;
  readonly reads = new Set<Item>();
  readonly writes = new Set<Item>();
  /** The uncommitted transactions that it read from, and those that read from it. */
  readonly sources = new Set<Attempt>();
  readonly dependents = new Set<Attempt>();
  /** Those it waits for that have neither ended nor released anything since it asked. */
  blockers = new Set<Transaction>();
  /** Called once when it stops waiting. It must not call back into the coordinator. */
  resume?: () => void;

  constructor(
    readonly id: number,
    readonly age: number,
    readonly plan: readonly Access[],
  ) {
    this.readOnly = plan.every((access) => access.kind === "read");
  }
}

/** Puts transactions' requests to a scheduler and carries out its answers. */
export class Coordinator {
  deadlocks = 0;
  readonly #active = new Map<number, Attempt>();
  readonly #waiting = new Map<Attempt, Request>();
  #attempts = 0;
  #released = false;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly transcript?: Transcript,
  ) {}

  /** A new attempt, whose first request must be "begin". A restart passes its `age` on. */
  attempt(plan: readonly Access[], age?: number): Attempt {
    const id = ++this.#attempts;
    const attempt = new Attempt(id, age ?? id, plan);
    this.#active.set(id, attempt);
    return attempt;
  }

  /** The attempt's `state` tells how the request fared. An aborted attempt's are ignored. */
  submit(attempt: Attempt, request: Request): void {
    this.#put(attempt, request);
    while (this.#released) {
      this.#released = false;
      for (const [waiter, pending] of this.#waiting) {
        if (waiter.blockers.size === 0) this.#put(waiter, pending);
      }
    }
  }

  #put(attempt: Attempt, request: Request): void {
    while (attempt.state !== "aborted") {
      const answer = this.#ask(attempt, request);
      if (answer.kind === "grant") return this.#grant(attempt, request, answer);
      if (answer.kind === "wait") return this.#block(attempt, request, answer.on);
      if (answer.kind === "reconcile") {
        this.transcript?.reread(attempt, answer.reads);
        return this.#move(attempt, "reconciling");
      }
      for (const victim of answer.victims) this.#abort(victim);
    }
  }

  #ask(attempt: Attempt, request: Request): Answer {
    const { scheduler } = this;
    switch (request.kind) {
      case "begin":
        return scheduler.begin?.(attempt) ?? GRANT;
      case "read":
        if (scheduler.defersWrites && attempt.writes.has(request.item)) return GRANT;
        return scheduler.read(attempt, request.item);
      case "write":
        return scheduler.write?.(attempt, request.item) ?? GRANT;
      case "commit":
        if (attempt.sources.size > 0) return { kind: "wait", on: [...attempt.sources] };
        return scheduler.commit?.(attempt) ?? GRANT;
      case "abort":
        return { kind: "abort", victims: [attempt] };
    }
  }

  #grant(attempt: Attempt, request: Request, { from, released }: Answer & { kind: "grant" }): void {
    if (request.kind === "commit") return this.#commit(attempt);
    if (request.kind === "begin") this.transcript?.mark(attempt, "b");
    else attempt.progress++;
    if (request.kind === "write") {
      attempt.writes.add(request.item);
      if (!this.scheduler.defersWrites) this.transcript?.write(attempt, request.item);
    } else if (request.kind === "read" && from !== undefined) {
      attempt.reads.add(request.item);
      this.transcript?.read(attempt, request.item, from);
      const source = this.#active.get(from);
      if (source && source !== attempt) {
        attempt.sources.add(source);
        source.dependents.add(attempt);
      }
    }
    if (released) this.#release(attempt);
    this.#move(attempt, "running");
  }

  #block(attempt: Attempt, request: Request, blockers: Transaction[]): void {
    attempt.state = "waiting";
    attempt.blockers = new Set(blockers);
    this.#waiting.set(attempt, request);
    while (this.#waiting.has(attempt)) {
      const cycle = this.#pathOfWaits(attempt, attempt, new Set());
      if (!cycle) return;
      this.deadlocks++;
      this.#abort(cycle.reduce((a, b) => (b.age > a.age ? b : a)));
    }
  }

  /** One that has released a lock takes no more, so forgetting it cannot hide a deadlock. */
  #release(attempt: Attempt): void {
    for (const waiter of this.#waiting.keys()) waiter.blockers.delete(attempt);
    this.#released = true;
  }

  #pathOfWaits(from: Attempt, to: Attempt, seen: Set<Attempt>): Attempt[] | undefined {
    for (const { id } of from.blockers) {
      const blocker = this.#active.get(id);
      if (blocker === to) return [from];
      if (blocker?.state !== "waiting" || seen.has(blocker)) continue;
      const rest = this.#pathOfWaits(blocker, to, seen.add(blocker));
      if (rest) return [from, ...rest];
    }
    return undefined;
  }

  #commit(attempt: Attempt): void {
    if (this.scheduler.defersWrites) {
      for (const item of attempt.writes) this.transcript?.write(attempt, item);
    }
    this.transcript?.mark(attempt, "c");
    for (const dependent of attempt.dependents) dependent.sources.delete(attempt);
    this.#end(attempt, "commit");
  }

  #abort({ id }: Transaction): void {
    const attempt = this.#active.get(id);
    if (!attempt) return;
    this.transcript?.mark(attempt, "a");
    // Readers go first, so that a scheduler never discards a version that someone still holds.
    for (const dependent of attempt.dependents) this.#abort(dependent);
    this.#end(attempt, "abort");
  }

  #end(attempt: Attempt, outcome: "commit" | "abort"): void {
    this.#active.delete(attempt.id);
    this.scheduler.end?.(attempt, outcome);
    this.#release(attempt);
    this.#move(attempt, outcome === "commit" ? "committed" : "aborted");
  }

  #move(attempt: Attempt, state: Attempt["state"]): void {
    attempt.state = state;
    if (!this.#waiting.delete(attempt)) return;
    attempt.resume?.();
    attempt.resume = undefined;
  }
}
