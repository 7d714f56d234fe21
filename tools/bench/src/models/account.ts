import { versioned } from "reknit";
import { ask } from "../outside.js";

@versioned
export class Account {
  balance = 0;
  withdrawals = 0;

  /** Returns the withdrawal's number. */
  async withdraw(amount: number, wait: number): Promise<number> {
    const authorized = await ask(amount, wait);
    this.balance -= authorized;
    return ++this.withdrawals;
  }

  deposit(amount: number): void {
    this.balance += amount;
  }
}
