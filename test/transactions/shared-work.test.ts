// A queue or a loader that callers share runs one caller's work in another's async context.
import { Mutex } from "async-mutex";
import Bottleneck from "bottleneck";
import DataLoader from "dataloader";
import pLimit from "p-limit";
import PQueue from "p-queue";
import { separately } from "reknit";
import { concatMap, Subject } from "rxjs";
import { describe, expect, test } from "vitest";
import { stage } from "../support/race.js";
import { collectWarnings } from "../support/warnings.js";

// Each makes a function that runs tasks one at a time.

/** These start a task in the context of the caller that gave it. */
const faithful = {
  "p-limit": () => pLimit(1),
  "async-mutex"() {
    const mutex = new Mutex();
    return (task) => mutex.runExclusive(task);
  },
  "a chain of promises"() {
    let last = Promise.resolve();
    return (task) => (last = last.then(task, task));
  },
  "a chain that drops errors"() {
    let last = Promise.resolve();
    return (task) => {
      const result = last.then(task);
      last = result.catch(() => {});
      return result;
    };
  },
  "a lock that finally is given"() {
    let last = Promise.resolve();
    return (task) => {
      let release;
      const before = last;
      last = new Promise((resolve) => (release = resolve));
      return before.then(task).finally(release);
    };
  },
  "a lock released in finally"() {
    let last = Promise.resolve();
    return (task) => {
      let release;
      const before = last;
      last = new Promise((resolve) => (release = resolve));
      return before.then(task).finally(() => release());
    };
  },
};

/** These start it in the context of the task that made room. */
const mixing = {
  "p-queue"() {
    const queue = new PQueue({ concurrency: 1 });
    return (task) => queue.add(task);
  },
  RxJS() {
    const tasks = new Subject<() => Promise<void>>();
    tasks.pipe(concatMap((task) => task())).subscribe();
    return (task) =>
      new Promise((resolve, reject) => tasks.next(() => task().then(resolve, reject)));
  },
  "a worker loop"() {
    const tasks = [];
    async function work() {
      for (; tasks.length > 0; tasks.shift()) {
        const { task, resolve, reject } = tasks[0];
        try {
          resolve(await task());
        } catch (error) {
          reject(error);
        }
      }
    }
    return (task) =>
      new Promise((resolve, reject) => tasks.push({ task, resolve, reject }) === 1 && work());
  },
};

/** This starts it from a timer, in the context of some earlier caller. */
const timed = {
  Bottleneck() {
    const limiter = new Bottleneck({ maxConcurrent: 1 });
    return (task) => limiter.schedule(task);
  },
};

const tasks = {
  "at once": (account) => () => account.add(7),
  "after a wait": (account) => async () => (await turn(), await account.add(7)),
  "for no result": (account) => () => account.addQuietly(7),
};

const source = `
  let enqueue;
  export const share = (queue) => (enqueue = queue);
  const credit = (account) => enqueue(() => account.addQuietly(7));
  const submit = async (task, then) => {
    await enqueue(task);
    await then();
  };
  const visit = async (label) => {
    await enqueue(() => slow(label));
    await slow("after");
  };

  @versioned
  export class Account {
    balance = 0;
    add(amount) { return (this.balance += amount); }
    addQuietly(amount) { this.balance += amount; }
    async occupy(fails) {
      await enqueue(() => slow("task"));
      await slow("after");
      if (fails) throw new Error("declined");
    }
    async occupyThroughHelper(fails) {
      await visit("task");
      if (fails) throw new Error("declined");
    }
    async pay(account, fails) {
      this.balance -= 7;
      await enqueue(() => account.add(7));
      if (fails) throw new Error("declined");
    }
    async payThroughHelper(account, fails) {
      this.balance -= 7;
      await credit(account);
      if (fails) throw new Error("declined");
    }
    async payWith(task, then) {
      this.balance -= 7;
      await submit(task, then);
    }
    async audit(account) {
      await enqueue(() => separately(() => account.add(1)));
      throw new Error("declined");
    }
    async leave(loader, colleague) {
      if ((await loader.load(colleague)).balance < 0) throw new Error("nobody would be left");
      await slow("leave");
      this.balance = -1;
    }
    async sum(loader, ids) {
      const accounts = await Promise.all(ids.map((id) => loader.load(id)));
      await slow("sum");
      this.balance = accounts.reduce((sum, { balance }) => sum + balance, 0);
    }
  }`;

