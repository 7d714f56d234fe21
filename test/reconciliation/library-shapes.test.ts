// The shapes that libraries have, each in a few lines. test/libraries has the real packages.
import { describe, expect, test } from "vitest";
import { expectKept, race, stage, subject } from "../support/race.js";

describe("cheap work that is stale does not repeat a paid call", () => {
  test("through services from one getter", async () => {
    await expectKept(
      `const { mail, audit } = wiring(); await mail.send("hi"); audit.add(++this.fee);`,
      {
        around: `const all = { mail: { send: (text) => slow("send") }, audit: { add(n) {} } };
        const wiring = () => all;`,
      },
    );
  });

  test("through the connection inside two query builders", async () => {
    await expectKept(`await table("orders").put(1); await table("fees").put(++this.fee);`, {
      around: `class Connection { #sent = 0; async send(name) { await slow(name, ++this.#sent); } }
        class Query {
          constructor(link, name) { this.link = link; this.name = name; }
          put(row) { return this.link.send(this.name, row); }
        }
        const link = new Connection();
        const table = (name) => new Query(link, name);`,
      twice: ["fees"],
    });
  });

  test("through a statement that is prepared once and run twice", async () => {
    await expectKept(
      `const add = prepare(); await add.run("order"); await add.run("fee", ++this.fee);`,
      {
        around: `const prepare = () => ({ run: (table, value) => slow(table, value) });`,
        twice: ["fee"],
      },
    );
  });

  test("through a time value with hidden state", async () => {
    await expectKept(
      `const now = Instant.now(); await slow("book", now.ms()); return now.after(++this.fee).ms() - now.ms();`,
      {
        around: `let ticks = 0;
          class Instant {
            #ms;
            constructor(ms) { this.#ms = ms; }
            static now() { return new Instant(++ticks); }
            after(ms) { return new Instant(this.#ms + ms); }
            ms() { return this.#ms; }
          }`,
      },
    );
  });

  test("through a value that has its own `constructor`", async () => {
    await expectKept(`const sum = new Big(4); sum.below(this.fee++); await slow("pay", { sum });`, {
      around: `class Big {
        constructor(n) { this.n = n; this.constructor = Big; }
        below(limit) { return this.n < limit; }
      }`,
    });
  });

  test("through a log line that shows the answer", async () => {
    await expectKept(`const reply = await get(); log.info({ reply, fee: ++this.fee });`, {
      around: `const get = async () => ({ status: await slow("get", 200), headers: new Headers() });
        const log = { info() {}, error() {} };`,
    });
  });
});

const speech = `import { EventEmitter } from "node:events";
  class Speech extends EventEmitter {
    constructor(request) {
      super();
      this.finished = Promise.resolve().then(async () => {
        const text = await slow("speak", JSON.stringify(request));
        for (const word of ["one", "two"]) this.emit("word", word);
        return text;
      });
    }
    text() { return this.finished; }
  }
  const speak = (request) => new Speech(request);`;

describe("a request that is built after its call has returned", () => {
  const code = `this.total++; return await speak({ rows: [...this.rows] }).text();`;

  test("is kept while what it read is unchanged", async () => {
    await expectKept(code, { around: speech });
  });

  test("is made again when that has changed", async () => {
    await expectKept(code, {
      around: speech,
      members: `restock() { this.rows[0].qty++; }`,
      rival: (shop) => shop.restock(),
      twice: ["speak"],
    });
  });

  test("is kept behind a helper that returns a promise's subclass", async () => {
    await expectKept(`const text = await this.ask(); this.total++; return text;`, {
      around: `class Lazy extends Promise {}
        const post = (body) => Lazy.resolve().then(() => slow("post", JSON.stringify(body)));`,
      members: `private ask() { return post({ rows: [...this.rows] }); }`,
    });
  });
});

test("a stream that a longer loop adds is started once", async () => {
  const { counts } = await race(
    subject(
      `async run() { for (const job of this.jobs) await once(start({ voice: 1 }), "end"); this.total++; }`,
      `import { EventEmitter, once } from "node:events";
      function start() {
        const stream = new EventEmitter();
        slow("start").then(() => stream.emit("end"));
        return stream;
      }`,
    ),
    { rival: (it) => it.edit((shop) => shop.jobs.push("d")) },
  );
  expect(counts).toEqual({ start: 4 });
});

describe("a callback is run again, and the call that it came from is not", () => {
  test("a stream's listener", async () => {
    await expectKept(
      `const stream = speak("hi").on("word", (word) => this.log.push(word + this.fee)); await stream.text();`,
      { around: speech },
    );
  });

  test("the body of a database's transaction", async () => {
    await expectKept(
      `await db.transaction(async (tx) => { await tx.insert("row"); this.total++; });`,
      {
        around: `const db = {
        async transaction(body) { await body({ insert: (row) => slow("insert") }); costly("commit"); },
      };`,
      },
    );
  });

  test("the continuation of a promise's subclass", async () => {
    await expectKept(`return this.ask();`, {
      around: `class Lazy extends Promise { then(...args) { return super.then(...args); } }
        const post = () => new Lazy((resolve) => resolve(slow("post", 3)));`,
      members: `ask() { return post().then((n) => (this.total += n)); }`,
    });
  });

  const agent = `const agent = async (tool) => slow("answer", await tool(await slow("plan", "ink")));`;

  test("a tool that answers alike", async () => {
    await expectKept(`return await agent(async (sku) => (this.total++, this.stock.get(sku)));`, {
      around: agent,
    });
  });

  test("unless the tool answers differently", async () => {
    await expectKept(`this.total++; return await agent(async (sku) => sku + this.fee);`, {
      around: agent,
      twice: ["plan", "answer"],
    });
  });

  test.each([
    ["from before the call", `const hash = createHash("sha1");`, ""],
    ["of its own", "", `const hash = createHash("sha1");`],
  ])("and then only once more, though its last callback feeds a hash %s", (_, outer, inner) =>
    expectKept(
      `${outer}
      await converse(() => this.fee, () => { ${inner} this.name = hash.update("" + this.total).digest("hex"); });`,
      {
        around: `import { createHash } from "node:crypto"; ${agent}
          const converse = async (tool, onFinish) => onFinish(await agent(tool));`,
        twice: ["plan", "answer"],
      },
    ),
  );

  test.each([
    [`request.headers.fee = this.fee;`, ["post"]],
    [`if (this.fee > 1) request.url = "/vip";`, ["post"]],
    [`if (this.fee === 1) request.url = "/new";`, ["post"]],
    [`request.headers.shop = this.name; request.url = "/" + this.name;`, []],
  ])("a hook, unless it changes the request differently: %s", async (code, twice) => {
    await expectKept(`this.total++; return await post((request) => { ${code} });`, {
      around: `async function post(hook) {
        const request = { url: "/", headers: {}, abort() {} };
        await null;
        hook(request);
        return slow("post", JSON.stringify(request));
      }`,
      twice,
    });
  });

  test("a listener for an event that comes only once", async () => {
    const { Subject, base, door } = await stage(
      subject(
        `run() { return new Promise((done) => door.once("rung", (n) => done((this.total += n)))); }`,
        `import { EventEmitter } from "node:events"; export const door = new EventEmitter();`,
      ),
    );
    const shop = await base.create(Subject, "shop");
    const call = shop.run();
    await shop.rival();
    door.emit("rung", 7);
    expect(await call).toBe(107);
    expect(door.listenerCount("rung")).toBe(0);
  });
});
