import type { Obstacle, Peers, Slot } from "../transactions/keeper.js";
import type { Claim } from "../transactions/reservations/claim.js";
import type { DurableKeeper } from "./durable-keeper.js";
import type { Notice } from "./notices.js";

const LONGEST_POLL = 10;

/** Keeps one transaction's reservation posted, and finds the others' that go before it. */
export class NoticePeers implements Peers {
  #notice: Notice | undefined;

  constructor(
    private readonly keeper: DurableKeeper,
    /** Gives up the transaction's lease on whole objects, which its notice now stands in for. */
    private readonly leaveLease: () => void,
  ) {}

  get announced(): Promise<void> | undefined {
    return this.#notice?.posted;
  }

  /** Whether it has a place in line: it has seen all older notices, and younger ones see it. */
  get isInLine(): boolean {
    return this.#notice?.isWithdrawn === false && !this.#notice.posted;
  }

  announce(claims: ReadonlyMap<Slot, string>, isAnew: boolean): void {
    const old = this.#notice;
    const notice = this.keeper.notices.join(claims, isAnew ? undefined : old);
    this.#notice = notice;
    void Promise.resolve(notice.posted).then(() => {
      if (old) this.keeper.notices.leave(old);
    });
  }

  standAside(): void {
    const posted = this.#notice?.posted;
    if (posted) void posted.then(this.leaveLease);
    else this.leaveLease();
  }

  noteCall(): void {
    if (this.#notice) this.#notice.isOpen = false;
    this.standAside();
  }

  obstacle(slot: Slot, isInWay: (claim: Claim) => boolean): Obstacle | undefined {
    const own = this.#notice;
    const isOlder = (ticket: number, lease: string): boolean =>
      !own || ticket < own.ticket || (ticket === own.ticket && lease < own.id);
    const rival = slot.foreign?.find((r) => isOlder(r.ticket, r.lease) && isInWay(r.claim));
    const outlast = async (): Promise<void> => {
      const isThere = (): boolean => !!rival && !!slot.foreign?.includes(rival);
      for (let pause = 1; this.#notice && isThere(); pause = Math.min(pause * 2, LONGEST_POLL)) {
        await this.keeper.notices.poll(slot, pause);
      }
    };
    const wait: Obstacle["wait"] = (_, wake) => void outlast().then(wake);
    return rival && { slot, claim: rival.claim, holder: "another process", wait };
  }

  drained(slots: readonly Slot[]): Promise<void> {
    return this.keeper.pipeline.line.drained(slots);
  }

  retract(isLapse: boolean): void {
    const notice = this.#notice;
    this.#notice = undefined;
    if (!notice) return;
    // The other members would each keep other processes waiting for just as long.
    if (isLapse) this.keeper.notices.withdraw(notice);
    this.keeper.notices.leave(notice);
  }
}
