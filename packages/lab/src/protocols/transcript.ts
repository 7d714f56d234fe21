import { INITIAL, type Item, type Transaction } from "./scheduler.js";

interface Line {
  verb: "b" | "r" | "w" | "c" | "a";
  id: number;
  item?: Item;
  from?: number;
}

/** What a scheduler admitted, in the notation that the checker reads. */
export class Transcript {
  readonly #lines: Line[] = [];

  constructor(private readonly multiversion: boolean) {}

  mark({ id }: Transaction, verb: "b" | "c" | "a"): void {
    this.#lines.push({ verb, id });
  }

  read({ id }: Transaction, item: Item, from: number): void {
    this.#lines.push({ verb: "r", id, item, from });
  }

  write({ id }: Transaction, item: Item): void {
    this.#lines.push({ verb: "w", id, item, from: id });
  }

  /** A reconciliation discards what the stale reads led to, so the new reads replace them. */
  reread(transaction: Transaction, reads: Map<Item, number>): void {
    const lines = this.#lines;
    const own = (line: Line) => line.id === transaction.id;
    for (let at = lines.length - 1; !(own(lines[at]!) && lines[at]!.verb === "b"); at--) {
      if (own(lines[at]!) && reads.has(lines[at]!.item!)) lines.splice(at, 1);
    }
    for (const [item, from] of reads) this.read(transaction, item, from);
  }

  /** `numberOf` gives the number by which a transaction is shown. */
  text(numberOf = (id: number) => id): string {
    const operations = this.#lines.map(({ verb, id, item, from = INITIAL }) => {
      const version = this.multiversion ? `@${from === INITIAL ? 0 : numberOf(from)}` : "";
      return `${verb}${numberOf(id)}${item === undefined ? "" : `(${item}${version})`}`;
    });
    return operations.join(" ");
  }
}
