import { versioned } from "reknit";
import { AggregateRoot } from "./aggregate-root.js";
import { Charge, type Outlet } from "./charge.js";
import { ChargePosted, ChargeWaived, FolioOpened } from "./events.js";
import { Money } from "./money.js";

export interface TaxService {
  /** Both amounts are in cents. */
  taxOn(net: number, taxCode: string): Promise<number>;
}

export class OverLimit extends Error {
  constructor(readonly excess: Money) {
    super(`${excess} over the credit limit`);
  }
}

/** A room's running bill. */
@versioned
export class Folio extends AggregateRoot {
  readonly #charges = new Map<string, Charge>();
  /** The same charges again. */
  readonly #byOutlet = new Map<Outlet, Charge[]>();

  private constructor(
    readonly room: string,
    private readonly limit: Money,
    private readonly taxes: TaxService,
  ) {
    super();
  }

  static open(room: string, limit: Money, taxes: TaxService): Folio {
    if (!limit.exceeds(Money.ZERO)) throw new RangeError("A folio needs a credit limit.");
    const folio = new Folio(room, limit, taxes);
    folio.record(new FolioOpened(room));
    return folio;
  }

  get balance(): Money {
    return sum(this.#charges.values());
  }

  spentAt(outlet: Outlet): Money {
    return sum(this.#byOutlet.get(outlet) ?? []);
  }

  async post(receipt: string, outlet: Outlet, net: Money): Promise<Money> {
    if (this.#charges.has(receipt)) throw new Error(`${receipt} is already posted.`);
    const tax = await this.taxes.taxOn(net.cents, outlet.taxCode);
    const charge = new Charge(receipt, outlet, net.plus(Money.ofCents(tax)));
    const balance = this.balance.plus(charge.due);
    if (balance.exceeds(this.limit)) throw new OverLimit(balance.minus(this.limit));

    this.#charges.set(receipt, charge);
    this.#byOutlet.set(outlet, [...(this.#byOutlet.get(outlet) ?? []), charge]);
    this.record(new ChargePosted(charge));
    return balance;
  }

  waive(receipt: string, reason: string): void {
    const charge = this.#charges.get(receipt);
    if (!charge) throw new Error(`${receipt} is not on this folio.`);
    charge.waive(reason);
    this.record(new ChargeWaived(charge));
  }
}

function sum(charges: Iterable<Charge>): Money {
  return [...charges].reduce((total, charge) => total.plus(charge.due), Money.ZERO);
}
