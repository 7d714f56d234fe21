// While a world runs, the clocks, timers and randomness of this process are that world's. A
// library of fake timers has one clock for all, and cannot skew or pause a single host.
import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import timers from "node:timers";
import promises from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { type Event, World } from "./world.js";

const EPOCH = Date.UTC(2030, 0, 1);
/** The milliseconds that a turn of the event loop takes, so that a busy loop lets time pass. */
const TURN = 0.02;

type Action = (...args: unknown[]) => void;

class Timer {
  #event: Event;

  constructor(
    private readonly world: World,
    private readonly delay: number,
    private readonly action: () => void,
    private readonly repeats = false,
  ) {
    this.#event = this.#start();
  }

  close(): void {
    this.#event.action = undefined;
  }

  refresh(): this {
    this.close();
    this.#event = this.#start();
    return this;
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }

  #start(): Event {
    return this.world.schedule(this.delay, () => {
      if (this.repeats) this.refresh();
      this.action();
    });
  }
}

/** Call it before loading anything that keeps one of these functions. */
export function virtualizeGlobals(): void {
  replace(Date, "now", (world) => Math.floor(EPOCH + world.now + world.host.skew));
  replace(performance, "now", (world) => world.now);
  replace(Math, "random", (world) => world.dice.uniform());
  replace(crypto, "randomBytes", bytesFrom);
  replace(crypto, "randomUUID", (world) =>
    bytesFrom(world, 16)
      .toString("hex")
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
  );

  for (const owner of [globalThis, timers]) {
    for (const name of ["setTimeout", "setInterval"]) {
      replace(owner, name, (world, action: Action, delay: number, ...args: unknown[]) => {
        return new Timer(world, rounded(delay), () => action(...args), name === "setInterval");
      });
    }
    replace(owner, "setImmediate", (world, action: Action, ...args: unknown[]) => {
      return new Timer(world, TURN, () => action(...args));
    });
    for (const name of ["clearTimeout", "clearInterval", "clearImmediate"]) {
      replace(owner, name, (_, timer?: Timer) => timer?.close());
    }
  }
  replace(promises, "setTimeout", (world, delay: number) => world.sleep(rounded(delay)));
  replace(promises, "setImmediate", (world) => world.sleep(TURN));
  syncBuiltinESMExports();
  virtualizeSqlite();
}

function replace<Args extends unknown[]>(
  owner: object,
  name: string,
  virtual: (world: World, ...args: Args) => unknown,
): void {
  const real = Reflect.get(owner, name) as (...args: Args) => unknown;
  Reflect.set(owner, name, (...args: Args) =>
    World.current ? virtual(World.current, ...args) : real.apply(owner, args),
  );
}

/** The store asks SQLite for the time. */
function virtualizeSqlite(): void {
  const { prepare } = Sqlite.prototype;
  const handles = new WeakSet<Sqlite.Database>();
  Reflect.set(Sqlite.prototype, "prepare", function (this: Sqlite.Database, text: string) {
    if (!handles.has(this)) this.function("unixepoch", { varargs: true }, () => Date.now() / 1000);
    handles.add(this);
    return prepare.call(this, text);
  });
}

function bytesFrom({ dice }: World, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  for (let at = 0; at < length; at++) bytes[at] = dice.integer(0, 255);
  return bytes;
}

/** As Node treats a delay. */
function rounded(delay: number): number {
  return delay >= 1 && delay < 2 ** 31 ? Math.trunc(delay) : 1;
}
