import { Money } from "./money.js";

/** A place in the hotel that sells something. Outlets are compared by identity. */
export class Outlet {
  static readonly BAR = new Outlet("Bar", "drink");
  static readonly RESTAURANT = new Outlet("Restaurant", "food");
  static readonly SPA = new Outlet("Spa", "service");

  private constructor(
    readonly name: string,
    readonly taxCode: string,
  ) {}
}

export class Charge {
  #waiver: string | undefined;

  constructor(
    readonly receipt: string,
    readonly outlet: Outlet,
    readonly gross: Money,
  ) {}

  /** Why the guest need not pay it, if so. */
  get waiver(): string | undefined {
    return this.#waiver;
  }

  get due(): Money {
    return this.#waiver === undefined ? this.gross : Money.ZERO;
  }

  waive(reason: string): void {
    this.#waiver = reason;
  }
}
