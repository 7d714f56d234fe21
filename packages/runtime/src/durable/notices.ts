// Reservations among processes. Each is posted in the database as a lease with claims, and each
// process keeps a copy of the others' on its slots. The database refuses a write that has not
// heeded one, and then the copy is brought up to date.
import { setTimeout as sleep } from "node:timers/promises";
import { parseClaim } from "../transactions/reservations/claim.js";
import type { Slot } from "../transactions/keeper.js";
import { keyOf } from "../values/handle.js";
import { DURATION, type Leases } from "./leases.js";
import type { Loader } from "./loader.js";
import type { Connection, Name } from "./store.js";

/** Stands for equal reservations that wait together, so that they share one place in line. */
export class Notice {
  members = 0;
  /** Its place in line. No clock has a say. */
  ticket = Infinity;
  /** Until one of its members makes a call. Joining it later would keep other processes out. */
  isOpen = true;
  isWithdrawn = false;
  /** Set until it is in force, and the objects are up to date. */
  posted: Promise<void> | undefined;
  /** Its writes to the database, which must not overtake each other. */
  work: Promise<unknown> = Promise.resolve();
  renewal: NodeJS.Timeout | undefined;

  constructor(
    readonly id: string,
    readonly claims: ReadonlyMap<Slot, string>,
  ) {}
}

export class Notices {
  /** The newest on each object. Only that can be joined, or two orders could disagree. */
  readonly #newest = new WeakMap<Slot, Notice>();
  readonly #polls = new Map<Slot, Promise<void>>();
  /** For each object, the number of the look that its copy is from. Looks may overtake. */
  readonly #seenAt = new WeakMap<Slot, number>();
  #looks = 0;
  #lastTicket = 0;
  #count = 0;

  constructor(
    private readonly connection: Connection,
    private readonly loader: Loader,
    private readonly leases: Leases,
  ) {}

  /** `earlier`: a notice whose place in line the new one takes. */
  join(claims: ReadonlyMap<Slot, string>, earlier: Notice | undefined): Notice {
    const [first] = claims.keys();
    const newest = first && !earlier ? this.#newest.get(first) : undefined;
    const isEqual = ([slot, text]: [Slot, string]): boolean =>
      this.#newest.get(slot) === newest && newest?.claims.get(slot) === text;
    const canJoin = newest?.isOpen && newest.claims.size === claims.size;
    const notice = canJoin && [...claims].every(isEqual) ? newest : this.#post(claims, earlier);
    notice.members++;
    return notice;
  }

  leave(notice: Notice): void {
    if (--notice.members === 0) this.withdraw(notice);
  }

  withdraw(notice: Notice): void {
    if (notice.isWithdrawn) return;
    notice.isWithdrawn = true;
    notice.isOpen = false;
    clearInterval(notice.renewal);
    this.leases.chore(notice.work.then(() => this.leases.release([notice.id])));
  }

  /** Copies the others' reservations. The commits of those that have gone are loaded first. */
  async refresh(slots: readonly Slot[]): Promise<void> {
    const look = ++this.#looks;
    const deadline = Date.now() + DURATION;
    const rows = await this.connection.reservations(slots.map(nameOf), this.leases.owner, deadline);
    const objects = slots.filter(({ address }) => address.id);
    await this.loader.load(objects, [], deadline);
    for (const slot of slots) {
      if (look < (this.#seenAt.get(slot) ?? 0)) continue;
      this.#seenAt.set(slot, look);
      const here = rows.filter(({ type, id }) => keyOf(type, id) === slot.key);
      const copies = here.map(({ lease, ticket, claim }) => {
        const known = slot.foreign?.find((each) => each.lease === lease && each.ticket === ticket);
        return known ?? { lease, ticket, claim: parseClaim(claim) };
      });
      slot.foreign = copies.length > 0 ? copies : undefined;
    }
  }

  /** One look for all who wait on an object. If it fails, their own commits will say why. */
  poll(slot: Slot, pause: number): Promise<void> {
    let poll = this.#polls.get(slot);
    if (!poll) {
      poll = sleep(pause)
        .then(() => this.refresh([slot]))
        .catch(() => (slot.foreign = undefined))
        .then(() => void this.#polls.delete(slot));
      this.#polls.set(slot, poll);
      this.leases.chore(poll);
    }
    return poll;
  }

  #post(claims: ReadonlyMap<Slot, string>, earlier: Notice | undefined): Notice {
    const notice = new Notice(`${this.leases.owner}:${++this.#count}`, claims);
    const slots = [...claims.keys()];
    // Tickets are taken in the order that this process gives its reservations.
    const ahead = earlier ? [earlier] : slots.map((slot) => this.#newest.get(slot));
    if (!earlier) for (const slot of slots) this.#newest.set(slot, notice);
    notice.posted = Promise.all(ahead.map((each) => each?.posted))
      .then(() => this.#getInLine(notice, earlier))
      .catch(() => {})
      .then(() => (notice.posted = undefined));
    this.leases.chore(notice.posted);
    return notice;
  }

  /**
   * Lamport's bakery: of any two notices, the one with the higher ticket has seen the other. A
   * ticket that proves too low serves as the flag that its holder is still choosing.
   */
  async #getInLine(notice: Notice, earlier: Notice | undefined): Promise<void> {
    const slots = [...notice.claims.keys()];
    const highest = (): number =>
      slots
        .flatMap(({ foreign }) => foreign ?? [])
        .reduce((most, { ticket }) => Math.max(most, ticket), 0);
    const next = (): number => (this.#lastTicket = Math.max(this.#lastTicket, highest()) + 1);
    const take = async (ticket: number): Promise<void> => {
      notice.ticket = ticket;
      if (notice.isWithdrawn) return;
      notice.renewal ??= setInterval(() => void this.#record(notice), DURATION / 3).unref();
      await this.#record(notice);
      await this.refresh(slots);
    };
    await take(earlier?.ticket ?? next());
    if (!earlier && highest() >= notice.ticket) await take(next());
  }

  /** If this fails, other processes do not wait, and the commit is validated all the same. */
  #record(notice: Notice): Promise<unknown> {
    const { id, claims } = notice;
    const names = [...claims].map(([slot, claim]) => ({ ...nameOf(slot), claim }));
    const lease = { id, owner: this.leases.owner, names, duration: DURATION };
    const write = (): unknown =>
      notice.isWithdrawn ||
      this.connection.reserve({ ...lease, ticket: notice.ticket }, Date.now() + DURATION);
    return (notice.work = notice.work.then(write).catch(() => {}));
  }
}

function nameOf({ address: { type, id } }: Slot): Name {
  return { type, id };
}
