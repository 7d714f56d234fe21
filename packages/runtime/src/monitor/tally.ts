const CAPACITY = 1000;

export interface HotSpot {
  readonly name: string;
  readonly count: number;
}

/** Counts names in bounded memory. When it is full, the colder half is forgotten. */
export class Tally {
  #counts = new Map<string, number>();

  add(name: string): void {
    this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1);
    if (this.#counts.size <= CAPACITY) return;
    this.#counts = new Map(this.top(CAPACITY / 2).map(({ name, count }) => [name, count]));
  }

  top(count = 10): HotSpot[] {
    const all = [...this.#counts].map(([name, count]) => ({ name, count }));
    return all.sort((a, b) => b.count - a.count).slice(0, count);
  }
}
