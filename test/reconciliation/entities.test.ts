// An instance that a method makes is its own in each run, whatever an earlier run did to that one.
import { describe, test } from "vitest";
import { expectKept } from "../support/race.js";

const around = `
  import { EventEmitter } from "node:events";
  const AUDIT = Symbol("audit");
  class Line {
    #touches = 0;
    #memo;
    [AUDIT] = 0;
    qty = 1;
    id = costly("id", 7);
    constructor(memo) { this.#memo = memo; }
    get touches() { return this.#touches + this[AUDIT]; }
    get memo() { return this.#memo; }
    set memo(memo) { this.#memo = memo; }
    touch() { this[AUDIT]++; return ++this.#touches; }
  }
  class Sealed {
    #uses = 0;
    constructor() { Object.freeze(this); }
    use() { return ++this.#uses; }
  }
  class Meter {
    count = 0;
    id = costly("id", 7);
    tick = (n) => (this.count += n);
    constructor() { this.read = this.read.bind(this); }
    read() { return this.count; }
  }
  class Heap {
    items = [];
    constructor(order) { this.order = order; }
    add(item) { this.items.push(item); this.items.sort(this.order); }
  }
  class Ticket {
    #id;
    get id() { return (this.#id ??= costly("id", 7)); }
  }
  class Bag extends Map {}
  class Refusal extends Error {
    #code = 1;
    get code() { return this.#code; }
    raise() { this.#code++; }
  }
  class Stack extends Array {
    #marks = 0;
    mark() { return ++this.#marks; }
  }
  class Room extends EventEmitter {
    players = [];
    id = costly("id", 7);
  }
  class Order {
    #events = [];
    id = costly("id", 7);
    get events() { return this.#events.length; }
    async pay() { this.receipt = await slow("pay", this.id); }
    close() { this.#events.push({ closed: this.id }); }
  }
  const notes = new WeakMap();
  class Folder {
    papers = [];
    get note() { return notes.get(this); }
  }
  const openFiles = new Set();
  const openFile = () => (openFiles.add(1), 1), closeFile = (fd) => openFiles.delete(fd);
  class Spool {
    #fd = openFile();
    write() { return openFiles.has(this.#fd); }
    close() { closeFile(this.#fd); }
  }
  const ascending = (a, b) => a - b;
  const apply = (f, n) => f(n);`;

/** Runs a body that may keep something in `this.it`, and ends with a result. */
const raced = (body, options = {}) =>
  expectKept(`try { ${body} } finally { this.total++; delete this.it; }`, { around, ...options });

describe("an entity", () => {
  test.each([
    [
      "loses a change that only the first run made",
      `const line = new Line(); if (this.fee < 5) line.touch(); await slow("a", line.id);
      this.it = line; return this.it.touches;`,
    ],
    [
      "is read through an attribute before it is changed",
      `this.it = new Line(); const { qty } = this.it; this.it.qty++; await slow("a"); return qty;`,
    ],
    [
      "holds this run's data",
      `const box = { n: 1 }; this.it = new Line(box); box.n = this.fee; await slow("a", this.it.id);
      return [this.it.memo.n, this.it.memo === box];`,
    ],
    [
      "holds what its setter was given",
      `const box = {}, line = new Line(); line.memo = box; await slow("a"); return line.memo === box;`,
    ],
    [
      "is changed with other data, and keeps its id",
      `const line = new Line(); line.qty = this.fee; line.touch(); await slow("a", line.id);
      return [line.qty, line.touches];`,
    ],
    [
      "changes its private field though it is frozen",
      `const it = new Sealed(); it.use(); await slow("a"); return this.fee > 5 ? it.use() : 0;`,
    ],
    [
      "is reached through its arrow function",
      `const meter = new Meter(); await slow("a", meter.id); apply(meter.tick, this.fee);
      return [meter.count, apply(meter.read)];`,
    ],
    [
      "is reached through functions that are taken from an attribute",
      `this.it = new Meter(); const { tick, read } = this.it; tick(1); await slow("a"); tick(this.fee);
      return [read(), this.it.count];`,
    ],
    [
      "that can be closed is paid for once",
      `const order = (this.it = new Order()); await order.pay(); if (this.fee < 5) order.close();
      return [order.receipt, this.it.events];`,
    ],
    ["works out a lazy getter once", `const ticket = new Ticket(); await slow("a", ticket.id);`],
    [
      "may be an emitter",
      `this.it = new Room(); await slow("a", this.it.id); this.it.players.push(this.fee);
      return this.it.players;`,
    ],
    [
      "may be an error",
      `this.it = new Refusal(); if (this.fee < 5) this.it.raise(); await slow("a"); return this.it.code;`,
    ],
    [
      "may be an array",
      `this.it = new Stack(); this.it.mark(); this.it.push(1); await slow("a");
      return [this.fee > 5 && this.it.mark(), this.it.length];`,
    ],
    [
      "may be a Map",
      `const box = {}; this.it = new Bag(); const { size } = this.it; this.it.set("k", box);
      await slow("a"); return [size, this.it.get("k") === box];`,
    ],
    [
      "holds a function of its module",
      `this.it = new Heap(ascending); this.it.add(5); const [first] = this.it.items;
      await slow("a"); this.it.add(0); return first;`,
    ],
  ])("%s", (_, body) => raced(body));
});

test("a URL in an attribute has this run's parameters", () =>
  raced(`this.it = new URL("http://shop.test/"); await slow("a");
    this.it.searchParams.append("fee", this.fee); return this.it.href;`));

describe("an object that cannot be copied is made anew", () => {
  test("when it is stored", () =>
    raced(`this.it = { folder: new Folder() }; await slow("a");
      this.it.folder.papers.push(this.fee); return this.it.folder.papers;`));

  test("when it is added to what has been stored", () =>
    raced(`this.it = []; for (const job of this.jobs) this.it.push(new Folder()); await slow("a");
      this.it[0].papers.push(this.fee); return this.it[0].papers;`));

  test("when it has closed what its private field stands for", () =>
    raced(`const spool = new Spool(); await slow("a");
      try { return spool.write(this.fee); } finally { spool.close(); }`));

  test("when it is returned without a change that it has had", () =>
    raced(
      `const headers = new Headers(); if (this.fee < 5) headers.set("sale", "on");
      await slow("a"); return headers;`,
      { held: async (subject) => [...(await subject.run())] },
    ));
});

test("a loop that is kept changes the inside of the caller's instance", () =>
  expectKept(``, {
    members: `async order(dto) {
      for (const n of [1, 2]) dto.extras.push(n);
      await slow("a");
      this.total++;
      return dto.extras.length;
    }`,
    held: (subject) =>
      subject.order(
        new (class Dto {
          extras = [0];
        })(),
      ),
  }));
