// What the draft of an array keeps by position, where a Map would cost more than the read itself.
import { appended, empty } from "../values/appended.js";
import type { Cell } from "./cell.js";
import type { Cells } from "./draft.js";

/** V8 keeps an array with a longer gap as a dictionary, which is slower than a Map. */
const LONGEST_GAP = 1000;
/** How much of an array one cell is worth leaving empty. */
const GAP_FOR_EACH = 64;

export class CellsByPosition implements Cells {
  items: Cell[] = empty;
  private near: (Cell | undefined)[] = empty;
  private far: Map<unknown, Cell> | undefined = undefined;
  private highest = -1;

  get(position: number): Cell | undefined {
    // A scan is mostly past them all.
    if (position > this.highest) return undefined;
    return (
      (position < this.near.length ? this.near[position] : undefined) ?? this.far?.get(position)
    );
  }

  add(cell: Cell): Cell {
    const position = cell.key as number;
    this.items = appended(this.items, cell);
    this.highest = Math.max(this.highest, position);
    const gap = Math.min(LONGEST_GAP, GAP_FOR_EACH * this.items.length);
    if (position > this.near.length + gap) (this.far ??= new Map()).set(position, cell);
    else if (this.near === empty) (this.near = [] as Cell[])[position] = cell;
    else this.near[position] = cell;
    return cell;
  }
}

/** A set of positions, at one bit for each. */
export class Positions {
  private readonly words: number[];

  constructor(length: number) {
    this.words = new Array<number>((length + 15) >>> 4).fill(0);
  }

  // Sixteen bits fit V8's small integers on every platform.
  add(position: number): void {
    (this.words[position >>> 4] as number) |= 1 << (position & 15);
  }

  has(position: number): boolean {
    return (((this.words[position >>> 4] ?? 0) >>> (position & 15)) & 1) === 1;
  }

  *[Symbol.iterator](): Generator<number> {
    for (const [at, word] of this.words.entries()) {
      for (let bit = 0; word >>> bit > 0; bit++) if ((word >>> bit) & 1) yield at * 16 + bit;
    }
  }
}
