// Connections that end, or go silent, at the worst moments.

import pg from "pg";
import { open } from "reknit";
import { postgres } from "reknit/postgres";
import { describe, expect, inject, onTestFinished, test, vi } from "vitest";
import { openOn } from "../stores/bases.js";
import { append, at, connect, create, history, soon, write } from "../stores/batches.js";
import { Counter } from "../stores/programs/dist/box.js";
import { freshSchema, holdLocks } from "../support/databases.js";
import { startProxy } from "../support/proxy.js";
import { PATIENTLY } from "./clusters.js";

/** With no listener for errors, and no timeout of its own. */
function barePool(url: string, max = 10) {
  const pool = new pg.Pool({ connectionString: url, max });
  onTestFinished(() => void pool.end());
  return pool;
}

async function behindProxy(url?: string) {
  const database = freshSchema({ url });
  const direct = await connect(database.store());
  await write(direct, [create("a"), create("b")]);
  return { database, direct, proxy: await startProxy(database.address.url) };
}

// An error that nobody listens for would fail the whole run.
test.for(["a URL", "a pool"])("with %s, any answer may be a connection's last", async (kind) => {
  const { database, proxy } = await behindProxy();
  const checker = await openOn(database);
  const counter = await checker.create(Counter, "c");
  for (let moment = 1; ; moment++) {
    const before = proxy.counts.answers;
    proxy.terminateAfter(moment);
    const pool = kind === "a pool" ? new pg.Pool({ connectionString: proxy.url }) : undefined;
    const base = await open({ store: postgres(pool ?? proxy.url, database.address) });
    const ref = base.ref(Counter, "c");
    expect(await ref.add(1)).toBe(moment);
    const seen = await base.transaction(() => base.read(ref), { readOnly: true }).catch((e) => e);
    expect([moment, "STORE_UNAVAILABLE"]).toContain(seen.count ?? seen.code);
    await base.close();
    await pool?.on("error", () => {}).end();
    if (proxy.counts.answers < before + moment) {
      expect(moment).toBeGreaterThan(8);
      return expect(await checker.read(counter)).toEqual({ count: moment });
    }
  }
});

describe("when connections go silent", () => {
  const ONCE = { ...at(2), checkpoint: "a", deltas: ["x"] };
  /** A write that takes longer fails. */
  const inTime = () => ({ deadline: soon(10_000), settleBy: soon(10_000) });

  test("a full pool of them delays a base only once", async () => {
    const { database, proxy } = await behindProxy();
    const pool = barePool(proxy.url);
    await Promise.all(Array.from({ length: 10 }, () => pool.query("SELECT 1")));
    const base = await openOn(
      { store: () => postgres(pool, database.address) },
      { timeout: 10_000 },
    );
    const counter = await base.create(Counter, "c");
    proxy.abandonAll();
    expect(await Promise.all([counter.add(1), counter.add(1)])).toContain(2);
  });

  const { postgres: direct, pgbouncer } = inject("servers");
  const cases = [
    ["that was lost is sent again", direct, false],
    ["whose answer was lost is not, also behind a pooler", pgbouncer ?? direct, true],
  ];
  test.for(cases)("a batch %s", async ([, url, arrives]) => {
    const { database, proxy } = await behindProxy(url);
    const store = await connect(postgres(proxy.url, database.address));
    const struck = proxy.strike("delay");
    const written = write(store, [append("a", 1, 2, "x")], inTime());
    const { deliver } = await struck;
    if (arrives) await deliver();
    expect(await written).toEqual([]);
    if (!arrives) await deliver();
    expect(await history(store, "a")).toEqual(ONCE);
  });

  test("a large batch that never gets its COMMIT gives up its locks, and is sent again", async () => {
    const { database, proxy } = await behindProxy();
    const store = await connect(postgres(proxy.url, database.address));
    const struck = proxy.strike("delay", "open", /\*\/ COMMIT/);
    const writes = [append("a", 1, 2, "x"), create("large", "y".repeat(2 ** 21))];
    expect(await write(store, writes, inTime())).toEqual([]);
    await struck;
    expect(await history(store, "a")).toEqual(ONCE);
    expect((await history(store, "large")).checkpoint).toHaveLength(2 ** 21);
  });

  test("a login that gets no answer is not waited for", async () => {
    const { database, proxy } = await behindProxy();
    const pool = new pg.Pool({ connectionString: proxy.url });
    onTestFinished(() => void pool.end());
    const store = await connect(postgres(pool, database.address));
    const held = await pool.connect();
    onTestFinished(() => held.release(true));
    const struck = proxy.strike("delay", "open", /user\0/);
    expect(await write(store, [append("a", 1, 2, "x")], inTime())).toEqual([]);
    await struck;
  });

  test("a statement that is only slow keeps its connection", async () => {
    const { database, proxy } = await behindProxy();
    const store = await connect(postgres(barePool(proxy.url, 1), database.address));
    const unlock = await holdLocks(database, "SELECT FROM reknit_objects FOR UPDATE");
    const written = write(store, [append("a", 1, 2, "x")]);
    const waiters = () =>
      database.sql(`SELECT DISTINCT pid FROM pg_locks
        WHERE relation = 'reknit_objects'::regclass AND pg_blocking_pids(pid) <> '{}'`);
    await expect.poll(waiters, PATIENTLY).toHaveLength(1);
    const [first, { logins }] = [await waiters(), proxy.counts];
    // The watchdog gives up on a connection after two looks.
    await vi.waitUntil(() => proxy.counts.logins >= logins + 3, PATIENTLY);
    expect(await waiters()).toEqual(first);
    await unlock();
    expect(await written).toEqual([]);
  });
});
