// Methods that go through a lot of data, and then write.
import { versioned } from "reknit";

@versioned
export class Series {
  values = Array.from({ length: 100_000 }, (_, at) => at % 1000);
  passes = 0;

  run(): number {
    let sum = 0;
    for (const value of this.values) sum += value;
    this.passes++;
    return sum;
  }
}

@versioned
export class Orders {
  orders = Array.from({ length: 10_000 }, (_, id) => ({
    id,
    cents: id % 500,
    isOpen: id % 2 === 0,
  }));
  passes = 0;

  run(): number {
    const large = this.orders.filter((order) => order.isOpen && order.cents >= 400);
    this.passes++;
    return large.length;
  }
}

/** Conway's game on a torus. A glider never dies, so each step has the same work. */
@versioned
export class Life {
  size = 48;
  cells = Array.from({ length: this.size }, () => new Array<number>(this.size).fill(0));
  passes = 0;

  constructor() {
    for (const [y, x] of [
      [0, 1],
      [1, 2],
      [2, 0],
      [2, 1],
      [2, 2],
    ] as const)
      this.cells[y]![x] = 1;
  }

  run(): number {
    const next: number[][] = [];
    let alive = 0;
    for (let y = 0; y < this.size; y++) {
      const row: number[] = [];
      for (let x = 0; x < this.size; x++) {
        const count = this.neighbours(x, y);
        const cell = count === 3 || (count === 2 && this.at(x, y) === 1) ? 1 : 0;
        row.push(cell);
        alive += cell;
      }
      next.push(row);
    }
    this.cells = next;
    this.passes++;
    return alive;
  }

  private neighbours(x: number, y: number): number {
    let count = 0;
    for (let dy = -1; dy <= 1; dy++) {
      for (let dx = -1; dx <= 1; dx++) if (dx !== 0 || dy !== 0) count += this.at(x + dx, y + dy);
    }
    return count;
  }

  private at(x: number, y: number): number {
    return this.cells[(y + this.size) % this.size]![(x + this.size) % this.size]!;
  }
}
