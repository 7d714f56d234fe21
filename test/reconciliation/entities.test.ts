// An instance that a method makes is its own in each run, whatever an earlier run did to that one.
import { describe, test } from "vitest";
import { expectKept } from "../support/race.js";

const around = `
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
  class Bag extends Map {}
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
      "holds a function of its module",
      `this.it = new Heap(ascending); this.it.add(5); const [first] = this.it.items;
      await slow("a"); this.it.add(0); return first;`,
    ],
  ])("%s", (_, body) => raced(body));
});

describe("an object that cannot be copied is made anew", () => {
  test.each([
    [
      "when it is stored without a change that it has had",
      `const url = new URL("http://shop.test/"); if (this.fee < 5) url.pathname = "cheap";
      await slow("a"); this.it = { url }; return this.it.url.href;`,
    ],
    [
      "when it is stored and holds an earlier run's data",
      `const box = { n: 1 }, bag = new Bag(); bag.set("k", box); this.it = bag; box.n = this.fee;
      await slow("a"); return [...this.it.values()][0] === box;`,
    ],
    [
      "when it has closed what its private field stands for",
      `const spool = new Spool(); await slow("a");
      try { return spool.write(this.fee); } finally { spool.close(); }`,
    ],
    [
      "when it is stored before a change that it has had",
      `this.it = new Bag(); const { size } = this.it; this.it.set("k", 1); await slow("a"); return size;`,
    ],
  ])("%s", (_, body) => raced(body));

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
