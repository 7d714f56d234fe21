// Runs the creations and deletions in a given order, and finds the looks that it would not explain.
import { entry } from "../entry.js";
import { type Existence, type Life, type Look, NOBODY, type Span } from "../history/history.js";

/** One transaction must come before another, for what one of them found of an id. */
export interface Precedence {
  from: number;
  to: number;
  kind: "rw" | "wr";
  id: string;
}

/** What a transaction found of an id. Any one of the options would explain it. */
export interface Demand {
  key: string;
  transaction: number;
  id: string;
  options: Precedence[][];
}

/** A life, the index of its id, and a transaction by which it has begun. */
interface Stretch {
  life: Life;
  index: number;
  opener: number;
}

/** What one transaction does, in this order. */
interface Part {
  witnessed: Stretch[];
  looks: Look[];
  deleted: Stretch[];
  created: Stretch[];
}

export class Looks {
  /** Ids that replays have passed over. */
  steps = 0;
  readonly #ids: Existence["ids"];
  readonly #parts = new Map<number, Part>();

  constructor(
    { ids, looks }: Existence,
    /** Given if real-time order counts. */
    private readonly spans: Span[] | undefined,
  ) {
    this.#ids = ids;
    const partOf = (transaction: number) =>
      entry(this.#parts, transaction, () => ({
        witnessed: [],
        looks: [],
        deleted: [],
        created: [],
      }));
    for (const look of looks) partOf(look.transaction).looks.push(look);
    ids.forEach(({ lives }, index) => {
      for (const life of lives) {
        const { creator, deleter, witnesses } = life;
        const stretch = { life, index, opener: creator };
        if (deleter !== NOBODY) partOf(deleter).deleted.push(stretch);
        if (creator !== NOBODY) partOf(creator).created.push(stretch);
        else for (const opener of witnesses) partOf(opener).witnessed.push({ ...stretch, opener });
      }
    });
  }

  /** The demands that this order may not meet. */
  *replay(order: readonly number[]): Generator<Demand> {
    const exists = new Uint8Array(this.#ids.length);
    const living = new Map<number, Stretch[]>();
    const begun = new Set<Life>();
    const begin = (stretch: Stretch) => {
      if (begun.has(stretch.life)) return;
      begun.add(stretch.life);
      entry(living, stretch.index, () => []).push(stretch);
      exists[stretch.index] = 1;
    };
    const end = ({ life, index }: Stretch) => {
      begun.add(life);
      const rest = living.get(index)?.filter((stretch) => stretch.life !== life) ?? [];
      living.set(index, rest);
      exists[index] = Number(rest.length > 0);
    };

    for (const transaction of order) {
      const part = this.#parts.get(transaction);
      if (!part) continue;
      part.witnessed.forEach(begin);
      for (const { from, to, found } of part.looks) {
        for (const index of found) if (!exists[index]) yield this.#inside(transaction, index);
        const range = exists.subarray(from, to);
        for (let at = range.indexOf(1); at >= 0; at = range.indexOf(1, at + 1)) {
          this.steps++;
          if (found.has(from + at)) continue;
          for (const stretch of living.get(from + at)!) yield this.#outside(transaction, stretch);
        }
      }
      part.deleted.forEach(end);
      part.created.forEach(begin);
    }
  }

  /** It found no object, so it came before this life or after it. */
  #outside(transaction: number, { life, index, opener }: Stretch): Demand {
    const { name: id, lives } = this.#ids[index]!;
    const options: Precedence[][] = [[{ from: transaction, to: opener, kind: "rw", id }]];
    if (life.deleter !== NOBODY) {
      options.push([{ from: life.deleter, to: transaction, kind: "wr", id }]);
    }
    const key = `${transaction} ${index} ${lives.indexOf(life)} ${opener}`;
    return { key, transaction, id, options };
  }

  /** It listed the id, so it came during one of its lives. */
  #inside(transaction: number, index: number): Demand {
    const { name: id, lives } = this.#ids[index]!;
    this.steps += lives.length;
    // An id may have had thousands of lives, and real time rules out all but a few.
    const begun = lives.filter(({ creator }) => !this.#precedes(transaction, creator));
    const possible = begun.filter(({ deleter }) => !this.#precedes(deleter, transaction));
    const candidates = possible.length > 0 ? possible : [begun.at(-1) ?? lives[0]!];
    const options = candidates.map(({ creator, deleter }) => {
      const option: Precedence[] = [];
      if (creator !== NOBODY) option.push({ from: creator, to: transaction, kind: "wr", id });
      if (deleter !== NOBODY && deleter !== transaction) {
        option.push({ from: transaction, to: deleter, kind: "rw", id });
      }
      return option;
    });
    return { key: `${transaction} ${index}`, transaction, id, options };
  }

  #precedes(first: number, second: number): boolean {
    const { spans } = this;
    return (
      !!spans && first !== NOBODY && second !== NOBODY && spans[first]!.end < spans[second]!.start
    );
  }
}
