import { storable, versioned } from "reknit";

export class Money {
  constructor(
    public cents: bigint,
    public currency: string,
  ) {}
}
storable(Money, { name: "Money" });

/** Holds anything, and lets a test change it in any way. */
@versioned
export class Box<T> {
  #secret = "hidden";

  constructor(public value: T) {}

  edit<R>(change: (value: T) => R): R {
    return change(this.value);
  }

  put(value: T) {
    this.value = value;
  }

  swapSecret(next: string) {
    const last = this.#secret;
    this.#secret = next;
    return last;
  }
}

@versioned
export class Counter {
  count = 0;

  async add(amount: number, wait?: () => Promise<unknown>) {
    await wait?.();
    this.count += amount;
    return this.count;
  }

  /** The outside call depends on the count, so a conflict must make it again. */
  async advance(next: (count: number) => Promise<number>) {
    // reknit-accept
    this.count = await next(this.count);
    return this.count;
  }
}
