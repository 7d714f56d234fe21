// Makes calls on one base, and writes down all that the audit needs to know of them.
import { AsyncLocalStorage } from "node:async_hooks";
import type { HistoryRecord, ObjectBase, OpenOptions, ReknitError, Store } from "reknit";
import { banking } from "./banking.js";
import { deferring } from "./jobs.js";
import type { Link } from "./link.js";
import type { Plan, Setting } from "./plan.js";
import type { Product } from "./product.js";
import { dropping, finding } from "./queries.js";
import { remoteStore } from "./remote-store.js";
import type { Host } from "./world.js";

const operations = { ...banking, ...finding, ...dropping, ...deferring };

export type Kind = keyof typeof operations;

export interface Call {
  readonly id: string;
  readonly plan: Plan;
  readonly host: Host;
  /** Ticks of the world, which no skew affects. */
  readonly start: number;
  end: number;
  /** The eras in which it began and ended. */
  readonly firstEra: number;
  lastEra: number;
  outcome: "running" | "acknowledged" | "refused" | "failed" | "in doubt";
  result?: unknown;
  record?: HistoryRecord;
}

export interface Fault {
  readonly kind: string;
  readonly detail: string;
}

/** What the clients of one run share. */
export interface Logbook {
  /** A seed without faults still has rivals, latency and skewed clocks. No call may fail in it. */
  readonly hasFaults: boolean;
  readonly accounts: readonly string[];
  readonly calls: Call[];
  readonly faults: Fault[];
  /** How often each thing happened, to show what the seeds have reached. */
  count(what: string): void;
}

const OUTCOMES: Partial<Record<ReknitError["code"], Call["outcome"]>> = {
  STORE_UNAVAILABLE: "failed",
  TIMEOUT: "failed",
  COMMIT_UNKNOWN: "in doubt",
};

/** The methods of the transactions that a base begins by itself. */
const CHORE = /^(watch|Job\.(claim|renew|fail)|Account\.runErrand|.*\.(index|dropIndex))$/;

export function isOutage(error: unknown): boolean {
  return String((error as ReknitError).code) in OUTCOMES;
}

const running = new AsyncLocalStorage<Call>();

export class Client {
  private constructor(
    readonly product: Product,
    readonly link: Link,
    readonly base: ObjectBase,
    private readonly logbook: Logbook,
  ) {}

  static async open(product: Product, link: Link, logbook: Logbook, options: OpenOptions) {
    const { world, database, host } = link;
    const record = (record: HistoryRecord): void => {
      const call = running.getStore();
      if (call && !CHORE.test(record.method)) call.record = record;
      else if (record.writes.length > 0) link.lastWritten?.chores.push(record);
    };
    await world.sleep(0, host);
    const store = remoteStore(product, link) as unknown as Store;
    const base = await product.open({ ...options, store, record });
    base.on("commit", ({ outcome }) => logbook.count(`commits: ${outcome}`));
    base.on("repeat", () => logbook.count("outside calls made again"));
    base.on("error", (error) => {
      const { code, message } = error as { code?: string; message: string };
      world.log(`reports ${code}`);
      if (code === "STORE_ROLLED_BACK" && database.eras.length > 0)
        logbook.count("rollbacks noticed");
      else if (isOutage(error) && logbook.hasFaults) logbook.count("outages that workers report");
      else logbook.faults.push({ kind: "error event", detail: message });
    });
    return new Client(product, link, base, logbook);
  }

  /** Never rejects. */
  async call(kind: Kind): Promise<Call> {
    const { world, database, host } = this.link;
    const { calls, faults, count } = this.logbook;
    const id = `${kind}${calls.length + 1}`;
    const setting = this.#settingFor(id);
    const era = database.eras.length;
    const plan = operations[kind](setting);
    const call: Call = {
      ...{ id, plan, host, outcome: "running" },
      ...{ start: world.tick(), end: Infinity, firstEra: era, lastEra: era },
    };
    calls.push(call);
    world.log(`begins ${id} (${setting.from}, ${setting.to}, ${setting.voucher})`);
    try {
      call.result = await running.run(call, () => plan.run());
      call.outcome = "acknowledged";
      world.log(`${id} is acknowledged: ${JSON.stringify(call.result)}`);
    } catch (error) {
      const { code, message } = error as ReknitError;
      const outcome = message.startsWith("refused") ? "refused" : OUTCOMES[code];
      if (!outcome) faults.push({ kind: "unexpected error", detail: `${id}: ${message}` });
      call.outcome = outcome ?? "in doubt";
      world.log(`${id} rejects: ${message}`);
    }
    call.end = world.tick();
    call.lastEra = database.eras.length;
    count(`calls: ${call.outcome}`);
    return call;
  }

  #settingFor(id: string): Setting {
    const { product, base } = this;
    const { accounts, faults } = this.logbook;
    const { world } = this.link;
    const { dice } = world;
    const from = dice.pick(accounts);
    const to = dice.pick(accounts.filter((other) => other !== from));
    const voucher = `red${dice.integer(1, 3)}`;
    const duration = dice.scale(0.5, 50);
    return {
      ...{ world, product, base, id, accounts, from, to, voucher },
      payer: base.ref(product.Account, from),
      payee: base.ref(product.Account, to),
      slip: base.ref(product.Voucher, voucher),
      amount: dice.integer(1, 30),
      wait: () => world.sleep(duration),
      complain: (finding) => faults.push({ kind: "impossible state", detail: `${id} ${finding}` }),
    };
  }
}
