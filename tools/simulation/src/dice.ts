import { Random } from "../../../packages/lab/src/simulator/random.js";

export class Dice extends Random {
  chance(probability: number): boolean {
    return this.uniform() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)]!;
  }

  /** Each order of magnitude between the bounds is as likely as another. */
  scale(least: number, most: number): number {
    return least * (most / least) ** this.uniform();
  }
}
