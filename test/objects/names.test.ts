// Services, constants and classes are stored by name, and must mean the same in the next process.
import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { open } from "reknit";
import { describe, expect, test } from "vitest";
import { toJavaScript, writeModule } from "../support/compile.js";
import {
  expectPlainResults,
  loadAs,
  newDatabase,
  newFileName,
  subject,
  visit,
  workbench,
} from "./script.js";

/** Runs a program in a process of its own, and gives what `show()` returns or throws there. */
async function run(path, source, fileName = "shop.ts") {
  const program = `
    import { open, storable, versioned } from "reknit";
    import { sqlite } from "reknit/sqlite";
    ${source}
    const base = await open({ store: sqlite(${JSON.stringify(path)}) });
    const ref = base.ref(Subject, "s");
    const show = async () => ((await base.exists(ref)) ? ref : await base.create(Subject, "s")).show();
    console.log(JSON.stringify(await show().catch((error) => error.code + ": " + error.message)));
    await base.close();`;
  const file = writeModule(await toJavaScript(program, {}, { fileName }));
  const { stdout } = await promisify(execFile)(process.execPath, [file]).finally(() =>
    rmSync(file),
  );
  return JSON.parse(stdout);
}

async function afterRelease(first, next, fileName) {
  const path = newDatabase();
  await run(path, first);
  return run(path, next, fileName);
}

describe("a service", () => {
  const source = subject(
    `constructor(private rates, private compare) { this.byService = new Map([[rates, "main"]]); }
    async quote() { return [await this.rates.get(), this.rates === services.rates, this.byService.get(services.rates), [2, 1].sort(this.compare)]; }`,
    `export const services = { rates: { calls: 0, async get() { return 3; } }, compare: (a, b) => a - b };
    export const args = [services.rates, services.compare];`,
  );

  test("comes back as what the base was given", () => expectPlainResults(source, "quote", "quote"));

  test("that the base lacks is named, and no catch hides that", async () => {
    const path = newDatabase();
    const module = await loadAs(
      newFileName(),
      source.replace(
        "async quote",
        "probe() { try { return this.rates.calls; } catch { return -1; } } async quote",
      ),
    );
    await visit(path, module, () => {});
    await expect(
      visit(path, { ...module, services: {} }, (ref) => ref.probe()),
    ).rejects.toMatchObject({
      code: "STORE_FORMAT",
      message: expect.stringMatching(/^rates of Subject "s" holds the service "rates".*open\(\)/),
    });
  });

  test("must be an object or a function", async () => {
    await expect(open({ services: { stripe: undefined } })).rejects.toThrow(/stripe is undefined/);
    await expect(open({ services: [console] })).rejects.toThrow(/must be an object/);
  });
});

describe("a constant", () => {
  test("stays itself as a value, a key and an argument", async () => {
    const source = subject(
      `state = States.OPEN; suit = Suit.HEARTS; mark = MARK; counts = new Map([[Suit.HEARTS, 1], [Symbol.for("s"), 2]]); order = ascending; kind = Suit;
      shut() { this.state = States.SHUT; this.counts.set(Suit.SPADES, 3); }
      show() { return [this.state === States.OPEN, this.state === States.SHUT, this.suit === Suit.HEARTS, this.mark === MARK, this.kind === Suit,
        [Suit.HEARTS, Suit.SPADES, Symbol.for("s")].map((key) => this.counts.get(key)), this.order(2, 1)]; }`,
      `const States = Object.freeze({ OPEN: Object.freeze({ n: 1 }), SHUT: Object.freeze({ n: 2 }) });
      class Suit { static HEARTS = new Suit("h"); static SPADES = new Suit("s"); private constructor(public sign) {} }
      const MARK = Symbol();
      function ascending(a, b) { return a - b; }`,
    );
    await expectPlainResults(source, "show", "shut", "show");

    const { base, Is, OPEN } = await workbench(`export const OPEN = Object.freeze({ n: 1 });
      @versioned export class Is { open(state) { return [state === OPEN, state]; } }`);
    const [isOpen, state] = await (await base.create(Is, "i")).open(OPEN);
    expect([isOpen, state === OPEN]).toEqual([true, true]);
  });

  const keyed = (name, declarations) =>
    subject(
      `seen = new Map([[${name}, 1]]); show() { return this.seen.get(${name}); }`,
      declarations,
    );
  const first = keyed("OPEN", "const OPEN = Object.freeze({ n: 1 });");

  test.each([
    ["moves", first, "moved.ts", 1],
    ["changes", keyed("OPEN", "const OPEN = Object.freeze({ n: 2 });"), undefined, 1],
    [
      "keeps an old name",
      keyed("NEW", "const NEW = Object.freeze({ n: 1 }), OPEN = NEW;"),
      undefined,
      1,
    ],
    [
      "is renamed",
      keyed("NEW", "const NEW = Object.freeze({ n: 1 });"),
      undefined,
      expect.stringMatching(
        /^STORE_FORMAT: Subject "s" holds the constant OPEN of shop.ts.*const OLD = NEW/,
      ),
    ],
    ["is gone", subject("show() { return [...this.seen]; }"), undefined, [[{ n: 1 }, 1]]],
  ])("that %s", async (_, next, fileName, expected) => {
    expect(await afterRelease(first, next, fileName)).toEqual(expected);
  });
});

