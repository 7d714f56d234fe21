// One state of the database as a new base reads it, and what must be true of any such state.
import type { Job, ObjectBase } from "reknit";
import type { Account, Voucher } from "../project/bank.js";
import type { Product } from "./product.js";

export const OPENING_BALANCE = 100;
/** The most vouchers of each colour. Only a listing or an absent id can show that there is room. */
export const QUOTAS = { red: 2, gold: 1 };

/** Vouchers that are worth nothing, and are there from the start of a seed that has indexes. */
export const BLUES = ["blue1", "blue2", "blue3"];
/** At most one voucher has a serial from here up. Only a `find` can show that none has. */
export const PRIZE = 10;

type Slip = Pick<Voucher, "value" | "colour" | "serial">;

interface Ledger {
  readonly balance: number;
  readonly settled: readonly string[];
  /** Amounts by call, in the order of their commits. */
  readonly entries: ReadonlyMap<string, number>;
}

export class Books {
  private constructor(
    readonly accounts: ReadonlyMap<string, Ledger>,
    readonly vouchers: ReadonlyMap<string, Slip>,
    /** The calls whose jobs are stored. */
    private readonly unsettled: readonly string[],
    /** The vouchers in the order of each index, if the seed has them. */
    private readonly indexed: Record<"colour" | "serial", string[]> | undefined,
  ) {}

  static async read(base: ObjectBase, product: Product): Promise<Books> {
    const all = async <T extends object>(Class: Parameters<typeof base.list<T>>[0]) => {
      const refs = await base.list<T>(Class);
      return new Map(
        await Promise.all(refs.map(async (r) => [product.idOf(r), await base.read<T>(r)] as const)),
      );
    };
    const by = async (attribute: string) => {
      const { refs } = await base.find(product.Voucher, { where: { [attribute]: {} } });
      return refs.map(product.idOf);
    };
    const hasIndexes = product.Voucher === product.IndexedVoucher;
    return new Books(
      await all<Account>(product.Account),
      await all<Voucher>(product.Voucher),
      [...(await all<Job>(product.Job)).values()].map(({ args }) => String(args[0])),
      hasIndexes ? { colour: await by("colour"), serial: await by("serial") } : undefined,
    );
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
    yield* this.#brokenIndexes();
    yield* this.#brokenJobs();
  }

  *#brokenIndexes(): Generator<string> {
    const serials = [...this.vouchers.values()].flatMap(({ serial }) => serial ?? []);
    if (new Set(serials).size < serials.length) yield `the unique serials are ${serials}`;
    if (serials.filter((serial) => serial >= PRIZE).length > 1) yield `there are two prizes`;
    const orders = {
      colour: byColour,
      serial: (a: Slip, b: Slip) => (a.serial ?? 0) - (b.serial ?? 0),
    };
    for (const [name, found] of Object.entries(this.indexed ?? {})) {
      const order = orders[name as keyof typeof orders];
      const ids = [...this.vouchers].sort(([, a], [, b]) => order(a, b)).map(([id]) => id);
      if (`${found}` !== `${ids}`) yield `the index by ${name} holds ${found}, and not ${ids}`;
    }
  }

  /** A job is stored or has ended, once, if and only if the call that made it is stored. */
  *#brokenJobs(): Generator<string> {
    const ledgers = [...this.accounts.values()];
    const calls = ledgers.flatMap(({ entries }) => [...entries.keys()]);
    const made = calls.filter((call) => call.startsWith("defer")).sort();
    const found = [...ledgers.flatMap(({ settled }) => settled), ...this.unsettled].sort();
    if (`${made}` !== `${found}`) yield `the jobs of [${made}] have left [${found}]`;
  }

  #entriesOf(account: string): Ledger["entries"] {
    return this.accounts.get(account)?.entries ?? new Map();
  }
}

export function byColour(a: Slip, b: Slip): number {
  return a.colour.localeCompare(b.colour) || a.value - b.value;
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
