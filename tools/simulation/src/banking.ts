// What clients do with objects and listings. A further kind is one more entry in `banking`.
import { type Books, OPENING_BALANCE, QUOTAS, sum } from "./books.js";
import { type Operations, type Plan, plan, type Setting } from "./plan.js";

const share = (balance: number): number => Math.floor(balance / 10);

function balancesFit({ id, from, to }: Setting, [payer, payee]: number[], books: Books): boolean {
  return payer === books.balanceAfter(from, id) && payee === books.balanceAfter(to, id);
}

async function move({ id, payer, payee, amount }: Setting): Promise<number[]> {
  return [await payer.post(id, -amount), await payee.post(id, amount)];
}

/** Adds up the whole bank, one object after another, and checks the sum before any validation. */
function audit(setting: Setting, readOnly: boolean): Plan {
  const { base, product, accounts, wait, complain } = setting;
  const count = async () => {
    const statements = [];
    for (const id of accounts) statements.push(await base.ref(product.Account, id).statement());
    await wait();
    const vouchers = await base.list(product.Voucher);
    const values = await Promise.all(vouchers.map((voucher) => voucher.worth()));
    const total = sum(statements.map(({ balance }) => balance)) + sum(values);
    if (total !== OPENING_BALANCE * accounts.length) complain(`saw ${total} in the bank`);
    return statements;
  };
  return plan({
    accounts: [],
    run: () => base.transaction(count, { readOnly }),
    fits: (statements, books) =>
      statements.every((it, at) => it.balance === books.balanceAt(accounts[at]!, it.entries)),
  });
}

export const banking = {
  transfer: (setting) =>
    plan({
      accounts: [setting.from, setting.to],
      run: () => setting.base.transaction(() => move(setting)),
      fits: (balances, books) => balancesFit(setting, balances, books),
    }),

  note: ({ id, from, payer }) => plan({ accounts: [from], run: () => payer.note(id) }),

  /** Has the account check its balance, and so is reconciled on that one object. */
  confirm: ({ id, from, payer }) =>
    plan({
      accounts: [from],
      run: () => payer.post(id, 0),
      fits: (balance, books) => balance === books.balanceAfter(from, id),
    }),

  pay(setting) {
    const { id, from, to, payer, payee, amount, wait } = setting;
    let quotes = 0;
    const quote = async (price: number): Promise<number> => {
      quotes++;
      await wait();
      return price;
    };
    return plan({
      accounts: [from, to],
      run: () => payer.pay(id, payee, amount, quote),
      fits: (balances, books) => quotes === 1 && balancesFit(setting, balances, books),
    });
  },

  tithe(setting) {
    const { id, from, to, payer, payee, wait } = setting;
    return plan({
      accounts: [from, to],
      run: () => payer.tithe(id, payee, (balance) => wait().then(() => share(balance))),
      fits(balances, books) {
        const paid = books.amount(to, id)!;
        return paid === share(balances[0]! + paid) && balancesFit(setting, balances, books);
      },
    });
  },

  /** All clients draw from a few keys. The result names the call that took effect. */
  keyed(setting) {
    const { world, base, id, from, to } = setting;
    const key = `key${world.dice.integer(1, 4)}`;
    return plan({
      accounts: [from, to],
      key,
      run: () => base.transaction(() => move(setting).then(() => ({ key, id })), { key }),
      fits: (result, books) => result.key === key && books.accountsOf(result.id).length > 0,
    });
  },

  /** Two of these need have no object in common, so only the listing keeps them apart. */
  issue: ({ base, product, id, from, payer, voucher, amount, wait }) =>
    plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          const issued = await base.list(product.Voucher, { prefix: "red" });
          if (issued.length >= QUOTAS.red) throw new Error("refused: the quota is reached");
          if (issued.map(product.idOf).includes(voucher)) throw new Error("refused: taken");
          await wait();
          await base.create(product.Voucher, voucher, amount, "red");
          await payer.post(id, -amount);
        }),
    }),

  /** Takes one gold voucher if the other is absent, or else cashes the one that it finds. */
  claim({ base, product, id, from, payer, amount, wait }) {
    const [own, other] = amount % 2 ? (["gold1", "gold2"] as const) : (["gold2", "gold1"] as const);
    return plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          for (const slip of [own, other].map((each) => base.ref(product.Voucher, each))) {
            if (!(await base.exists(slip))) continue;
            await payer.post(id, await slip.worth());
            return base.delete(slip);
          }
          await wait();
          await base.create(product.Voucher, own, amount, "gold");
          await payer.post(id, -amount);
        }),
    });
  },

  /** Writes even if the voucher is absent, and so has the absence validated. */
  redeem: ({ base, id, to, payee, slip }) =>
    plan({
      accounts: [to],
      run: () =>
        base.transaction(async () => {
          if (!(await base.exists(slip))) return payee.note(id);
          await payee.post(id, await slip.worth());
          await base.delete(slip);
        }),
    }),

  /** Changes a voucher in place or, for an even amount, gives its id a new life. */
  topUp: ({ base, product, id, from, payer, voucher, slip, amount }) =>
    plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          if (!(await base.exists(slip))) throw new Error("refused: no such voucher");
          await payer.post(id, -amount);
          if (amount % 2) return slip.add(amount);
          const value = await slip.worth();
          await base.delete(slip);
          await base.create(product.Voucher, voucher, value + amount, "red");
        }),
    }),

  page: ({ base, product, voucher, amount }) =>
    plan({
      accounts: [],
      run: () => base.list(product.Voucher, { after: voucher, limit: 1 + (amount % 3) }),
    }),

  census: ({ base, product, id, from, payer, amount }) =>
    plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          await base.list(product.Voucher, { limit: 1 + (amount % 3) });
          await payer.note(id);
        }),
    }),

  rollCall: ({ base, product, id, accounts }) =>
    plan({
      accounts,
      run: () =>
        base.transaction(async () => {
          const vouchers = await base.list(product.Voucher);
          await Promise.all(vouchers.map((voucher) => voucher.worth()));
          return Promise.all(accounts.map((each) => base.ref(product.Account, each).post(id, 0)));
        }),
      fits: (balances, books) =>
        accounts.every((each, at) => balances[at] === books.balanceAfter(each, id)),
    }),

  probe: ({ base, slip }) => plan({ accounts: [], run: () => base.exists(slip) }),

  statement: ({ from, payer }) =>
    plan({
      accounts: [],
      run: () => payer.statement(),
      fits: ({ balance, entries }, books) => balance === books.balanceAt(from, entries),
    }),

  audit: (setting) => audit(setting, false),

  readOnlyAudit: (setting) => audit(setting, true),
} satisfies Operations;
