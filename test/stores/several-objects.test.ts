// Reconciling a transaction on several objects of a database.

import { describe, expect, test } from "vitest";
import { load } from "../support/compile.js";
import { engines, freshDatabase } from "../support/databases.js";
import { intercepted, openOn, watched } from "./bases.js";
import { connect, gate, soon } from "./batches.js";

const { Purse } = await load(`
  import { versioned } from "reknit";

  @versioned
  export class Purse {
    coins = 100;
    add(coins: number) {
      return (this.coins += coins);
    }
    async give(other: any, wait: () => unknown, see: (total: number) => void) {
      see(this.add(-1) + (await other.add(1)));
      await wait();
    }
  }
`);

describe.each(engines)("on %s", (engine) => {
  async function purses(database) {
    const base = await openOn(database);
    return { base, a: await base.create(Purse, "a"), b: await base.create(Purse, "b") };
  }

  /** Holds callers until `count` have come, and the test opens the gate. */
  function waitingRoom(count: number) {
    const [full, open] = [gate(), gate()];
    const wait = () => (--count === 0 && full.resolve(), open.promise);
    return { wait, full: full.promise, open: open.resolve };
  }

  test("a queue of reconciliations shares one write", async () => {
    const database = watched(freshDatabase(engine));
    const { base, a, b } = await purses(database);
    const room = waitingRoom(20);
    const totals = new Set();
    const see = (total) => void totals.add(total);
    const calls = Array.from({ length: 20 }, () => a.give(b, room.wait, see));
    await room.full;
    database.batches.length = 0;
    room.open();
    await Promise.all(calls);
    expect(database.batches).toHaveLength(1);
    expect([await base.read(a), await base.read(b)]).toEqual([{ coins: 80 }, { coins: 120 }]);
    expect([...totals]).toEqual([200]);
  });

  test("a commit that collides again takes a turn, and does not wait for a dead process's", async () => {
    const database = freshDatabase(engine);
    const { a: rival } = await purses(database);
    const names = [{ type: "reknit:turn", id: "Purse" }];
    const dead = { id: "dead", owner: "dead", ticket: 0, names, duration: 3_600_000 };
    await (await connect(database.store())).reserve(dead, soon());
    const releases = [];
    const base = await openOn(
      intercepted(database, async (batch, write) => {
        if (releases.push(batch.releases.length) < 5) await rival.add(10);
        return write(batch);
      }),
    );
    const [a, b] = ["a", "b"].map((id) => base.ref(Purse, id));
    await base.transaction(() => Promise.all([a.add(-1), b.add(1)]));
    expect([releases[0], releases[1], releases.at(-1)]).toEqual([0, 0, 1]);
    expect([await base.read(a), await base.read(b)]).toEqual([{ coins: 139 }, { coins: 101 }]);
  });

  test("a reconciliation never sees half of another process's commit", async () => {
    const database = freshDatabase(engine);
    const { base, a, b } = await purses(database);
    const other = await openOn(database);
    const room = waitingRoom(1);
    const totals = new Set();
    const see = (total) => void totals.add(total);
    const call = a.give(b, room.wait, see);
    await room.full;
    await other.ref(Purse, "a").give(other.ref(Purse, "b"), () => {}, see);
    await base.read(a); // The cache now has the new a, and the old b.
    room.open();
    await call;
    expect([await base.read(a), await base.read(b)]).toEqual([{ coins: 98 }, { coins: 102 }]);
    expect([...totals]).toEqual([200]);
  });
});
