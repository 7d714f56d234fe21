import { separately } from "reknit";
import { expect, test } from "vitest";
import { stage } from "../support/race.js";

const source = `
  const credit = (account) => account.add(1);

  @versioned
  export class Account {
    balance = 0;
    add(amount) { return (this.balance += amount); }
    get() { return this.balance; }
    async auditThenFail(audit) {
      await separately(() => audit.add(1));
      await audit.add(100);
      throw new Error("declined");
    }
    async peek(other) {
      await other.add(5);
      return [await other.get(), await separately(() => other.get())];
    }
    async audited(audit) {
      await separately(() => audit.add(1));
      await slow("work");
      this.balance += 10;
    }
    listen(subscribe, other) {
      separately(() => subscribe(() => other.add(1)));
    }
    startTimer(other, ended, report) {
      void ended().then(() => report(credit(other)));
    }
    startSeparateTimer(other, ended, report) {
      void ended().then(() => report(separately(() => credit(other))));
    }
  }`;

async function accounts() {
  const scene = await stage(source);
  const [a, b] = await Promise.all(["a", "b"].map((id) => scene.base.create(scene.Account, id)));
  return { ...scene, a, b };
}

/** Has `method` make its call on `b` once its own transaction is over. */
async function afterTheEnd(method) {
  const { a, b } = await accounts();
  let end, report;
  const ended = new Promise((resolve) => (end = resolve));
  const reported = new Promise((resolve) => (report = resolve));
  await a[method](
    b,
    () => ended,
    (call) => report(call.catch((error) => error)),
  );
  end();
  return { answer: await reported, balance: await b.get() };
}

test("with no transaction, it gives the function's result", () => {
  expect(separately(() => 7)).toBe(7);
  expect(() => separately(7)).toThrow("separately() needs a function.");
});

test("its calls stay when the transaction around it fails", async () => {
  const { a, b } = await accounts();
  await expect(a.auditThenFail(b)).rejects.toThrow("declined");
  expect(await b.get()).toBe(1);
});

test("its calls see only what is committed", async () => {
  const { a, b } = await accounts();
  expect(await a.peek(b)).toEqual([5, 0]);
});

test("a reconciliation does not make its calls again", async () => {
  const { a, b, hold, commits } = await accounts();
  const parked = hold("work");
  const call = a.audited(b);
  const release = await parked;
  await a.add(1);
  release();
  await call;
  expect(commits.at(-1).outcome).toBe("complex");
  expect([await a.get(), await b.get()]).toEqual([11, 1]);
});

test("a listener written inside it stays outside, whoever calls it", async () => {
  const { a, b, base } = await accounts();
  let listener;
  await a.listen((given) => void (listener = given), b);
  const failing = base.transaction(async () => {
    await listener();
    throw new Error("declined");
  });
  await expect(failing).rejects.toThrow("declined");
  expect(await b.get()).toBe(1);
});

test("a call that outlives its transaction is refused, with the remedy", async () => {
  const { answer, balance } = await afterTheEnd("startTimer");
  expect([answer.code, balance]).toEqual(["TRANSACTION_ENDED", 0]);
  expect(answer.message).toContain("separately()");
});

test("such a call is its own transaction inside separately()", async () => {
  expect(await afterTheEnd("startSeparateTimer")).toEqual({ answer: 1, balance: 1 });
});
