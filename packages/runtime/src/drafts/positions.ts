// What the draft of an array keeps by position, where a Map would cost more than the read itself.
import type { Cell } from "./cell.js";
import type { Cells } from "./draft.js";

export class CellsByPosition implements Cells {
  readonly items: Cell[] = [];
  readonly #byPosition: (Cell | undefined)[] = [];

  get(position: unknown): Cell | undefined {
    const cells = this.#byPosition;
    return (position as number) < cells.length ? cells[position as number] : undefined;
  }

  add(cell: Cell): Cell {
    this.items.push(cell);
    return (this.#byPosition[cell.key as number] = cell);
  }
}

/** A set of positions, at one bit for each. */
export class Positions {
  readonly #words: number[];

  constructor(length: number) {
    this.#words = new Array<number>((length + 15) >>> 4).fill(0);
  }

  // Sixteen bits fit V8's small integers on every platform.
  add(position: number): void {
    (this.#words[position >>> 4] as number) |= 1 << (position & 15);
  }

  has(position: number): boolean {
    return (((this.#words[position >>> 4] ?? 0) >>> (position & 15)) & 1) === 1;
  }

  *[Symbol.iterator](): Generator<number> {
    for (const [at, word] of this.#words.entries()) {
      for (let bit = 0; word >>> bit > 0; bit++) if ((word >>> bit) & 1) yield at * 16 + bit;
    }
  }
}
