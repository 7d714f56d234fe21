// Two releases of a class, side by side on one database.

import { expect, test } from "vitest";
import { load } from "../support/compile.js";
import { freshFile } from "../support/databases.js";
import { openOn } from "./bases.js";

async function release(database, members: string, line = "") {
  const { Account } = await load(`
    import { storable, versioned } from "reknit";
    class Line { ${line} }
    storable(Line, { name: "Line" });
    @versioned
    export class Account { balance = 100; ${members} }`);
  const base = await openOn(database);
  return { base, create: () => base.create(Account, "a", 1), account: base.ref(Account, "a") };
}

const PAY = "pay() { try { this.balance -= FEE; } catch {} return this.balance; }";

test.for([
  ["a parameter property", "constructor(public fee: number) {}", "this.fee"],
  ["an assigned field", "fee: number; constructor(n) { this.fee = n; }", "this.fee"],
  ["a field with no type", "fee; constructor(n) { this.fee = n; }", "this.fee"],
  ["an undeclared field", "constructor(n) { this.fee = n; }", "this.fee"],
  ["a #private field", "#fee: number; constructor(n) { this.#fee = n; }", "this.#fee"],
])("a release refuses to read %s that the other never stored", async ([, field, fee]) => {
  const database = freshFile();
  const old = await release(
    database,
    `${field} ${PAY.replace("FEE", fee)} left() { return this.balance; }`,
  );
  const next = await release(database, "bonus = 5;");
  await next.create();
  await expect(old.account.pay()).rejects.toMatchObject({
    code: "STORE_FORMAT",
    message: expect.stringMatching(/Account "a" has no field #?fee.*newer release/),
  });
  expect(await old.account.left()).toBe(100);

  await old.base.delete(old.account);
  await old.create();
  expect(await next.base.read(next.account)).toMatchObject({ bonus: 5 });
  expect(await old.account.pay()).toBe(99);
});

test("a field that the other release deleted is missing, and one's own deletion is not", async () => {
  const database = freshFile();
  const drop = "drop() { delete this.fee; }";
  const old = await release(
    database,
    `constructor(public fee: number) {} ${drop} get() { return this.fee; }`,
  );
  const next = await release(database, drop);
  await old.create();
  await old.account.drop();
  expect(await old.account.get()).toBeUndefined();
  await old.base.delete(old.account);
  await old.create();
  await next.account.drop();
  await expect(old.account.get()).rejects.toThrow(/has no field fee/);
});

test("an optional field may be missing, and a missing one may be given", async () => {
  const database = freshFile();
  await (await release(database, "")).create();
  const { account } = await release(
    database,
    `a?: number; b: string | undefined; c; fee: number;
    get() { return [this.a, this.b, this.c]; }
    set() { this.fee = 2; return this.fee; }`,
  );
  expect(await account.get()).toEqual([undefined, undefined, undefined]);
  expect(await account.set()).toBe(2);
});

test("a nested instance's field is missing too, also once it has gained others", async () => {
  const database = freshFile();
  const lines = "lines = [new Line(1)];";
  await (await release(database, lines)).create();
  const { account } = await release(
    database,
    `${lines} count() { return this.lines[0].count; } ${PAY.replace("FEE", "this.lines[0].fee")}`,
    "count = 3; constructor(public fee: number) {}",
  );
  await expect(account.pay()).rejects.toThrow(/lines\[0\].*has no field fee/);
  expect(await account.count()).toBe(3);
  await expect(account.pay()).rejects.toThrow(/lines\[0\].*has no field fee/);
});
