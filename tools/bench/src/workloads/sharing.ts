// The same callers on the same objects, in one object base and spread over several.
import assert from "node:assert/strict";
import { Account } from "../models/account.js";
import type { Contender, Workload } from "../workload.js";
import { reknit } from "./reknit.js";
import { anyOf, reknitShows } from "./shows.js";

const STORES = { sqlite: "SQLite", postgres: "PostgreSQL" };
const WAIT = 20;
const ACCOUNTS = 20;

type Store = keyof typeof STORES;

function hot(engine: Store): Workload {
  const booking = reknitShows((show) => show.book(WAIT));
  return {
    name: `shared-hot-${engine}`,
    title: `${STORES[engine]}, one object, a ${WAIT} ms outside call, 64 callers in all`,
    engine,
    callers: 64,
    contenders: [
      { ...booking, name: "Reknit, four processes", processes: 4, callers: 16 },
      { ...booking, name: "Reknit, one process" },
    ],
  };
}

/** Bases share only the database, so several in one process conflict as processes would. */
function transferring(baseCount: number): Contender {
  return reknit(async (first, { reopen }) => {
    const ids = Array.from({ length: ACCOUNTS }, (_, id) => `${id}`);
    await Promise.all(ids.map((id) => first.create(Account, id)));
    const bases = [first, ...(await Promise.all(Array.from({ length: baseCount - 1 }, reopen)))];
    const balances = ids.map(() => 0);
    // A base gets a caller back for each that it answers, so all keep an equal share.
    const free: typeof bases = [];
    let callers = 0;
    return {
      async call() {
        const base = free.pop() ?? bases[callers++ % baseCount]!;
        const from = anyOf(ACCOUNTS);
        const to = (from + 1 + anyOf(ACCOUNTS - 1)) % ACCOUNTS;
        try {
          const number = await base.transaction(async () => {
            const withdrawal = await base.ref(Account, `${from}`).withdraw(1, WAIT);
            await base.ref(Account, `${to}`).deposit(1);
            return withdrawal;
          });
          balances[from]!--;
          balances[to]!++;
          return number;
        } finally {
          free.push(base);
        }
      },
      async check({ sum }) {
        const fresh = await reopen();
        const accounts = await Promise.all(ids.map((id) => fresh.read(fresh.ref(Account, id))));
        const numbers = accounts.reduce((all, { withdrawals: n }) => all + (n * (n + 1)) / 2, 0);
        const found = { balances: accounts.map(({ balance }) => balance), numbers };
        assert.deepEqual(found, { balances, numbers: sum });
      },
    };
  });
}

function transfers(engine: Store): Workload {
  const what = `transfers among ${ACCOUNTS} accounts, a ${WAIT} ms outside call`;
  return {
    name: `shared-transfers-${engine}`,
    title: `${STORES[engine]}, ${what}, 48 callers in all`,
    engine,
    callers: 48,
    contenders: [
      { ...transferring(4), name: "Reknit, four bases" },
      { ...transferring(1), name: "Reknit, one base" },
    ],
  };
}

export const sharing: Workload[] = [hot, transfers].flatMap((workload) => [
  workload("sqlite"),
  workload("postgres"),
]);