describe("a nested class", () => {
  const holding = (name, declarations) =>
    subject(
      `line = new ${name}(); show() { return [this.line.kind(), { ...this.line }]; }`,
      declarations,
    );
  const line = (name, fields = "cents = 5;") =>
    `class ${name} { ${fields} kind() { return "${name}"; } }`;
  const first = holding("Line", line("Line"));
  const missing = expect.stringMatching(
    /^STORE_FORMAT: line of Subject "s" is an instance of Line from shop.ts.*storable/,
  );

  test.each([
    [
      "gains fields",
      holding("Line", line("Line", "cents = 1; #rate = 2; tax = this.#rate * this.cents;")),
      undefined,
      ["Line", { cents: 5, tax: 10 }],
    ],
    ["moves", first, "moved.ts", ["Line", { cents: 5 }]],
    [
      "is renamed, and keeps its stored name",
      holding("Row", `${line("Row")} storable(Row, { name: "Line" });`),
      undefined,
      ["Row", { cents: 5 }],
    ],
    ["is gone", holding("Row", line("Row")), undefined, missing],
    ["has only a namesake", holding("Line", line("Line", "from = 0;")), "geometry.ts", missing],
  ])("that %s", async (_, next, fileName, expected) => {
    expect(await afterRelease(first, next, fileName)).toEqual(expected);
  });

  test("reaches migrate with its aliases", async () => {
    const one = subject(
      "line = new Line(); all = [this.line, this]; show() { return 0; }",
      line("Line"),
    );
    const two = `${line("Line")}
      @versioned({ version: 2, migrate({ line, all }) { line.cents *= 100; return { row: line, all }; } })
      class Subject { show() { return [this.all[0] === this.row, this.all[1] === this, this.row.kind(), this.row.cents]; } }`;
    expect(await afterRelease(one, two)).toEqual([true, true, "Line", 500]);
  });
});

describe("a base class from a package", () => {
  test("NestJS's AggregateRoot keeps its events under its own symbols", async () => {
    const source = `import { AggregateRoot } from "@nestjs/cqrs";
      class Hired { constructor(public name) {} }
      @versioned class Subject extends AggregateRoot {
        staff = [];
        onHired({ name }) { this.staff.push(name); }
        show() {
          this.apply(new Hired("n" + this.staff.length));
          const events = this.getUncommittedEvents().map((event) => event instanceof Hired && event.name);
          if (events.length === 2) this.commit();
          return [this.staff, events, this.autoCommit];
        }
      }`;
    const path = newDatabase();
    await run(path, source);
    expect(await run(path, source)).toEqual([["n0", "n1"], ["n0", "n1"], false]);
    expect(await run(path, source)).toEqual([["n0", "n1", "n2"], ["n2"], false]);
  });

  describe("that keys a field by a symbol", () => {
    // A class that `eval` makes has not been through the build.
    const release = (name, methods) => `const Root = (0, eval)(\`(() => {
        const EVENTS = Symbol();
        return class ${name} { [EVENTS] = []; ${methods.map((m) => `${m}() { return this[EVENTS].push(0); }`).join(" ")} };
      })()\`);
      @versioned class Subject extends Root { show() { return this.apply(); } }`;

    test("keeps it when minified, and when it gains or loses methods", async () => {
      const path = newDatabase();
      expect(await run(path, release("Root", ["apply", "commit"]))).toBe(1);
      expect(await run(path, release("Xe", ["apply", "commit"]))).toBe(2);
      expect(await run(path, release("t", ["apply", "commit", "publish"]))).toBe(3);
      expect(await run(path, release("t", ["apply", "replay"]))).toBe(4);
    });

    test("is not taken for another class", async () => {
      const path = newDatabase();
      expect(await run(path, release("Dr", ["apply", "flush"]))).toBe(1);
      const other = release("Qe", ["apply", "open", "shut"]);
      expect(await run(path, other)).toMatch(/^STORE_FORMAT.* symbol Dr\[/);
    });
  });

  const emitter = (listen) => `import { EventEmitter } from "node:events";
    @versioned export class Subject extends EventEmitter {
      heard = [];
      constructor() { super(); ${listen} }
      hear(what) { this.heard.push(what); }
      show() { const local = () => this.hear("local"); this.once("say", local); this.emit("say", this.heard.length); return this.heard; }
    }`;

  test("EventEmitter keeps the listeners that are its own methods", async () => {
    const source = emitter(
      `this.on("say", this.hear.bind(this)); this.on("say", () => this.hear("arrow"));`,
    );
    const path = newDatabase();
    await run(path, source);
    expect(await run(path, source)).toEqual([0, "arrow", "local", 3, "arrow", "local"]);
  });

  test("and refuses any other that is left", async () => {
    const { Subject } = await loadAs(newFileName(), emitter(""));
    await using base = await open();
    const ref = await base.create(Subject, "s");
    await expect(ref.on("say", () => {})).rejects.toThrow(
      /^_events.say .* is a listener.*services/,
    );
  });
});
