// Watchers that run through the storm. Once it is over, each must come to show the present state.
import { OPENING_BALANCE, sum } from "./books.js";
import { type Client, type Fault, isOutage, type Logbook } from "./client.js";

interface Sight {
  /** It never falls within one history. */
  readonly age?: number;
  /** All the money in the bank. */
  readonly total?: number;
  readonly vouchers?: readonly unknown[];
}

type View = (client: Client, accounts: readonly string[]) => Promise<Sight>;

const views = {
  async account({ base, product }, [id]) {
    return { age: (await base.ref(product.Account, id!).statement()).entries };
  },

  async bank({ base, product }, accounts) {
    const statements = [];
    for (const id of accounts) statements.push(await base.ref(product.Account, id).statement());
    const values = await Promise.all((await base.list(product.Voucher)).map((it) => it.worth()));
    const total = sum(values) + sum(statements.map(({ balance }) => balance));
    return { age: sum(statements.map(({ entries }) => entries)), total, vouchers: values };
  },

  async listed({ base, product }) {
    return { vouchers: (await base.list(product.Voucher, { limit: 5 })).map(product.idOf) };
  },

  /** The views from here on need indexes. They read no object, so only a range can wake them. */
  async reds({ base, product }) {
    const { refs } = await base.find(product.Voucher, { where: { colour: "red" } });
    return { vouchers: refs.map(product.idOf) };
  },

  async numbered({ base, product }) {
    const { refs } = await base.find(product.Voucher, { where: { serial: { gte: 1 } } });
    return { vouchers: refs.map(product.idOf) };
  },
} satisfies Record<string, View>;

interface Watch {
  readonly client: Client;
  readonly view: keyof typeof views;
  last?: Sight;
}

export class Watchers {
  readonly #watches: Watch[] = [];

  constructor(
    clients: readonly Client[],
    private readonly logbook: Logbook,
    private readonly signal: AbortSignal,
  ) {
    const { world } = clients[0]!.link;
    const { dice } = world;
    const names = Object.keys(views) as Watch["view"][];
    for (let left = dice.integer(1, 4); left > 0; left--) {
      const client = dice.pick(clients);
      const hasIndexes = client.product.Voucher === client.product.IndexedVoucher;
      const watch = { client, view: dice.pick(hasIndexes ? names : names.slice(0, 3)) };
      this.#watches.push(watch);
      world.schedule(dice.scale(0.1, 200), () => void this.#keep(watch), client.link.host);
    }
  }

  async arrears(inspector: Client): Promise<Fault | undefined> {
    for (const { client, view, last } of this.#watches) {
      if (client.link.isDead) continue;
      const look = () => views[view](inspector, this.logbook.accounts);
      const now = JSON.stringify(await inspector.base.transaction(look, { readOnly: true }));
      if (now === JSON.stringify(last)) continue;
      const detail = `${client.link.host.name}'s ${view} is ${JSON.stringify(last)}, and not ${now}`;
      return { kind: "missed commit", detail };
    }
    return undefined;
  }

  /** Only a watcher that has had no result yet may be ended by an outage. It then begins again. */
  async #keep(watch: Watch): Promise<void> {
    const { link } = watch.client;
    while (!this.signal.aborted && !link.isDead) {
      try {
        return await this.#follow(watch);
      } catch (error) {
        if (isOutage(error) && !watch.last) continue;
        return void this.logbook.faults.push({ kind: "watcher ended", detail: String(error) });
      }
    }
  }

  async #follow(watch: Watch): Promise<void> {
    const { client, view } = watch;
    const { world, database } = client.link;
    const { accounts, faults, count } = this.logbook;
    const complain = (finding: string) =>
      faults.push({ kind: "wrong sight", detail: `a watcher of ${view} ${finding}` });
    const slowness = world.dice.pick([0, 0, 50]);
    const look = (): Promise<Sight> => views[view](client, accounts);
    // The eras in which it asked for the last result, and for this one.
    let eras = [0, database.eras.length];
    for await (const sight of client.base.watch(look, { signal: this.signal })) {
      const { age = 0, total } = sight;
      world.log(`sees ${view} as ${JSON.stringify(sight)}`);
      count("results of watchers");
      if (JSON.stringify(sight) === JSON.stringify(watch.last)) complain("repeated a result");
      if (age < (watch.last?.age ?? 0) && eras[0] === database.eras.length) complain("went back");
      if (total !== undefined && total !== OPENING_BALANCE * accounts.length)
        complain(`saw ${total}`);
      watch.last = sight;
      if (slowness > 0) await world.sleep(world.dice.exponential(slowness));
      eras = [eras[1]!, database.eras.length];
    }
  }
}
