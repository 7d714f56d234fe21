export class Money {
  static readonly ZERO = new Money(0);

  readonly #cents: number;

  private constructor(cents: number) {
    this.#cents = cents;
  }

  static ofCents(cents: number): Money {
    if (!Number.isSafeInteger(cents)) throw new RangeError(`${cents} is no number of cents.`);
    return new Money(cents);
  }

  get cents(): number {
    return this.#cents;
  }

  plus(other: Money): Money {
    return new Money(this.#cents + other.#cents);
  }

  minus(other: Money): Money {
    return new Money(this.#cents - other.#cents);
  }

  exceeds(other: Money): boolean {
    return this.#cents > other.#cents;
  }

  toString(): string {
    return (this.#cents / 100).toFixed(2);
  }
}
