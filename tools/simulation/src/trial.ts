// One seed: a storm of calls and faults, a calm in which every base must work, and the audit.
import type { OpenOptions } from "reknit";
import { audit, type Chapter } from "./audit.js";
import { Books, OPENING_BALANCE } from "./books.js";
import { type Call, Client, type Fault, type Logbook } from "./client.js";
import { type Backup, Database } from "./database.js";
import { Link } from "./link.js";
import { Nemesis } from "./nemesis.js";
import { type Kind, operations } from "./operations.js";
import type { Product } from "./product.js";
import { Weather } from "./weather.js";
import { Host, Stuck, World } from "./world.js";

/** Milliseconds for what the storm left on its way to arrive, and for leases to lapse. */
const RECOVERY = 10_000;

export class Trial implements Logbook {
  readonly world: World;
  readonly accounts: readonly string[];
  readonly calls: Call[] = [];
  readonly faults: Fault[] = [];
  readonly counts = new Map<string, number>();
  readonly #database = new Database();
  readonly #weather: Weather;
  readonly #options: OpenOptions;
  /** A seed without faults still has rivals, latency and skewed clocks. No call may fail in it. */
  readonly #hasFaults: boolean;

  constructor(
    private readonly product: Product,
    seed: number,
  ) {
    const { dice } = (this.world = new World(seed));
    this.accounts = ["ann", "bob", "cyd", "dov", "eve"].slice(0, dice.integer(2, 5));
    this.#weather = new Weather(dice);
    this.#hasFaults = dice.chance(0.9);
    this.#options = {
      timeout: this.#hasFaults && dice.chance(0.3) ? Math.round(dice.scale(500, 5000)) : undefined,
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
    await this.#storm(clients);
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
    world.log(`opens its bases with ${JSON.stringify(this.#options)}`);
    const clients: Client[] = [];
    for (const name of ["A", "B", "C", "D"].slice(0, dice.integer(2, 4))) {
      const link = new Link(world, this.#weather, this.#database, new Host(name));
      clients.push(await Client.open(product, link, this, this.#options));
    }
    const { base } = clients.at(-1)!;
    const paddings = this.accounts.map(() => "x".repeat(dice.pick([0, 900, 4000])));
    await Promise.all(
      this.accounts.map((id, at) =>
        base.create(product.Account, id, OPENING_BALANCE, paddings[at]!),
      ),
    );
    return clients;
  }

  async #storm(clients: Client[]): Promise<void> {
    const { world } = this;
    const { dice } = world;
    const links = clients.map(({ link }) => link);
    const nemesis = new Nemesis(world, this.#database, links);
    const all = Object.keys(operations) as Kind[];
    // A seed that has few kinds has them meet more often.
    const kinds = [dice.pick(all), ...all.filter(() => dice.chance(0.4))];
    const patience = dice.scale(0.1, 30);
    let left = dice.integer(10, 30);

    const work = async (client: Client): Promise<void> => {
      while (left > 0 && !client.link.isDead) {
        await world.sleep(dice.exponential(patience), client.link.host);
        if (--left <= 0) this.#weather.isStormy = false;
        if (left === 0) nemesis.relent();
        if (this.#weather.isStormy) nemesis.provoke();
        const call = await client.call(dice.pick(kinds));
        if (!this.#hasFaults) this.#expectProgress(call);
      }
    };
    if (dice.chance(0.5)) nemesis.skew();
    this.#weather.isStormy = this.#hasFaults;
    const callers = clients.flatMap((client) => Array<Client>(dice.integer(1, 4)).fill(client));
    await Promise.all(callers.map(work));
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
    const { world, product } = this;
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
