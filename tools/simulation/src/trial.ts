// One seed: a storm of calls and faults, a calm in which every base must work, and the audit.
import type { OpenOptions } from "reknit";
import { audit, type Chapter } from "./audit.js";
import { banking } from "./banking.js";
import { BLUES, Books, OPENING_BALANCE } from "./books.js";
import { type Call, Client, type Fault, type Kind, type Logbook } from "./client.js";
import { type Backup, Database } from "./database.js";
import { deferring, Workers } from "./jobs.js";
import { Link } from "./link.js";
import { Nemesis } from "./nemesis.js";
import type { Product } from "./product.js";
import { dropping, finding } from "./queries.js";
import { Watchers } from "./watchers.js";
import { Weather } from "./weather.js";
import { Host, Stuck, World } from "./world.js";

/** Milliseconds for what the storm left on its way to arrive, and for leases to lapse. */
const RECOVERY = 10_000;
/** And for the jobs to be done, and then for the watchers to catch up. */
const SETTLING = 100_000;

export class Trial implements Logbook {
  readonly world: World;
  readonly accounts: readonly string[];
  readonly calls: Call[] = [];
  readonly faults: Fault[] = [];
  readonly counts = new Map<string, number>();
  readonly #database = new Database();
  readonly #weather: Weather;
  readonly #options: OpenOptions;
  readonly hasFaults: boolean;
  /** Each is in only some seeds, as the rest of the engine must also be seen without it. */
  readonly #has: Record<"indexes" | "watchers" | "jobs", boolean>;

