// A file of every generated program's project. It has no versioned class, and is compiled anew by
// the build under test. `reveal` and `conceal` let the oracle compare and copy `#private` fields,
// and for that each constructor can also be called with no argument.
import { appraise, price } from "../src/world/index.js";

export const AUDIT = Symbol("audit");

export const LIMITS = Object.freeze({ rate: 1, steps: Object.freeze([1, 2]) });
export const PLANS = Object.freeze({
  free: Object.freeze({ rate: 0 }),
  paid: Object.freeze({ rate: 0 }),
});

export class Tier {
  static readonly BASIC = new Tier(1);
  static readonly GOLD = new Tier(3);

  private constructor(readonly rate: number) {}
}

export class Cents {
  #amount: number;

  constructor(amount = 0) {
    this.#amount = amount;
  }

  get amount(): number {
    return this.#amount;
  }

  plus(other: Cents): Cents {
    return new Cents(this.#amount + other.#amount);
  }

  reveal(): number {
    return this.#amount;
  }

  conceal(amount: number): void {
    this.#amount = amount;
  }
}

abstract class Entity {
  list: number[] = [];
  [AUDIT] = 0;
  #revision = 0;

  get revision(): number {
    return this.#revision;
  }

  touch(): number {
    this[AUDIT] += 2;
    return ++this.#revision;
  }

  reveal(): unknown {
    return this.#revision;
  }

  conceal(revision: unknown): void {
    this.#revision = revision as number;
  }
}

export class Line extends Entity {
  cost = new Cents(2);
  #memo: object | null = null;

  constructor(public n = 0) {
    super();
  }

  static is(value: object): value is Line {
    return #memo in value;
  }

  get memo(): object | null {
    return this.#memo;
  }

  set memo(row: object | null) {
    this.#memo = row;
  }

  quote(): number {
    return price(this.n);
  }

  async reprice(n: number): Promise<number> {
    const cents = await appraise(n, this);
    this.cost = this.cost.plus(new Cents(cents));
    return this.touch();
  }

  override reveal(): unknown {
    return [super.reveal(), this.#memo];
  }

  override conceal([revision, memo]: [number, object | null]): void {
    super.conceal(revision);
    this.#memo = memo;
  }
}

export class GiftLine extends Line {
  override quote(): number {
    return super.quote() + this.revision;
  }
}

/** Its functions are bound to it in both of the usual ways. */
export class Meter {
  count = 0;
  tick = (n: number): number => (this.count += n);

  constructor() {
    this.read = this.read.bind(this);
  }

  read(): number {
    return this.count;
  }
}

export class Refusal extends Error {
  override name = "Refusal";

  constructor(
    readonly n = 0,
    cause?: object,
  ) {
    super(`refusal ${n}`, cause && { cause });
  }
}

/** Each program's own file has a subclass. */
export class Note {
  constructor(public n = 0) {}

  weight(): number {
    return this.n + 1;
  }
}

class Link {
  previous: Link = this;
  next: Link = this;

  constructor(
    readonly key = "",
    public n = 0,
  ) {}
}

/** A cache of two entries: a ring with a sentinel, and an index into it. */
export class Recent {
  #ring = new Link();
  readonly index = new Map<string, Link>();

  get(key: string): number | undefined {
    const link = this.index.get(key);
    if (link) this.#moveToFront(link);
    return link?.n;
  }

  set(key: string, n: number): void {
    const link = this.index.get(key) ?? new Link(key);
    link.n = n;
    this.index.set(key, link);
    this.#moveToFront(link);
    if (this.index.size > 2) this.index.delete(this.#unlink(this.#ring.previous).key);
  }

  *[Symbol.iterator](): Generator<number> {
    for (let link = this.#ring.next; link !== this.#ring; link = link.next) yield link.n;
  }

  reveal(): Link {
    return this.#ring;
  }

  conceal(ring: Link): void {
    this.#ring = ring;
  }

  #unlink(link: Link): Link {
    link.previous.next = link.next;
    link.next.previous = link.previous;
    return link;
  }

  #moveToFront(link: Link): void {
    Object.assign(this.#unlink(link), { previous: this.#ring, next: this.#ring.next });
    link.next.previous = this.#ring.next = link;
  }
}
