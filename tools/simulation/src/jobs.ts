// Calls that make and cancel jobs, and the workers that run them. The books show that each job ends
// exactly once.
import type { Client, Fault, Logbook } from "./client.js";
import { type Operations, plan } from "./plan.js";

export const deferring = {
  /** Some are refused after they have made their job. */
  defer({ world, base, product, id, from, payer, payee, amount, wait }) {
    const delay = world.dice.chance(0.3) ? world.dice.scale(1, 500) : 0;
    return plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          await product.later(payee, { delay }).runErrand(id);
          await wait();
          await payer.post(id, 0);
          if (amount > 26) throw new Error("refused: on second thoughts");
        }),
    });
  },

  /** Races the workers for a job, and ends it in their place. */
  preempt: ({ base, product, id, from, payer, wait }) =>
    plan({
      accounts: [from],
      run: () =>
        base.transaction(async () => {
          const { refs } = await base.find(product.Job, { where: { state: "pending" }, limit: 1 });
          const call = refs[0] && String((await base.read(refs[0])).args[0]);
          await wait();
          if (call && (await refs[0]!.cancel())) await payer.settle(call);
          await payer.note(id);
        }),
    }),
} satisfies Operations;

export class Workers {
  /** The calls whose errands have begun, and have not thrown. */
  readonly #begun = new Set<string>();

  /** The first base, which never dies, is always one of them. */
  constructor(
    clients: readonly Client[],
    private readonly logbook: Logbook,
    signal: AbortSignal,
  ) {
    const [first] = clients as [Client];
    const { world } = first.link;
    first.product.errands.run = (call) => this.#runErrand(first, call);
    for (const { base, link } of clients.filter((it) => it === first || world.dice.chance(0.6))) {
      const concurrency = world.dice.pick([1, 2, 8]);
      world.schedule(0, () => void base.work({ concurrency, signal }), link.host);
    }
  }

  async arrears({ base, product }: Client): Promise<Fault | undefined> {
    const { length } = await base.list(product.Job);
    return length > 0 ? { kind: "jobs left", detail: `${length} never ran` } : undefined;
  }

  /** Now and then one outlasts its claim, or throws. */
  async #runErrand({ link: { world } }: Client, call: string): Promise<void> {
    const { hasFaults, faults, count } = this.logbook;
    const { dice } = world;
    world.log(`starts the job of ${call}`);
    count("jobs started");
    if (this.#begun.has(call) && !hasFaults) faults.push({ kind: "started twice", detail: call });
    this.#begun.add(call);
    await world.sleep(dice.chance(0.02) ? dice.scale(5000, 8000) : dice.scale(0.5, 100));
    if (!dice.chance(0.05)) return;
    this.#begun.delete(call);
    throw new Error("The errand has failed.");
  }
}
