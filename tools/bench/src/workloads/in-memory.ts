import { Mutex } from "async-mutex";
import { PRICE, Show } from "../models/show.js";
import { ask, backOff } from "../outside.js";
import type { Contender, Subject, Workload } from "../workload.js";
import { checkSales, reknitShows } from "./shows.js";

const WAIT = 20;

type Call = (show: Show) => Promise<number> | number;

/** A contender on one instance of the uncompiled class. */
export function plain(name: string, drive: (show: Show) => Omit<Subject, "check">): Contender {
  return {
    name,
    async start() {
      const show = new Show();
      return { ...drive(show), check: (totals) => checkSales([show], totals) };
    },
  };
}

function locked(call: Call): Contender {
  return plain("async-mutex", (show) => {
    const mutex = new Mutex();
    const action = () => call(show);
    return { call: () => mutex.runExclusive(action) };
  });
}

/** Runs the method on a copy, and installs the copy unless another call did so first. */
function optimistic(call: Call): Contender {
  const contender = plain("Optimistic retry", (show) => {
    let version = 0;
    let firstPause = 16;
    return {
      tune: (value) => void (firstPause = value),
      async call() {
        for (let failures = 0; ; failures++) {
          const [seen, copy] = [version, Object.assign(new Show(), show)];
          const ticket = await call(copy);
          if (seen === version) {
            version++;
            Object.assign(show, copy);
            return ticket;
          }
          await backOff(firstPause, failures);
        }
      },
    };
  });
  return { ...contender, knobs: [{ name: "first pause", values: [1, 16, 256, 4096] }] };
}

/** The method taken apart by hand: the slow call first, then the guard again and the writes. */
const handSplit = plain("Hand-split", (show) => ({
  async call() {
    if (show.sold >= show.seats) throw new Error("sold out");
    const price = await ask(PRICE, WAIT);
    if (show.sold >= show.seats) throw new Error("sold out");
    return show.sell(price);
  },
}));

/** An STM transaction cannot wait, so with a slow call it is split by hand as well. */
function effect(wait?: number): Contender {
  return {
    name: wait ? "Effect STM, hand-split" : "Effect STM",
    async start() {
      const [Effect, STM, TRef] = await Promise.all([
        import("effect/Effect"),
        import("effect/STM"),
        import("effect/TRef"),
      ]);
      const show = Effect.runSync(TRef.make({ sold: 0, revenue: 0 }));
      const sell = (price: number) =>
        Effect.runSync(
          STM.commit(
            TRef.modify(show, ({ sold, revenue }) => [
              sold + 1,
              { sold: sold + 1, revenue: revenue + price },
            ]),
          ),
        );
      return {
        call: wait ? () => ask(PRICE, wait).then(sell) : () => sell(PRICE),
        check: (totals) => checkSales([Effect.runSync(TRef.get(show))], totals),
      };
    },
  };
}

function hot(callers: number): Workload {
  const booking = reknitShows((show) => show.book(WAIT));
  const roomy = {
    ...booking,
    name: "Reknit, large young heap",
    flags: ["--max-semi-space-size=128"],
  };
  return {
    name: `hot-${callers}`,
    title: `One object, a ${WAIT} ms outside call, ${callers.toLocaleString("en")} callers`,
    engine: "memory",
    callers,
    contenders: [
      booking,
      ...(callers > 64 ? [roomy] : []),
      handSplit,
      effect(WAIT),
      locked((show) => show.book(WAIT)),
      optimistic((show) => show.book(WAIT)),
    ],
  };
}

export const inMemory: Workload[] = [
  hot(64),
  hot(1024),
  {
    name: "uncontended",
    title: "No contention: a synchronous method on two attributes, one caller",
    engine: "memory",
    callers: 1,
    contenders: [
      reknitShows((show) => show.sell(PRICE)),
      locked((show) => show.sell(PRICE)),
      effect(),
      plain("No protection", (show) => ({ call: () => show.sell(PRICE) })),
    ],
  },
  {
    name: "uncontended-async",
    title: "No contention: an outside call that answers at once, one caller",
    engine: "memory",
    callers: 1,
    contenders: [reknitShows((show) => show.book(0)), locked((show) => show.book(0))],
  },
  {
    name: "dependent",
    title: `Worst case: the ${WAIT} ms call depends on the hot attribute, 16 callers`,
    engine: "memory",
    callers: 16,
    contenders: [
      reknitShows((show) => show.bookByDemand(WAIT)),
      locked((show) => show.bookByDemand(WAIT)),
      optimistic((show) => show.bookByDemand(WAIT)),
    ],
  },
];
