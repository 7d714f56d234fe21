// One state of the database as a new base reads it, and what must be true of any such state.
import type { ObjectBase } from "reknit";
import type { Account, Voucher } from "../project/bank.js";
import type { Product } from "./product.js";

export const OPENING_BALANCE = 100;
/** The most vouchers of each colour. Only a listing or an absent id can show that there is room. */
export const QUOTAS = { red: 2, gold: 1 };

interface Ledger {
  readonly balance: number;
  /** Amounts by call, in the order of their commits. */
  readonly entries: ReadonlyMap<string, number>;
}

export class Books {
  private constructor(
    readonly accounts: ReadonlyMap<string, Ledger>,
    readonly vouchers: ReadonlyMap<string, { value: number }>,
  ) {}

  static async read(base: ObjectBase, product: Product): Promise<Books> {
    const all = async <T extends object>(Class: Parameters<typeof base.list<T>>[0]) => {
      const refs = await base.list<T>(Class);
      return new Map(
        await Promise.all(refs.map(async (r) => [product.idOf(r), await base.read<T>(r)] as const)),
      );
    };
    return new Books(await all<Account>(product.Account), await all<Voucher>(product.Voucher));
  }

  /** The accounts in which a call has left an entry. */
  accountsOf(call: string): string[] {
    return [...this.accounts].filter(([, { entries }]) => entries.has(call)).map(([id]) => id);
  }

  callsIn(account: string): string[] {
    return [...this.#entriesOf(account).keys()];
  }

  amount(account: string, call: string): number | undefined {
    return this.#entriesOf(account).get(call);
  }

  /** The balance that an account had when it had this many entries. */
  balanceAt(account: string, count: number): number | undefined {
    const amounts = [...this.#entriesOf(account).values()];
    return count <= amounts.length ? OPENING_BALANCE + sum(amounts.slice(0, count)) : undefined;
  }

  balanceAfter(account: string, call: string): number | undefined {
    return this.balanceAt(account, this.callsIn(account).indexOf(call) + 1);
  }

  *brokenInvariants(): Generator<string> {
    for (const [id, { balance, entries }] of this.accounts) {
      if (balance < 0) yield `${id} is overdrawn`;
      if (balance !== this.balanceAt(id, entries.size)) yield `${id}'s entries do not add up`;
    }
    const balances = [...this.accounts.values()].map(({ balance }) => balance);
    const total = sum(balances) + sum([...this.vouchers.values()].map(({ value }) => value));
    if (total !== OPENING_BALANCE * balances.length) yield `the bank holds ${total} in all`;
    for (const [colour, quota] of Object.entries(QUOTAS)) {
      const { length } = [...this.vouchers.keys()].filter((id) => id.startsWith(colour));
      if (length > quota) yield `there are ${length} ${colour} vouchers`;
    }
  }

  #entriesOf(account: string): Ledger["entries"] {
    return this.accounts.get(account)?.entries ?? new Map();
  }
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
