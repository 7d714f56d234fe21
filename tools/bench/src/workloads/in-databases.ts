import { PRICE } from "../models/show.js";
import type { Workload } from "../workload.js";
import { forUpdate, serializable, singleUpdate, sqliteUpdate } from "./plain-sql.js";
import { reknitShows } from "./shows.js";

const WAIT = 20;
const WORK = 5;

const selling = reknitShows((show) => show.sell(PRICE));
const printing = reknitShows((show) => show.bookAndPrint(WORK));

function onSqlite(callers: number): Workload {
  return {
    name: `sqlite-${callers}`,
    title: `SQLite, one object, no wait, ${callers === 1 ? "one caller" : `${callers} callers`}`,
    engine: "sqlite",
    callers,
    contenders: [selling, sqliteUpdate],
  };
}

function onPostgres(name: string, callers: number, shows: number): Workload {
  const objects = shows === 1 ? "one object" : `${shows.toLocaleString("en")} objects`;
  const holding = { shows, wait: WAIT, pools: shows === 1 ? [1, 2, 8] : [32, 64] };
  return {
    name,
    title: `PostgreSQL, ${objects}, a ${WAIT} ms outside call, ${callers} callers`,
    engine: "postgres",
    callers,
    contenders: [
      reknitShows((show) => show.book(WAIT), { shows }),
      singleUpdate({ shows, wait: WAIT, pools: shows === 1 ? [1, 2, 4, 8] : [4, 8, 16, 32] }),
      forUpdate(holding),
      serializable(holding),
    ],
  };
}

/** The lock is held through a call of the same length. It costs the same in any number of processes. */
function dependent(): Workload {
  const booking = reknitShows((show) => show.bookByDemand(WAIT));
  return {
    name: "dependent-postgres",
    title: `Worst case on PostgreSQL: the ${WAIT} ms call depends on the hot attribute, 8 callers in each process`,
    engine: "postgres",
    callers: 8,
    contenders: [
      booking,
      { ...booking, name: "Reknit, two processes", processes: 2 },
      forUpdate({ shows: 1, wait: WAIT, pools: [1, 2, 8] }),
    ],
  };
}

export const inDatabases: Workload[] = [
  onSqlite(64),
  onSqlite(1),
  onPostgres("postgres-512", 512, 1),
  onPostgres("postgres-64", 64, 1),
  onPostgres("postgres-spread", 64, 10_000),
  dependent(),
  {
    name: "postgres-1",
    title: "PostgreSQL, one object, no wait, one caller",
    engine: "postgres",
    callers: 1,
    contenders: [selling, singleUpdate({ shows: 1, wait: 0, pools: [1] })],
  },
  {
    name: "postgres-processes",
    title: `PostgreSQL, one object, ${WORK} ms of independent CPU work, 16 callers in each process`,
    engine: "postgres",
    callers: 16,
    contenders: [
      { ...printing, name: "Reknit, two processes", processes: 2 },
      { ...printing, name: "Reknit, one process" },
    ],
  },
];
