// A class that never meets Reknit must behave as it was written. The oracle is the same source,
// not compiled.
import { inspect } from "node:util";
import { createContext, runInContext } from "node:vm";
import { ts } from "ts-morph";
import { describe, expect, test } from "vitest";
import { importJavaScript, toJavaScript, transpile } from "../support/compile.js";

const programs = {
  "private fields stay private, and writable when frozen": `
    class A { #n = 1; shown = 2; constructor() { Object.freeze(this); } add() { return ++this.#n; } }
    const a = new A();
    export default [a.add(), Reflect.ownKeys(a), JSON.stringify(a), { ...a }, a];`,
  "every use of a private name": `
    class A {
      #a = 1
      #list = [1]
      #twice() { return this.#a * 2 }
      get #b() { return this.#a + 1 }
      set #b(n) { this.#a = n }
      #f = (n) => n + this.#a
      accessor mode = "x"
      accessor #secret = 3
      static #count = 0
      run(other) {
        other.#a++
        ;[this.#a, this.#list[1]] = [this.#twice(), other.#a]
        this.#b += 5; this.#b **= 2; this.mode += this.#secret++
        for (this.#list[2] of [7]);
        return [this.#f(1), this.#list, this.#f?.(2), this.mode, A.#count++]
      }
      static peek(a) { return new (class { read() { return a.#a } })().read() }
    }
    const a = new A();
    export default [a.run(new A()), A.peek(a)];`,
  "brand checks": `
    class A {
      #a; #m() {}
      static has(o) { return [#a in o, #m in o] }
      static is(o) { try { o.#a; return true; } catch { return false; } }
      static own(o) { return #a in o }
    }
    export default [A.has(new A()), A.has({}), A.is(new A()), A.is({}), A.is(1), A.own(A.prototype)];`,
  "a mixin applied twice has two fields": `
    const Counted = (Base) => class extends Base { #n = 0; count() { return [++this.#n, super.count?.()]; } };
    function Named(Base) { return class extends Base { #n = 5; name() { return [++this.#n, super.name?.()]; } }; }
    const a = new (Named(Named(Counted(Counted(Object)))))();
    export default [a.count(), a.name()];`,
  "private fields put on another object": `
    class Same { constructor(o) { return o; } }
    class Tag extends Same { #tag = 1; static of(o) { return o.#tag; } }
    export default Tag.of(new Tag({}));`,
  "functions keep their names, lengths and identities": `
    class A {
      handlers = { close: () => 1 };
      constructor(public compare = (a, b) => a - b) { this.save = this.save.bind(this); this.late = () => this; }
      save(x) {}
    }
    const [a, b] = [new A(), new A()];
    const all = [a.handlers.close, a.compare, a.save, a.late];
    export default [all, all.map((f) => [f.name, f.length, Reflect.ownKeys(f)]), a.compare === b.compare];`,
  "a bind that is not the language's": `
    class A { socket = { bind: () => 5 }; run() { return this.socket.bind(this); } }
    export default new A().run();`,
  "an arrow that is made before super": `
    class A { constructor(public f) {} }
    class B extends A { n = 3; constructor(g = () => this.n) { super(() => this.n + g()); } }
    export default new B().f();`,
  "the module's own Map, Symbol and $declare": `
    class Map { #a = 1; f = () => this.#a; } class Symbol {} const $declare = Object.freeze({});
    export default [new Map().f(), $declare, new Symbol()];`,
  "names of classes": `
    const A = class {}, holder = { B: class { static s = 1 } };
    export default [A.name, holder.B.name, Object.keys(holder.B)];`,
  "a class in a hoisted function, and statics in order": `
    const early = make();
    function make() { class A { #a = 1; static log = [1]; static { A.log.push(2); } get a() { return this.#a; } } return A; }
    export default [new early().a, early.log];`,
  "decorators see what they saw": `
    const seen = [];
    const note = (...args) => void seen.push(args[1]?.name ?? args[1] ?? args[0].name);
    const replace = (Class) => class extends Class { extra = 1; };
    @replace @note class A { #n = 1; static s = 2; @note field = () => 1; @note run() { return this.#n + A.s; } }
    export default [seen, new A().run(), { ...new A() }];`,
  "namespaces, overloads and abstract members": `
    namespace N { export const K = Object.freeze({ a: 1 }); export class A { k = K; f = () => K; } }
    abstract class B { abstract x: number; abstract m(): void; declare y: number; [key: string]: unknown
      f(a: string): string
      f(a: unknown) { return a }
    }
    export default [new N.A().f(), new (class extends B { x = 1; m() {} })().f("a")];`,
};

const { ES2017, ES2022 } = ts.ScriptTarget;

describe.each([
  { target: ES2022 },
  { target: ES2022, experimentalDecorators: true, useDefineForClassFields: false },
  { target: ES2017, experimentalDecorators: true },
])("under %j", (options) => {
  test.each(Object.entries(programs))("%s", async (_, source) => {
    const compiled = await toJavaScript(source, options);
    expect(compiled).toContain("reknit.project");
    const results = await Promise.all([compiled, transpile(source, options)].map(importJavaScript));
    const [actual, expected] = results.map((module) => inspect(module.default, { depth: 9 }));
    expect(actual).toBe(expected);
  });
});

test("a function that holds a class can be sent elsewhere as text", async () => {
  const source = `export default () => { class A { #n = 1; f = () => this.#n; } return new A().f(); }`;
  const module = await importJavaScript(toJavaScript(source));
  expect((0, eval)(String(module.default))()).toBe(1);
});

test("scripts share a scope, and stay scripts", async () => {
  const script = (name) => {
    const source = `class ${name} { #n = "${name}"; f = () => this.#n; }`;
    return toJavaScript(source, {}, { fileName: `${name}.ts` });
  };
  const context = createContext();
  for (const name of ["A", "B"]) runInContext(await script(name), context);
  expect(runInContext("new A().f() + new B().f()", context)).toBe("AB");
});