  constructor(
    private readonly product: Product,
    seed: number,
  ) {
    const { dice } = (this.world = new World(seed));
    this.accounts = ["ann", "bob", "cyd", "dov", "eve"].slice(0, dice.integer(2, 5));
    this.#weather = new Weather(dice);
    this.hasFaults = dice.chance(0.9);
    this.#has = { indexes: dice.chance(0.4), watchers: dice.chance(0.3), jobs: dice.chance(0.3) };
    this.#options = {
      timeout: this.hasFaults && dice.chance(0.3) ? Math.round(dice.scale(500, 5000)) : undefined,
      cacheSize: dice.chance(0.2) ? Math.round(dice.scale(1, 5000)) : undefined,
      keyRetention: dice.chance(0.2) ? Math.round(dice.scale(10, 5000)) : undefined,
    };
  }

  readonly count = (what: string, times = 1): void => {
    this.counts.set(what, (this.counts.get(what) ?? 0) + times);
  };

  async run(): Promise<void> {
    const crash = (error: unknown): void => {
      const kind = error instanceof Stuck ? "stuck" : "uncaught error";
      const waiting = this.calls.filter(({ outcome }) => outcome === "running").map(({ id }) => id);
      const detail =
        error instanceof Stuck ? `${error.message}: ${waiting}` : (error as Error).stack;
      this.faults.push({ kind, detail: String(detail) });
    };
    process.on("unhandledRejection", crash);
    await this.world.run(() => this.#play()).catch(crash);
    process.off("unhandledRejection", crash);
    this.#database.remove();
  }

  async #play(): Promise<void> {
    const clients = await this.#setUp();
    const stop = new AbortController();
    const workers = this.#has.jobs ? new Workers(clients, this, stop.signal) : undefined;
    const watchers = this.#has.watchers ? new Watchers(clients, this, stop.signal) : undefined;
    await this.#storm(clients);
    if (workers || watchers) await this.#settle([workers, watchers]);
    stop.abort();
    await this.world.sleep(RECOVERY);
    await this.#calm(clients.filter(({ link }) => !link.isDead));
    for (const { base, link } of clients) {
      await this.world.sleep(0, link.host);
      await base.close();
    }
    this.count("rollbacks", this.#database.eras.length);
    this.#database.endEra();
    const chapters = await this.#readEras();
    if (chapters) this.faults.push(...audit(this.calls, chapters, !this.#options.keyRetention));
  }

  async #setUp(): Promise<Client[]> {
    const { world, product } = this;
    const { dice } = world;
    world.log(
      `has ${JSON.stringify(this.#has)}, and opens its bases with ${JSON.stringify(this.#options)}`,
    );
    const clients: Client[] = [];
    for (const name of ["A", "B", "C", "D"].slice(0, dice.integer(2, 4))) {
      clients.push(await this.#open(name, name === "A" || dice.chance(0.6)));
    }
    const { base, product: own } = clients.at(-1)!;
    for (const id of this.#has.indexes ? BLUES : []) await base.create(own.Voucher, id, 0, "blue");
    const paddings = this.accounts.map(() => "x".repeat(dice.pick([0, 900, 4000])));
    await Promise.all(
      this.accounts.map((id, at) =>
        base.create(product.Account, id, OPENING_BALANCE, paddings[at]!),
      ),
    );
    return clients;
  }

  #open(name: string, isLatest: boolean, options = this.#options): Promise<Client> {
    const link = new Link(this.world, this.#weather, this.#database, new Host(name));
    return Client.open(isLatest ? this.#latest : this.product, link, this, options);
  }

  /** The product, with the release of its classes that has indexes if this seed does. */
  get #latest(): Product {
    const { product } = this;
    return this.#has.indexes ? { ...product, Voucher: product.IndexedVoucher } : product;
  }

  /** A seed that has few kinds has them meet more often. */
  #chooseKinds(): (client: Client) => Kind[] {
    const { dice } = this.world;
    const some = (operations: object, chance: number): Kind[] => {
      const all = Object.keys(operations) as Kind[];
      return [dice.pick(all), ...all.filter(() => dice.chance(chance))];
    };
    const { indexes, jobs } = this.#has;
    const forAll = some(banking, indexes || jobs ? 0.2 : 0.4);
    if (jobs) forAll.push("defer", ...some(deferring, 0.7));
    const forLatest = some(finding, 0.6);
    const forEarlier = indexes && dice.chance(0.3) ? some(dropping, 0) : [];
    return ({ product }) => [...forAll, ...(product === this.product ? forEarlier : forLatest)];
  }

  async #storm(clients: Client[]): Promise<void> {
    const { world } = this;
    const { dice } = world;
    const links = clients.map(({ link }) => link);
    const nemesis = new Nemesis(world, this.#database, links);
    const kindsFor = this.#chooseKinds();
    const patience = dice.scale(0.1, 30);
    let left = dice.integer(10, 30);

    const work = async (client: Client): Promise<void> => {
      while (left > 0 && !client.link.isDead) {
        await world.sleep(dice.exponential(patience), client.link.host);
        if (--left <= 0) this.#weather.isStormy = false;
        if (left === 0) nemesis.relent();
        if (this.#weather.isStormy) nemesis.provoke();
        const call = await client.call(dice.pick(kindsFor(client)));
        if (!this.hasFaults) this.#expectProgress(call);
      }
    };
    if (dice.chance(0.5)) nemesis.skew();
    this.#weather.isStormy = this.hasFaults;
    const callers = clients.flatMap((client) => Array<Client>(dice.integer(1, 4)).fill(client));
    await Promise.all(callers.map(work));
    if (!this.hasFaults || !this.#has.watchers || dice.chance(0.5)) return;
    const last = dice.pick(clients.filter(({ link }) => !link.isDead));
    await world.sleep(dice.scale(1, 300), last.link.host);
    await nemesis.undo(() => last.call("rollCall"));
  }

  /** A new base looks on, so that it cannot set off what should happen by itself. */
  async #settle(duties: (Workers | Watchers | undefined)[]): Promise<void> {
    const { world } = this;
    const inspector = await this.#open("inspector", true, {});
    for (const duty of duties) {
      const until = world.now + SETTLING;
      for (let pause = 20, arrears; (arrears = await duty?.arrears(inspector)); pause *= 1.5) {
        if (world.now > until) return void this.faults.push(arrears);
        await world.sleep(pause, inspector.link.host);
      }
    }
    await inspector.base.close();
  }

  /** Every base must be able to write every account, whatever it has cached. */
  async #calm(clients: Client[]): Promise<void> {
    for (const client of clients) {
      await this.world.sleep(0, client.link.host);
      this.#expectProgress(await client.call("rollCall"));
    }
  }

  #expectProgress({ id, outcome }: Call): void {
    if (outcome === "acknowledged" || outcome === "refused") return;
    this.faults.push({ kind: "no progress", detail: `${id} ${outcome} with no fault in its way` });
  }

  async #readEras(): Promise<Chapter[] | undefined> {
    const [world, product] = [this.world, this.#latest];
    const database = this.#database;
    const known = new Map<Backup, Books>();
    const read = async (backup: Backup): Promise<Books> => {
      if (known.has(backup)) return known.get(backup)!;
      database.restore(backup);
      const base = await world.stopFor(product.open({ store: product.sqlite(database.path) }));
      known.set(backup, await Books.read(base, product).finally(() => base.close()));
      return known.get(backup)!;
    };
    await world.sleep(0, database.host);
    try {
      const chapters: Chapter[] = [];
      for (const { first, last } of database.eras) {
        const { timeline } = last;
        chapters.push({ first: first && (await read(first)), last: await read(last), timeline });
      }
      return chapters;
    } catch (error) {
      this.faults.push({ kind: "unreadable", detail: (error as Error).message });
      return undefined;
    }
  }
}