let classes = 0;

/** A warning comes once for a method, so a test that looks for one needs a class of its own. */
const renamed = () => source.replace("@versioned", `@versioned({ name: "A${classes++}" })`);

async function accounts(queue?, text = source) {
  const scene = await stage(text);
  const { Account, base, share } = scene;
  share(queue);
  const [a, b, c] = await Promise.all(["a", "b", "c"].map((id) => base.create(Account, id)));
  const balances = () => Promise.all([a, b, c].map((ref) => base.read(ref, (it) => it.balance)));
  return { ...scene, a, b, c, balances };
}

const turn = () => new Promise(setImmediate);

/** Whether a call succeeded. Any error but the method's own must name the remedy. */
const succeeds = (call) =>
  call.then(
    () => true,
    (error) => {
      expect(error.message).toMatch(/^declined$|^nobody|separately\(\)/);
      return false;
    },
  );

/** Queues `second` behind the task of `first`, which stays open until `second` has ended. */
async function behind({ hold }, first, second) {
  const [task, after] = [hold("task"), hold("after")];
  const firstEnded = succeeds(first());
  const release = await task;
  const secondEnded = succeeds(second());
  await turn();
  release();
  await secondEnded;
  await turn();
  void after.then((goOn) => goOn());
  return Promise.all([firstEnded, secondEnded]);
}

describe.each(Object.entries({ ...faithful, ...mixing, ...timed }))(
  "through %s",
  (_, makeQueue) => {
    test.each(Object.keys(tasks))("a call made %s is not acknowledged and undone", async (when) => {
      const queue = makeQueue();
      const scene = await accounts(queue);
      const { a, b, balances } = scene;
      const [, added] = await behind(
        scene,
        () => a.occupy(true),
        () => queue(tasks[when](b)),
      );
      expect(await balances()).toEqual([0, added ? 7 : 0, 0]);
    });

    test("a call inside separately() commits by itself", async () => {
      const queue = makeQueue();
      const scene = await accounts(queue);
      const { a, b, balances } = scene;
      const outcomes = await behind(
        scene,
        () => a.occupy(true),
        () => queue(() => separately(() => b.add(7))),
      );
      expect([outcomes, await balances()]).toEqual([
        [false, true],
        [0, 7, 0],
      ]);
    });

    describe.each(["pay", "payThroughHelper"])("%s", (method) => {
      const rivals = ["occupy", "occupyThroughHelper"].flatMap((it) => [
        [it, true],
        [it, false],
      ]);
      test.each(rivals)("is all or nothing behind %s, which fails: %s", async (rival, fails) => {
        const scene = await accounts(makeQueue());
        const { a, b, c, balances } = scene;
        const [, paid] = await behind(
          scene,
          () => a[rival](fails),
          () => b[method](c, !fails),
        );
        expect(await balances()).toEqual(paid ? [0, -7, 7] : [0, 0, 0]);
      });

      test("joins its own task", async () => {
        const { a, b, balances } = await accounts(makeQueue());
        await a[method](b, false);
        await expect(a[method](b, true)).rejects.toThrow("declined");
        expect(await balances()).toEqual([-7, 7, 0]);
      });
    });

    test("a method's own task can leave its transaction", async () => {
      const { a, b, balances } = await accounts(makeQueue());
      await expect(a.audit(b)).rejects.toThrow("declined");
      expect(await balances()).toEqual([0, 1, 0]);
    });
  },
);

