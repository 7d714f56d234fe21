import { describe, expect, test } from "vitest";
import { expectKept, race, stage } from "../support/race.js";

describe("control flow and evaluation order", () => {
  test.each(
    Object.entries({
      "a compound assignment reads before it waits": `const p = (async () => { await slow("a"); this.total = 7; })(); this.total += await slow("b", 1).then(() => p).then(() => 1);`,
      "an update yields the old value": `await slow("a"); return [this.total++, ++this.fee, this.total];`,
      "short circuits skip their calls": `await slow("a"); this.log.push(this.fee > 5 || costly("b", 1), this.missing?.x(costly("never")), this.name ?? costly("never"));`,
      "a flipped branch leaves a local unassigned": `let x; if (this.fee < 5) x = await slow("a", 1); this.log.push(x);`,
      "a flipped guard throws": `this.name = await slow("a", "new"); if (this.fee > 5) throw new Error("dear");`,
      "a caught error undoes nothing": `await slow("a"); try { this.total++; if (this.fee > 5) null.x; this.total++; } catch { this.name = "caught"; }`,
      "switch falls through": `await slow("a"); switch (this.fee) { case 11: this.total++; case 1: this.total += costly("b", 5); break; default: this.total = 0; }`,
      "destructuring reads and assigns": `const { fee, settings: { tax: { rate = 0 } } } = this; [this.total, this.name = "none"] = [fee * rate + await slow("a", 1)]; ({ a: this.log[0] } = { a: fee });`,
      "a function declaration is hoisted": `let sum = this.fee; await slow("a"); add(2); this.total = sum; function add(n) { sum += costly("b", n); }`,
      "a generator of its own": `const self = this; function* fees() { yield self.fee; yield costly("b", 2); } await slow("a"); this.log = [...fees()];`,
      "our names are not taken from the user": `const $ = 1, $site = 2, $reknit = 3, $held = 4; this.total += $ + $site + $reknit + $held + (await slow?.("a", 1));`,
      "lines without semicolons": `await slow("a")\n const list = this.log\n list?.push(this.fee)\n for (const x of [1]) list.push(x)\n list?.at(0)?.toFixed()`,
      "type syntax around callees": `this.total += await (slow as any)!<number>("a", 1) + (this.jobs.indexOf as any)("b") + this.stock.get!("ink")!;`,
      "effects see the run that committed": `await slow("a"); const fee = this.fee++; afterCommit(() => note(fee + " " + this.fee));`,
    }),
  )("%s", async (_, body) => {
    await expectKept(body);
  });
});

const family = `
  const logged = (method, key, descriptor) => {
    const wrap = (inner) => function (...args) { return inner.apply(this, args); };
    if (!descriptor) return wrap(method);
    descriptor.value = wrap(descriptor.value);
  };
  const extended = (Class) => class extends Class { extra() { return this.total; } };

  abstract class Ledger<T extends number> {
    #count = 0;
    protected entries: T[] = [];
    constructor(public total = 0) {}
    protected async add(amount: T) {
      this.entries.push(amount);
      this.total += amount * (await slow("rate", 2));
      return ++this.#count;
    }
    get count() { return this.#count; }
  }

  @extended
  @versioned
  export class Subject extends Ledger<number> {
    #count = 100;
    #unset?: number;
    accessor mode = "idle";
    #double = (n: number) => n * 2 + this.#count
    get #both() { return this.#count + this.count; }
    set both(n: number) { this.#count = n; }
    protected override async add(amount: number) { return (await super.add(amount)) + this.#count++; }
    run = async () => {
      const count = await this.charge(this.#double(1) > 0 ? 3 : 0);
      this.both = this.#both;
      this.mode += "!";
      return [count, #count in this, Subject.peek(this), this.#unset];
    };
    @logged charge(amount: number) { return this.add(amount); }
    rival() { this.total += 50; this.#count += 10; this.#unset = 1; }
    secrets() { return [this.#count, this.count, this.mode]; }
    static peek(subject: Subject) { return subject.#count; }
  }`;

describe("classes", () => {
  const settings = [true, false].flatMap((useDefineForClassFields) =>
    [true, false].map((experimentalDecorators) => ({
      useDefineForClassFields,
      experimentalDecorators,
    })),
  );
  test.each(settings)("inheritance, #private, arrows and decorators with %o", async (options) => {
    const { counts } = await race(family, { after: (subject) => subject.secrets() }, options);
    expect(counts).toEqual({ rate: 1 });
  });

  test("a base class from another file keeps its #private state and its answers", async () => {
    const parent = await stage(`
      @versioned
      export class Meter {
        #count = 0;
        async add(label) { return (this.#count += await slow(label, 2)); }
      }`);
    const { Subject, base } = await stage(`
      export const Subject = (Meter) => {
        @versioned
        class Child extends Meter {
          #count = 100;
          async add(label) { return [await super.add(label), ++this.#count]; }
        }
        return Child;
      };`);
    const child = await base.create(Subject(parent.Meter), "child");
    expect(await Promise.all([child.add("a"), child.add("b")])).toEqual([
      [2, 101],
      [4, 102],
    ]);
    expect([parent.counts, base.stats().complex]).toEqual([{ a: 1, b: 1 }, 1]);
  });

  test("a Ref has the public methods and nothing else", async () => {
    const { Subject, base } = await stage(family);
    const subject = await base.create(Subject, "a");
    const offered = ["add", "count", "both", "total", "peek", "then", "run", "charge", "extra"];
    expect(offered.filter((name) => subject[name])).toEqual(["run", "charge", "extra"]);
  });

  test("an instance made with new is an ordinary object", async () => {
    const { Subject } = await stage(family);
    const subject = new Subject(5);
    const { run } = subject;
    expect(await run()).toEqual([101, true, 102, undefined]);
    expect(Reflect.ownKeys({ ...subject })).toEqual(["total", "entries", "run"]);
  });
});
