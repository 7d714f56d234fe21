import type { Dice } from "./dice.js";

/** What may befall one message, and the highest chance that a seed gives it. */
const MISHAPS = {
  /** It takes up to several seconds. */
  delay: 0.05,
  drop: 0.15,
  lostReply: 0.15,
  /** The base takes the connection for dead, while the request is still on its way. */
  hangUp: 0.1,
  /** After a failed attempt, the store reports the failure and tries no more. */
  surrender: 1,
  /** A batch meets a locked row. */
  lock: 0.1,
};

type Mishap = keyof typeof MISHAPS;

/** Each seed has only some of the mishaps, since one that is frequent hides the others. */
export class Weather {
  isStormy = false;
  readonly #chances = new Map<string, number>();
  readonly #latency: number;

  constructor(private readonly dice: Dice) {
    this.#latency = dice.scale(0.1, 5);
    for (const [mishap, most] of Object.entries(MISHAPS)) {
      if (dice.chance(0.5)) this.#chances.set(mishap, dice.scale(most / 10, most));
    }
  }

  happens(mishap: Mishap): boolean {
    return this.isStormy && this.dice.chance(this.#chances.get(mishap) ?? 0);
  }

  /** Milliseconds for one message. */
  latency(): number {
    return this.happens("delay") ? this.dice.scale(10, 5000) : this.dice.exponential(this.#latency);
  }
}
