// Outside calls that answer from their inputs alone.
import { show } from "../shape.js";
import { Witness } from "../witness.js";
import { answer, answerAt, type Callback, gate, later, paid, paidAt, textOf } from "./answers.js";

interface Row {
  n: number;
  list: number[];
}

export const price = (n: number): number => answer("price", n);
export const ask = (n: number): Promise<number> => later(paid("ask", n));
/** It is also counted by its site, so a repeat shows even if its input has changed. */
export const pay = (n: number, site: string): Promise<number> => later(paidAt(site, "pay", n));
export const rates = { of: (n: number): number => answer("rates.of", n) };
export const label = (parts: readonly string[], n: number): number => answer("label", parts, n);
export const callBack = (n: number, reply: (n: number) => void): void =>
  void later(paid("callBack", n)).then(reply);

/**
 * Programs give these two nothing but a parameter, so no rival can be a reason to repeat them. They
 * are counted by site: a run that takes another branch makes another call.
 */
export const fixed = (n: number, site: string): number => answerAt(site, "fixed", n);
export const fixedLater = (n: number, site: string) => later(paidAt(site, "fixedLater", n));

function unlessUnlucky(n: number): number {
  if (n < 2) throw new Error(`unlucky ${n}`);
  return n;
}
export const risky = (n: number): number => unlessUnlucky(answer("risky", n));
export const riskyLater = (n: number): Promise<number> =>
  later(paid("riskyLater", n)).then(unlessUnlucky);

// Answers that are objects, new or given.

export const makeRow = (n: number): Row => ({ n: answer("makeRow", n), list: [n] });
export const fetchRow = (n: number): Promise<Row> => later({ n: paid("fetchRow", n), list: [] });
export const range = (n: number): number[] => [answer("range", n), 1, 2].slice(0, n);
export const same = <T>(value: T): T => value;
export const wrap = (list: number[]): Row => ({ n: answer("wrap", list.length), list });
export const larger = (a: Row, b: Row): Row => (answer("larger", a.n, b.n) > 3 ? a : b);

// Calls that read or change what they are given.

export const weigh = (data: object): number => answer("weigh", textOf(data));
export const weighLater = (data: object): Promise<number> =>
  gate().then(() => paid("weighLater", textOf(data)));
export const survey = (data: object): number => answer("survey", show(data));
export const audit = ({ a, b }: { a: number; b: number }): number => answer("audit", a, b);
export const grow = (list: number[], n: number): number =>
  list.push(answer("grow", list.length, n));
export const growLater = (list: number[]): Promise<number> =>
  gate().then(() => list.push(paid("growLater", list.length)));
export const bump = (row: Row): number => (row.n += 1 + answer("bump", row.n));
export const charge = (self: { b: number }, n: number): number => (self.b = answer("charge", n));

export function restock(map: Map<string, number>, key: string): void {
  const count = answer("restock", key, map.get(key));
  if (count < 3) map.delete(key);
  else map.set(key, count);
}

export function attach(rows: Row[], n: number): Row {
  const row = { n: answer("attach", n), list: [] };
  rows.push(row);
  return row;
}

export function move(from: number[], to: number[]): void {
  if (answer("move", from.length) > 1) to.push(from.shift() ?? 0);
}

export function swap(a: Row, b: Row): void {
  [a.list, b.list] = [b.list, a.list];
}

export function growAndFail(list: number[]): never {
  throw Object.assign(new Error("failed"), { row: { n: grow(list, 1), list } });
}

/** As Immer does, it stops at what is frozen already, and leaves instances alone. */
export function freezeDeeply<T>(data: T): T {
  const isPlain = Array.isArray(data) || data?.constructor === Object;
  if (!isPlain || Object.isFrozen(data)) return data;
  Object.values(Object.freeze(data) as object).forEach(freezeDeeply);
  return data;
}

export const postpone = (date: Date, n: number): number =>
  date.setTime(+date + answer("postpone", +date, n));
