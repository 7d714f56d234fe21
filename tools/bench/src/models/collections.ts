import { versioned } from "reknit";

@versioned
export class Scoreboard {
  scores = new Map<string, number>();

  constructor(size: number) {
    for (let player = 0; player < size; player++) this.scores.set(`player ${player}`, 0);
  }

  score(player: string): number {
    this.scores.set(player, this.scores.get(player)! + 1);
    return 1;
  }
}

/** A log is cut back after this many pushes, or a short one would not stay short. */
export const OVERHANG = 100;

@versioned
export class Log {
  entries: number[];

  constructor(readonly size: number) {
    this.entries = new Array<number>(size).fill(0);
  }

  append(entry: number): number {
    if (this.entries.push(entry) === this.size + OVERHANG) this.entries.length = this.size;
    return 1;
  }
}
