// The classes that the simulation runs. Every write leaves its call's id in an account, so the
// accounts tell which calls a state of the database holds, and in what order.
import { type Ref, versioned } from "reknit";

/** An outside call, which takes a while and answers as the caller chose. */
type Service = (input: number) => Promise<number>;

/** The outside world of jobs, whose arguments cannot hold a function. Each seed sets its own. */
export const errands = { run: async (_call: string): Promise<void> => {} };

@versioned
export class Account {
  entries = new Map<string, number>();
  /** The calls whose jobs have ended here. */
  settled: string[] = [];

  /** Padding makes it large enough to be stored as deltas. */
  constructor(
    public balance: number,
    public padding: string,
  ) {}

  post(call: string, amount: number): number {
    if (this.balance + amount < 0) throw new Error("refused: overdrawn");
    this.entries.set(call, amount);
    return (this.balance += amount);
  }

  /** Reads no balance, so it merges with its rivals. */
  note(call: string): void {
    this.entries.set(call, 0);
  }

  /** A rival never changes what its outside call is given. */
  async pay(call: string, to: Ref<Account>, price: number, quote: Service): Promise<number[]> {
    if (this.balance < price) throw new Error("refused: overdrawn");
    const amount = await quote(price);
    return [this.post(call, -amount), await to.post(call, amount)];
  }

  /** A rival does, so the call is made again under a reservation. */
  async tithe(call: string, to: Ref<Account>, assess: Service): Promise<number[]> {
    const amount = await assess(this.balance);
    return [this.post(call, -amount), await to.post(call, amount)];
  }

  async runErrand(call: string): Promise<void> {
    await errands.run(call);
    this.settle(call);
  }

  settle(call: string): void {
    this.settled.push(call);
  }

  statement(): { balance: number; entries: number } {
    return { balance: this.balance, entries: this.entries.size };
  }
}

/** Money that has left the accounts. Vouchers come and go under a few ids. */
@versioned
export class Voucher {
  serial: number | undefined = undefined;

  /** Its id starts with its colour. */
  constructor(
    public value: number,
    readonly colour: string,
  ) {}

  worth(): number {
    return this.value;
  }

  add(amount: number): void {
    this.value += amount;
  }

  stamp(serial: number | undefined): void {
    this.serial = serial;
  }
}

/** A later release of it. Bases that have the earlier one must keep these indexes too. */
@versioned({ name: "Voucher", indexes: [["colour", "value"]], unique: [["serial"]] })
export class IndexedVoucher extends Voucher {}
