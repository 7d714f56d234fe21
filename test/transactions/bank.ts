import { stage } from "../support/race.js";

const source = `
  @versioned
  export class Account {
    partner = undefined;
    history = [];
    constructor(public balance = 0) {}
    get() { return this.balance; }
    set(balance) { this.balance = balance; }
    add(amount) {
      if (this.balance + amount < 0) throw new Error("overdrawn");
      return (this.balance += amount);
    }
    edit(change) { return change(this); }
    async deposit(label, amount) { this.add(await slow(label, amount)); }
    async double(label) { this.balance = await slow(label, this.balance * 2); }
    async pay(to, amount, label) {
      this.add(-amount);
      await slow(label);
      return to.add(amount);
    }
    async payVia(helper, to) { this.balance -= await helper(to); }
    async befriend(other) {
      this.partner = other;
      await other.greet(refOf(this));
      return this.partner;
    }
    async greet(from) { this.balance += await from.get(); }
    tag(tags) {
      tags.push("seen at " + this.balance++);
      this.history.push(tags);
    }
    async reserve(label, sizeOf) {
      const hold = await slow(label, "hold " + sizeOf(this.balance));
      onDiscard(() => note("release " + hold));
      afterCommit(() => note("confirm " + hold + " at " + this.balance));
      this.add(-10);
    }
  }`;

/** An object base with an account for each of the given balances. */
export async function bank(balances, options = {}) {
  const scene = await stage(source, options);
  const { Account, base, hold } = scene;
  for (const [id, balance] of Object.entries(balances))
    scene[id] = await base.create(Account, id, balance);

  /** Starts a call, and resolves once it waits at a `slow` call. `resume` gives its result. */
  async function park(start, label) {
    const parked = hold(label);
    const result = start();
    result.catch(() => {});
    const release = await parked;
    return { result, release, resume: () => (release(), result) };
  }
  const balancesNow = () => Promise.all(Object.keys(balances).map((id) => scene[id].get()));
  return { ...scene, park, balances: balancesNow };
}
