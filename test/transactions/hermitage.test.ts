// The anomalies of Martin Kleppmann's Hermitage suite. Each test forces the interleaving that
// shows one, and requires results and state that running the transactions in some order gives.
import { idOf, open } from "reknit";
import { describe, expect, test } from "vitest";
import { bank } from "./bank.js";

const orders = (items) =>
  items.length <= 1
    ? [items]
    : items.flatMap((item) =>
        orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
      );

const settle = (promise) => promise.catch((error) => `failed: ${error.message}`);

/** The oracle: the same operations on a plain Map, one transaction at a time. */
async function serially(programs, order) {
  let rows = new Map([
    ["x", 10],
    ["y", 20],
  ]);
  const results = [];
  for (const number of order) {
    const copy = new Map(rows);
    const db = {
      get: async (id) => copy.get(id),
      set: async (id, value) => void copy.set(id, value),
      insert: async (id, value) => void copy.set(id, value),
      ids: async () => [...copy.keys()].sort(),
    };
    results[number] = await settle(
      programs[number](db, async () => {}).then((result) => ((rows = copy), result)),
    );
  }
  return { results, rows: Object.fromEntries(rows) };
}

/** Each number in `schedule` lets that transaction go on to its next `pause`, or to its end. */
async function interleaved(programs, schedule, onConflict) {
  const { Account } = await bank({});
  const base = await open({ onConflict });
  const row = (id) => base.ref(Account, id);
  const db = {
    get: (id) => row(id).get(),
    set: (id, value) => row(id).set(value),
    insert: async (id, value) => void (await base.create(Account, id, value)),
    ids: async () => (await base.list(Account)).map(idOf),
  };
  await Promise.all([db.insert("x", 10), db.insert("y", 20)]);

  const results = [];
  const waiting = [];
  for (const [position, number] of schedule.entries()) {
    const isLastTurn = schedule.lastIndexOf(number) === position;
    await new Promise((yielded) => {
      const turn = (waiting[number] ??= {});
      Object.assign(turn, { yielded, isLastTurn });
      if (turn.resume) return turn.resume();
      const pause = async () =>
        turn.isLastTurn || new Promise((resume) => ((turn.resume = resume), turn.yielded()));
      results[number] = settle(base.transaction(() => programs[number](db, pause)));
      results[number].then(() => turn.yielded());
    });
  }
  const rows = await Promise.all((await db.ids()).map(async (id) => [id, await db.get(id)]));
  return { results: await Promise.all(results), rows: Object.fromEntries(rows) };
}

const writeBoth = (x, y) => async (db, pause) => {
  await db.set("x", x);
  await pause();
  await db.set("y", y);
};
const readBoth = async (db, pause) => {
  const x = await db.get("x");
  await pause();
  return [x, await db.get("y")];
};
const writeThenRead = (mine, other) => async (db, pause) => {
  await db.set(mine, 0);
  await pause();
  const seen = await db.get(other);
  await pause();
  return seen;
};
const increment = async (db, pause) => {
  const x = await db.get("x");
  await pause();
  await db.set("x", x + 1);
};
const withdrawIfCovered = (id) => async (db, pause) => {
  const total = (await db.get("x")) + (await db.get("y"));
  await pause();
  if (total >= 30) await db.set(id, (await db.get(id)) - 30);
};
const insertIfFew = (id) => async (db, pause) => {
  const { length } = await db.ids();
  await pause();
  if (length < 3) await db.insert(id, 0);
};

const anomalies = {
  "G0, write cycles": [
    [writeBoth(11, 21), writeBoth(12, 22)],
    [0, 1, 1, 0],
  ],
  "G1a, aborted reads": [
    [
      (db, pause) => writeBoth(99, 99)(db, pause).then(() => Promise.reject(new Error("no"))),
      readBoth,
    ],
    [0, 1, 0, 1],
  ],
  "G1b, intermediate reads": [
    [(db, pause) => writeBoth(99, 21)(db, pause).then(() => db.set("x", 11)), readBoth],
    [0, 1, 0, 1],
  ],
  "G1c, circular information flow": [
    [writeThenRead("x", "y"), writeThenRead("y", "x")],
    [0, 1, 0, 1, 0, 1],
  ],
  "OTV, observed transaction vanishes": [
    [writeBoth(11, 19), writeBoth(12, 18), readBoth],
    [0, 1, 0, 2, 1, 2],
  ],
  "PMP, predicate many preceders": [
    [async (db, pause) => [await db.ids(), await pause().then(db.ids)], (db) => db.insert("z", 30)],
    [0, 1, 0],
  ],
  "P4, lost update": [
    [increment, increment],
    [0, 1, 0, 1],
  ],
  "G-single, read skew": [
    [readBoth, writeBoth(12, 18)],
    [0, 1, 1, 0],
  ],
  "G2-item, write skew": [
    [withdrawIfCovered("x"), withdrawIfCovered("y")],
    [0, 1, 0, 1],
  ],
  "G2, anti-dependency cycles": [
    [insertIfFew("a"), insertIfFew("b")],
    [0, 1, 0, 1],
  ],
};

describe.each(["reconcile", "restart"])("with onConflict: %s", (onConflict) => {
  test.each(Object.entries(anomalies))("%s", async (_, [programs, schedule]) => {
    const allowed = await Promise.all(
      orders([...programs.keys()]).map((order) => serially(programs, order)),
    );
    expect(allowed).toContainEqual(await interleaved(programs, schedule, onConflict));
  });
});