export const tail = (bytes: Uint8Array): Uint8Array => bytes.subarray(1);
export const total = (values: Iterable<number>): number => answer("total", ...values);

// Calls that call back.

export const apply = (f: Callback<number>, n: number): number => answer("apply", n, f(n));
export const applyLater = (f: Callback<number>, n: number): Promise<number> =>
  gate().then(() => paid("applyLater", n, f(n)));

export const visit = (visitor: { see: Callback<number> }): number => visitor.see(1);
export const traced = (f: Callback<void>) => (n: number) => f(answer("traced", n));

export function repeat(count: number, action: Callback<void>): void {
  for (let n = 0; n < count; n++) action(n);
}

export async function repeatLater(count: number, action: Callback<unknown>): Promise<void> {
  for (let n = 0; n < count; n++) await action(await later(n));
}

export async function addThrough(ref: { add: Callback<Promise<number>> }, n: number) {
  await ref.add((await ref.add(await later(n))) & 1);
}

// Objects with state that cannot be copied.

export class Digest {
  #state: number;
  #salt = 0;

  constructor(seed: number) {
    this.#state = answer("Digest", seed);
  }

  get salt(): number {
    return this.#salt;
  }

  set salt(salt: number) {
    this.#salt = salt;
  }

  add(n: number): this {
    this.#state = this.#state * 7 + answer("Digest.add", this.#state, this.#salt, n);
    return this;
  }

  value(): number {
    return answer("Digest.value", this.#state, this.#salt);
  }
}

export function* countFrom(n: number): Generator<number> {
  for (let at = 0; at < 3; at++) yield answer("countFrom", n, at);
}

export function* each(list: number[]): Generator<number> {
  for (const n of list) yield answer("each", n);
}

export const counter = (n: number) => (): number => answer("counter", n++);

export async function* stream(n: number): AsyncGenerator<number> {
  for (let at = 0; at < 2; at++) yield later(paid("stream", n, at));
}

export const watch = (row: Row) => ({ read: (): number => answer("watch.read", textOf(row)) });

export function bus() {
  const listeners: Callback<void>[] = [];
  return {
    on: (listener: Callback<void>): number => listeners.push(listener),
    fire: (n: number): void => listeners.forEach((listener) => listener(n)),
  };
}

/** Like a `Response`, its body can be read once. */
export function respond(n: number) {
  const bodies = [{ n: paid("respond", n) }];
  return later({ status: n, json: () => later(bodies.pop()) });
}

/** Like a query builder, it starts its work when it is awaited. */
export function query(...terms: number[]) {
  return {
    where: (term: number): unknown => query(...terms, term),
    then: (resolve: Callback<void>) => later(paid("query", ...terms)).then(resolve),
  };
}

// Instances whose state is in plain sight.

export class Tally {
  sum = 0;

  add(n: number): void {
    this.sum += answer("Tally.add", this.sum, n);
  }
}

export const openTally = (n: number): Tally =>
  Object.assign(new Tally(), { sum: answer("openTally", n) });

export class Ledger {
  constructor(readonly entries: number[]) {}

  get balance(): number {
    return this.entries.length;
  }

  enter(n: number): void {
    this.entries.push(answer("Ledger.enter", this.entries.length, n));
  }
}

export class Money {
  constructor(readonly cents: number) {}

  plus(cents: number): Money {
    return new Money(this.cents + cents);
  }
}

// Answers that are never the same twice. Programs only count them, or hand them back.

let issued = 0;

export function ticket(): number {
  answer("ticket");
  return ++issued;
}

export function ticketLater(): Promise<number> {
  paid("ticketLater");
  return later(++issued);
}

export function hold(n: number): number {
  answer("hold", n);
  Witness.current?.holds.set(++issued, 0);
  return issued;
}

export function release(id: number): void {
  const holds = Witness.current?.holds;
  holds?.set(id, (holds.get(id) ?? 0) + 1);
}

export function emit(...values: unknown[]): void {
  Witness.current?.effects.push(show(values));
}
