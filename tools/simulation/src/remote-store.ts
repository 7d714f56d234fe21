// A store that keeps the Store contract over an unreliable link, as a driver for a server does.
import type {
  Batch,
  Check,
  Connection,
  Lease,
  Name,
  Query,
  Refusal,
  Snapshot,
  Store,
  Write,
} from "../../../packages/runtime/src/store.js";
import type { Applied } from "./database.js";
import type { Link } from "./link.js";
import type { Product } from "./product.js";

export function remoteStore(product: Product, link: Link): Store {
  const { world, database, host } = link;
  return {
    async connect() {
      await world.sleep(0, database.host);
      const store = product.sqlite(database.path) as unknown as Store;
      const real = await world.stopFor(store.connect(Date.now() + 1000));
      await world.sleep(0, host);
      return new RemoteConnection(real, link, product);
    },
  };
}

class RemoteConnection implements Connection {
  constructor(
    private readonly real: Connection,
    private readonly link: Link,
    private readonly product: Product,
  ) {}

  read(query: Query, deadline: number) {
    return this.#ask("read", deadline, (by) => this.real.read(query, by));
  }

  async snapshot(deadline: number): Promise<Snapshot> {
    const { world, database, weather } = this.link;
    const { held, restarts } = await this.#ask(
      "snapshot",
      deadline,
      async (by) => ({ held: await this.real.snapshot(by), restarts: database.restarts }),
      ({ held }) => void held.release(),
    );
    let isReleased = false;
    return {
      read: (query, readBy) =>
        this.#ask("read in a snapshot", readBy, async (by) => {
          if (isReleased || database.restarts > restarts) throw this.#unavailable();
          return held.read(query, by);
        }),
      release: async () => {
        const release = (): void => {
          isReleased = true;
          void held.release();
        };
        world.schedule(weather.latency(), release, database.host);
      },
    };
  }

  /** An attempt after a lost reply learns the outcome, unless a rollback has undone that. */
  async write(batch: Batch): Promise<Refusal[]> {
    const { world, database, weather, host } = this.link;
    let outcome: Refusal[] | Applied | undefined;
    const apply = async (by: number): Promise<Refusal[] | Applied> => {
      if (batch.lockWait !== undefined && batch.writes.length > 0 && weather.happens("lock")) {
        const { type, id } = world.dice.pick(batch.writes);
        return [{ type, id, reason: "locked" }];
      }
      const refusals = await this.real.write({ ...batch, deadline: by, settleBy: by });
      if (refusals.length > 0) return refusals;
      database.timeline.push({ batch, host, tick: world.tick(), chores: [] });
      return database.timeline.at(-1)!;
    };
    const answer = await this.link.send({
      name: "write",
      deadline: batch.settleBy,
      perform: async (by) => {
        if (outcome && !Array.isArray(outcome) && !database.timeline.includes(outcome)) {
          outcome.isDisowned = true;
          outcome = undefined;
        }
        if (!outcome) {
          outcome = await apply(by);
          world.log(`${host.name}'s batch ${describe(batch, outcome)}`);
        }
        return outcome;
      },
      failure: (mayArrive) =>
        mayArrive && batch.writes.length > 0
          ? new this.product.ReknitError("COMMIT_UNKNOWN", "The reply was lost.")
          : this.#unavailable(),
    });
    if (Array.isArray(answer)) return answer;
    this.link.lastWritten = answer;
    return [];
  }

  marks(since: number, deadline: number) {
    return this.#ask("poll", deadline, (by) => this.real.marks(since, by));
  }

  reserve(lease: Lease, deadline: number) {
    return this.#ask("lease", deadline, (by) => this.real.reserve(lease, by));
  }

  isFirst(lease: Lease, deadline: number) {
    return this.#ask("poll", deadline, (by) => this.real.isFirst(lease, by));
  }

  reservations(names: readonly Name[], owner: string, deadline: number) {
    return this.#ask("poll", deadline, (by) => this.real.reservations(names, owner, by));
  }

  release(leaseId: string, deadline: number) {
    return this.#ask("release", deadline, (by) => this.real.release(leaseId, by));
  }

  async close(): Promise<void> {
    const { world, database, host } = this.link;
    await world.sleep(0, database.host);
    await this.real.close();
    await world.sleep(0, host);
  }

  #ask<T>(
    name: string,
    deadline: number,
    perform: (deadline: number) => Promise<T>,
    discard?: (result: T) => void,
  ): Promise<T> {
    return this.link.send({ name, deadline, perform, discard, failure: () => this.#unavailable() });
  }

  #unavailable(): Error {
    return new this.product.ReknitError("STORE_UNAVAILABLE", "The database is out of reach.");
  }
}

function describe({ writes, checks }: Batch, outcome: Refusal[] | Applied): string {
  const from = (use: Check): string => `${use.id} ${use.expected?.version ?? "none"}`;
  const to = ({ change }: Write) => ("revision" in change ? change.revision.version : "none");
  const parts = [...writes.map((write) => `${from(write)} to ${to(write)}`), ...checks.map(from)];
  const refusals = Array.isArray(outcome) && outcome.map((it) => `${it.id} ${it.reason}`);
  return `(${parts.join(", ")}) is ${refusals ? `refused: ${refusals.join(", ")}` : "written"}`;
}
