// Which tips follow from heads that belong to one serial state. Each commit in line is looked at
// once, however many reconciliations ask.
import type { Commit, Slot, Update } from "../transactions/keeper.js";
import { Version } from "../transactions/version.js";
import { isSameRevision } from "./log.js";

/** A state that the cache vouches for. It makes new ones whenever their answers may change. */
export interface Basis {
  has(slot: Slot): boolean;
  /** Whether a commit that starts from the state is sure to lead to another. */
  admits(commit: Commit): boolean;
}

/** It holds for as long as the line only grows. */
export class Descent {
  readonly #versions = new Map<Slot, Version | undefined>();
  readonly #rest: Iterator<{ readonly commit: Commit }>;
  #seen = 0;

  constructor(
    private readonly basis: Basis,
    private readonly line: ReadonlySet<{ readonly commit: Commit }>,
  ) {
    this.#rest = line.values();
  }

  reaches(slots: readonly Slot[]): boolean {
    for (; this.#seen < this.line.size; this.#seen++) this.#follow(this.#rest.next().value.commit);
    return slots.every((slot) => this.#versionOf(slot) !== undefined);
  }

  #follow(commit: Commit): void {
    const leadsOn = this.basis.admits(commit) && commit.updates.every(this.#follows, this);
    for (const { slot, before, after } of commit.updates) {
      if (after !== before) this.#versions.set(slot, leadsOn ? after : undefined);
    }
  }

  #follows({ slot, before }: Update): boolean {
    const last = this.#versionOf(slot);
    return before === Version.unborn || (last !== undefined && isSameRevision(last, before));
  }

  #versionOf(slot: Slot): Version | undefined {
    if (this.#versions.has(slot)) return this.#versions.get(slot);
    return this.basis.has(slot) ? slot.head : undefined;
  }
}