test("a task is refused in a file whose answers are paced for onDiscard", async () => {
  const queue = mixing["p-queue"]();
  const paced = source.replace("add(amount) {", "hold() { onDiscard(() => {}); } add(amount) {");
  const scene = await accounts(queue, paced);
  const { a, b, balances } = scene;
  const outcomes = await behind(
    scene,
    () => a.occupy(true),
    () => queue(() => b.add(7)),
  );
  expect([outcomes, await balances()]).toEqual([
    [false, false],
    [0, 0, 0],
  ]);
});

test("a write fails with its caller, though the queue passes the answer on a timer later", async () => {
  const tasks = [];
  async function work() {
    for (; tasks.length > 0; tasks.shift()) {
      const result = await new Promise((resolve) => tasks[0].task().then(resolve));
      await turn();
      tasks[0].resolve(result);
    }
  }
  const scene = await accounts(
    (task) => new Promise((resolve) => tasks.push({ task, resolve }) === 1 && work()),
  );
  const { a, b, c, balances } = scene;
  await behind(
    scene,
    () => a.occupyThroughHelper(false),
    () => b.payThroughHelper(c, true),
  );
  expect(await balances()).toEqual([0, 0, 0]);
});

test.each(Object.entries(faithful))("%s refuses nobody", async (_, makeQueue) => {
  const text = renamed();
  const warnings = collectWarnings();
  for (const taskFor of Object.values(tasks)) {
    const queue = makeQueue();
    const { a, b, c, balances } = await accounts(queue, text);
    const task = taskFor(c);
    await Promise.all([queue(task), a.payWith(task, turn), b.payWith(task, turn), queue(turn)]);
    expect([await balances(), warnings()]).toEqual([[-7, -7, 21], []]);
  }
});

describe.each(Object.entries(mixing))("through %s", (_, makeQueue) => {
  // Its outside call is still going on, so nothing tells whose the task is until it is answered.
  test.each(Object.keys(tasks))(
    "a call made %s amid a helper is reported, then refused",
    async (when) => {
      const warnings = collectWarnings();
      const queue = makeQueue();
      const scene = await accounts(queue, renamed());
      const { a, b, balances } = scene;
      const added = [];
      for (let round = 0; round < 2; round++) {
        const task = tasks[when](b);
        const ends = await behind(
          scene,
          () => a.occupyThroughHelper(true),
          () => queue(task),
        );
        added.push(ends[1]);
      }
      expect([added, await balances()]).toEqual([
        [true, false],
        [0, 0, 0],
      ]);
      expect(warnings()).toEqual([expect.stringContaining("separately()")]);
    },
  );
});

describe("through DataLoader", () => {
  const loaderOf = ({ base, Account }, wrap = (read) => read()) =>
    new DataLoader(
      (ids) => wrap(() => Promise.all(ids.map((id) => base.read(base.ref(Account, id))))),
      { cache: false },
    );

  test("two guards that are batched together do not both pass", async () => {
    const scene = await accounts();
    const { a, b, balances } = scene;
    const loader = loaderOf(scene);
    await Promise.all([succeeds(a.leave(loader, "b")), succeeds(b.leave(loader, "a"))]);
    expect(await balances()).not.toEqual([-1, -1, 0]);
  });

  test("a transaction's own batch is read again when it is stale", async () => {
    const scene = await accounts();
    const { a, c, hold, balances } = scene;
    const parked = hold("sum");
    const summing = a.sum(loaderOf(scene), ["b", "c"]);
    const release = await parked;
    await c.add(5);
    release();
    await summing;
    expect(await balances()).toEqual([5, 0, 5]);
  });

  test("a batch inside separately() answers every caller", async () => {
    const scene = await accounts();
    const { a, b, c, balances } = scene;
    const loader = loaderOf(scene, separately);
    await c.add(5);
    await Promise.all([a.sum(loader, ["c"]), b.sum(loader, ["c"])]);
    expect(await balances()).toEqual([5, 5, 5]);
  });
});
