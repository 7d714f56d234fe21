import { type Ref, versioned } from "reknit";
import { stamp } from "./outside.js";

@versioned
export class Account {
  balance = 100;
  entries: [operation: string, amount: number][] = [];

  async transfer(to: Ref<Account>, operation: string, amount: number) {
    if (this.balance < amount) throw new RangeError("overdrawn");
    const stamped = await stamp(operation);
    this.balance -= amount;
    this.entries.push([stamped, -amount]);
    await to.deposit(stamped, amount);
    return this.balance;
  }

  deposit(operation: string, amount: number) {
    this.balance += amount;
    this.entries.push([operation, amount]);
  }

  funds() {
    return this.balance;
  }
}

@versioned
export class Log {
  items: string[] = [];

  async append(operation: string) {
    const stamped = await stamp(operation);
    this.items.push(stamped);
    return this.items.length;
  }
}
