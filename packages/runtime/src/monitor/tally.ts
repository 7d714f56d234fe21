const CAPACITY = 1000;

export interface HotSpot {
  readonly name: string;
  readonly count: number;
}

interface Entry {
  readonly group: string;
  readonly key: string;
  count: number;
}

/**
 * Counts names in bounded memory. When it is full, the colder half is forgotten. A name comes in two
 * parts, which are put together only for a report.
 */
export class Tally {
  readonly #groups = new Map<string, Map<string, Entry>>();
  #size = 0;

  constructor(private readonly nameOf: (group: string, key: string) => string) {}

  add(group: string, key: string): void {
    const entry = this.#groups.get(group)?.get(key);
    if (entry) return void entry.count++;
    this.#insert({ group, key, count: 1 });
    if (this.#size <= CAPACITY) return;
    const hot = this.#hottest(CAPACITY / 2);
    this.#groups.clear();
    this.#size = 0;
    for (const each of hot) this.#insert(each);
  }

  top(): HotSpot[] {
    return this.#hottest(10).map(({ group, key, count }) => ({
      name: this.nameOf(group, key),
      count,
    }));
  }

  #insert(entry: Entry): void {
    const group = this.#groups.get(entry.group) ?? new Map<string, Entry>();
    this.#groups.set(entry.group, group.set(entry.key, entry));
    this.#size++;
  }

  #hottest(count: number): Entry[] {
    const all = [...this.#groups.values()].flatMap((group) => [...group.values()]);
    return all.sort((a, b) => b.count - a.count).slice(0, count);
  }
}
