// Objects that other processes are writing too. A commit on one is likely to be refused, and a
// refusal costs a whole batch its reconciliations. So such commits first catch up together. If they
// are refused even then, the processes take turns to catch up and write.
//
// A turn is a short lease on a name that no write yields to. So it holds up only those who ask for
// one, and not for long.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Slot } from "../transactions/keeper.js";
import type { Surroundings } from "./loader.js";
import type { Connection, Lease } from "./store.js";

/** An object counts as contended for this many milliseconds after another process has written it. */
const MEMORY = 250;
/** Milliseconds after which a turn lapses, and its holder no longer waits for it. */
const LONGEST_TURN = 250;
/** Rounds take turns for as long as there has lately been a collision for this many of them. */
const ROUNDS_FOR_A_COLLISION = 32;
const TURN = "reknit:turn";

export class Rivalry {
  readonly #lostAt = new WeakMap<Slot, number>();
  #turnsLeft = 0;
  /** Milliseconds that it waited for its last turn. */
  #lastWait = 0;

  constructor(
    private readonly connection: Connection,
    private readonly around: Surroundings,
    private readonly owner: string,
  ) {}

  isContended(slot: Slot): boolean {
    const lostAt = this.#lostAt.get(slot);
    return lostAt !== undefined && performance.now() - lostAt < MEMORY;
  }

  /** Another process has changed an object under a commit. */
  noteLoss(slot: Slot): void {
    this.#lostAt.set(slot, performance.now());
  }

  /** It has done so even between a catching up and its write. */
  noteCollision(): void {
    this.#turnsLeft = ROUNDS_FOR_A_COLLISION;
  }

  get takesTurns(): boolean {
    return this.#turnsLeft > 0;
  }

  /** Waits for the turn on some objects' classes. Gives the lease to release. Never rejects. */
  async takeTurn(slots: readonly Slot[]): Promise<string> {
    const { connection, owner } = this;
    const types = new Set(slots.map(({ address }) => address.type));
    const lease: Lease = {
      id: randomUUID(),
      owner,
      ticket: this.around.timeline.now(),
      names: [...types].map((id) => ({ type: TURN, id })),
      duration: LONGEST_TURN,
    };
    const since = performance.now();
    const deadline = Date.now() + LONGEST_TURN;
    const waited = (): number => performance.now() - since;
    this.#turnsLeft--;
    try {
      let isFirst = await connection.reserve(lease, deadline);
      // Asking often would slow those who are ahead, and they are likely to take as long again.
      for (let pause = this.#lastWait / 2; !isFirst && waited() < LONGEST_TURN; pause = 1) {
        await sleep(pause);
        isFirst = await connection.isFirst(lease, deadline);
      }
    } catch {
      // The write that follows meets the same trouble, and reports it.
    }
    this.#lastWait = waited();
    return lease.id;
  }
}
