import type { ObjectBase, Ref } from "reknit";
import type { Account, Voucher } from "../project/bank.js";
import type { Books } from "./books.js";
import type { Product } from "./product.js";
import type { World } from "./world.js";

/** What an operation has to work with. Its random choices are made before it runs. */
export interface Setting {
  readonly world: World;
  readonly product: Product;
  readonly base: ObjectBase;
  /** The call's id. */
  readonly id: string;
  /** The ids of all accounts. Two of them, and a red voucher's, are drawn for it. */
  readonly accounts: readonly string[];
  readonly from: string;
  readonly to: string;
  readonly voucher: string;
  readonly payer: Ref<Account>;
  readonly payee: Ref<Account>;
  readonly slip: Ref<Voucher>;
  readonly amount: number;
  /** Takes a while, as an outside call does. */
  wait(): Promise<void>;
  /** Reports what running code should never see. */
  complain(finding: string): void;
}

/** One transaction. A refusal by the bank's own rules is an error that starts with "refused". */
export interface Plan<Result = unknown> {
  /** The accounts in which it leaves an entry, if it writes. */
  readonly accounts: readonly string[];
  readonly key?: string;
  run(): Promise<Result>;
  /** The red vouchers that it found by an index, for the history to hold as a listing. */
  reds?(result: Result): string[];
  /** Whether its result fits a history that ends in these books. */
  fits?(result: Result, books: Books): boolean;
}

export const plan = <Result>(it: Plan<Result>): Plan => it;

export type Operations = Record<string, (setting: Setting) => Plan>;
