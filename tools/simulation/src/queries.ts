// What clients do with indexes.
import type { ReknitError } from "reknit";
import { BLUES, byColour, PRIZE, QUOTAS } from "./books.js";
import { type Operations, plan, type Setting } from "./plan.js";

/** Goes through a range of an index in pages, and compares that with a filter and a sort. */
function comparison({ world, base, product, wait, complain }: Setting): () => Promise<void> {
  const { dice } = world;
  const [colour, least] = [dice.pick(["red", "red", "gold", "blue"]), dice.pick([0, 0, 10, 25])];
  const [order, limit] = [dice.pick(["asc", "desc"] as const), dice.integer(1, 3)];
  return async () => {
    const found: string[] = [];
    let after: string | undefined;
    do {
      const where = { colour, value: { gte: least } };
      const page = await base.find(product.Voucher, { where, order, limit, after });
      found.push(...page.refs.map(product.idOf));
      after = page.next;
    } while (after);
    await wait();
    const all = await base.list(product.Voucher);
    const slips = await Promise.all(
      all.map(async (ref) => ({ ...(await base.read(ref)), id: product.idOf(ref) })),
    );
    const matching = slips.filter((it) => it.colour === colour && it.value >= least).sort(byColour);
    const expected = (order === "asc" ? matching : matching.reverse()).map(({ id }) => id);
    if (`${found}` !== `${expected}`) complain(`found [${found}] and listed [${expected}]`);
  };
}

/** For bases whose release declares the indexes. */
export const finding = {
  search(setting) {
    const compare = comparison(setting);
    return plan({ accounts: [], run: () => setting.base.transaction(compare, { readOnly: true }) });
  },

  /** Must see its own change to an indexed value. */
  searchAfterWrite(setting) {
    const { world, base, product, id, from, payer, voucher, amount } = setting;
    const slip = base.ref(product.Voucher, world.dice.pick([voucher, ...BLUES]));
    const compare = comparison(setting);
    return plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          if (!(await base.exists(slip))) throw new Error("refused: no such voucher");
          await payer.post(id, -amount);
          await slip.add(amount);
          await compare();
        }),
    });
  },

  /** Only the index's range keeps two of these apart. */
  issueByFind: ({ base, product, id, from, payer, voucher, amount, wait }) =>
    plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          const { refs } = await base.find(product.Voucher, { where: { colour: "red" } });
          const issued = refs.map(product.idOf).sort();
          if (issued.length >= QUOTAS.red) throw new Error("refused: the quota is reached");
          if (issued.includes(voucher)) throw new Error("refused: taken");
          await wait();
          await base.create(product.Voucher, voucher, amount, "red");
          await payer.post(id, -amount);
          return issued;
        }),
      reds: (issued) => issued,
    }),

  /** Moves a voucher into a range if that is empty, and otherwise empties it. */
  award({ world, base, product, id, from, payer, amount, wait }) {
    const slip = base.ref(product.Voucher, world.dice.pick(BLUES));
    const where = { serial: { gte: PRIZE } };
    return plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          const [holder] = (await base.find(product.Voucher, { where, limit: 1 })).refs;
          await wait();
          await (holder ? holder.stamp(undefined) : slip.stamp(PRIZE + amount));
          await payer.note(id);
        }),
    });
  },

  /** Leaves it to the unique index to refuse a serial that is taken. */
  number({ world, base, product, id, from, payer, wait }) {
    const slip = base.ref(product.Voucher, world.dice.pick(BLUES));
    const serial = world.dice.pick([1, 1, 2, undefined]);
    const stamp = async (): Promise<void> => {
      await slip.stamp(serial);
      await wait();
      await payer.note(id);
    };
    const refuse = (error: ReknitError): never => {
      throw error.code === "ALREADY_EXISTS" ? new Error("refused: the serial is taken") : error;
    };
    return plan({ accounts: [from], run: () => base.transaction(stamp).catch(refuse) });
  },
} satisfies Operations;

/** For the other bases. Those that want the index build it again. */
export const dropping = {
  dropIndex({ world, base, product, slip }) {
    const attributes = world.dice.pick([["colour", "value"], ["serial"]]);
    const run = () => base.dropIndex(product.Voucher, attributes).then(() => base.exists(slip));
    return plan({ accounts: [], run });
  },
} satisfies Operations;
