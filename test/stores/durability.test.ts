// What an object base promises on a database.

import { describe, expect, test } from "vitest";
import { countRows, enginesAndPooler, freshDatabase } from "../support/databases.js";
import { openOn, watched } from "./bases.js";
import { gate } from "./batches.js";
import { Box, Counter } from "./programs/dist/box.js";
import { First, Second, Third } from "./programs/dist/releases.js";

const numbers = (length: number) => Array.from({ length }, (_, n) => n);

describe.each(enginesAndPooler)("a database on %s", (engine) => {
  test("takes many calls in few writes", async () => {
    const database = watched(freshDatabase(engine));
    const counter = await (await openOn(database)).create(Counter, "c");
    const results = await Promise.all(numbers(200).map(() => counter.add(1)));
    expect(results.sort((a, b) => a - b)).toEqual(numbers(201).slice(1));
    expect(database.batches.length).toBeLessThan(10);
  });

  test("lets a write through while a caller polls for it", async () => {
    const base = await openOn(freshDatabase(engine));
    const counter = await base.create(Counter, "c");
    const adding = counter.add(1);
    for (let polls = 0; (await base.read(counter)).count === 0; polls++) {
      expect(polls).toBeLessThan(10_000);
    }
    await adding;
  });

  test("writes and reads a few bytes for one element of 100,000", async () => {
    const database = freshDatabase(engine);
    const [writer, reader] = [watched(database), watched(database)];
    const large = { map: new Map(numbers(100_000).map((n) => [n, n])), list: numbers(100_000) };
    const box = await (await openOn(writer)).create(Box, "b", large);
    const other = (await openOn(reader)).ref(Box, "b");
    expect(await other.edit(({ map }) => map.size)).toBe(100_000);

    await box.edit(({ map }) => void map.set(777, -1));
    await box.edit(({ list }) => void list.push(-2));
    expect(await other.edit(({ map, list }) => [map.get(777), list.at(-1)])).toEqual([-1, -2]);
    const written = writer.batches.slice(1).map(({ writes }) => writes[0].change.bytes);
    expect(Math.max(...written.map((bytes) => bytes.length))).toBeLessThan(100);
    const [{ checkpoint, deltas }] = reader.readings.at(-1).objects;
    expect([checkpoint, deltas.length]).toEqual([undefined, 2]);
  });

  test("stays bounded, also for a base that has fallen behind its checkpoints", async () => {
    const database = freshDatabase(engine);
    const box = await (await openOn(database)).create(Box, "b", numbers(500));
    const behind = (await openOn(database)).ref(Box, "b");
    const [arrived, leave] = [gate(), gate()];
    const parked = behind.edit(async (list) => {
      const first = list[0];
      arrived.resolve();
      await leave.promise;
      return (list[499] = first + list[1]);
    });
    await arrived.promise;
    for (const n of numbers(100)) await box.edit((list) => (list[n] += 1000));
    expect(await countRows(database, "reknit_deltas")).toBeLessThan(25);
    leave.resolve();
    expect(await parked).toBe(2001);
  });

  test("holds more than the cache, which keeps what was used last", async () => {
    const database = watched(freshDatabase(engine));
    const base = await openOn(database, { cacheSize: 50_000 });
    const text = (n) => String(n).repeat(4000).slice(0, 4000);
    for (const n of numbers(40)) await base.create(Box, `b${n}`, text(n));
    const wasLoaded = async (n) => {
      expect(await base.read(base.ref(Box, `b${n}`))).toEqual({ value: text(n) });
      return database.readings.at(-1).objects[0].checkpoint !== undefined;
    };
    expect([await wasLoaded(39), await wasLoaded(0), await wasLoaded(0)]).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("sheds keys that have expired", async () => {
    const database = freshDatabase(engine);
    const base = await openOn(database, { keyRetention: 3_600_000 });
    await Promise.all(numbers(20).map((n) => base.transaction(() => n, { key: `k${n}` })));
    await base.close();
    expect(await countRows(database, "reknit_objects")).toBe(20);

    await database.sql("UPDATE reknit_objects SET expires = expires - 3600001");
    const later = await openOn(database);
    await later.create(Counter, "c");
    await later.close();
    expect(await countRows(database, "reknit_objects")).toBe(1);
  });

  test("lets a reconciliation reserve its own objects, and no others of their class", async () => {
    const database = freshDatabase(engine);
    const [base, other] = [await openOn(database), await openOn(database, { timeout: 2000 })];
    const counter = await base.create(Counter, "c");
    const [arrivals, exits] = [
      [gate(), gate()],
      [gate(), gate()],
    ];
    const next = async (count) => (
      arrivals[count].resolve(),
      await exits[count].promise,
      count + 10
    );
    const parked = base.transaction(() => counter.advance(next), { key: "one" });
    await arrivals[0].promise;
    await other.ref(Counter, "c").add(1);
    exits[0].resolve();
    await arrivals[1].promise;
    expect(await countRows(database, "reknit_leases")).toBeGreaterThan(0);
    const unrelated = other.transaction(() => other.create(Counter, "d"), { key: "two" });
    await unrelated.finally(exits[1].resolve);
    expect(await parked).toBe(11);
  });

  test("refuses a damaged object, and serves the rest", async () => {
    const database = freshDatabase(engine);
    const first = await openOn(database);
    for (const id of ["bad", "good"]) await first.create(Box, id, "intact");
    await database.sql(
      engine === "sqlite"
        ? `UPDATE reknit_checkpoints
          SET bytes = unhex(replace(hex(bytes), hex('intact'), hex('intacT'))) WHERE id = 'bad'`
        : "UPDATE reknit_objects SET checkpoint = set_byte(checkpoint, 20, 65) WHERE id = 'bad'",
    );
    const base = await openOn(database);
    const [bad, good] = await Promise.allSettled(
      ["bad", "good"].map((id) => base.ref(Box, id).put("new")),
    );
    expect(bad.reason).toMatchObject({
      code: "STORE_FORMAT",
      message: expect.stringContaining('Box "bad"'),
    });
    expect(good.status).toBe("fulfilled");
  });

  describe("when a class changes", () => {
    async function releases(name: string) {
      const database = freshDatabase(engine);
      const open = async (Class) => {
        const base = await openOn(database);
        const person = base.ref(Class, "p");
        return { base, person, read: () => base.read(person) };
      };
      const first = await open(First);
      await first.base.create(First, "p", name);
      return [first, await open(Second), await open(Third)];
    }

    test("initializes a new attribute once, and keeps a removed one", async () => {
      const [first, second] = await releases("Ada Lovelace");
      expect(await second.read()).toMatchObject({ tags: new Set(["new"]) });
      expect(await second.person.tag("a")).toBe(2);
      expect(await first.person.visit()).toBe(1);
      expect(await second.person.tag("b")).toBe(3);
      expect(await first.read()).toMatchObject({ nickname: "none", visits: 1 });
    });

    test("migrates when a transaction may write, and then refuses old code", async () => {
      const [first, , third] = await releases("Ada Lovelace");
      const migrated = {
        given: "Ada",
        family: "Lovelace",
        nickname: "none",
        tags: new Set(["new"]),
      };
      const seen = await third.base.transaction(third.read, { readOnly: true });
      expect(seen).toEqual({ ...migrated, visits: 0 });
      expect(await first.person.visit()).toBe(1);
      expect(await third.person.visit()).toBe(2);
      await expect(first.person.visit()).rejects.toMatchObject({
        code: "STORE_FORMAT",
        message: expect.stringMatching(/Person "p".*version 2.*version 1/),
      });
      expect(await third.read()).toEqual({ ...migrated, visits: 2 });
    });

    test("leaves the object as it was if migrate throws", async () => {
      const [first, , third] = await releases("Hypatia");
      await expect(third.person.visit()).rejects.toThrow("Hypatia has no family name");
      expect(await first.read()).toEqual({ name: "Hypatia", nickname: "none", visits: 0 });
    });
  });
});
