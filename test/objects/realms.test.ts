// Data that another `vm` context made.
import vm from "node:vm";
import { open } from "reknit";
import { expect, test } from "vitest";
import { load } from "../support/compile.js";

const context = vm.createContext();
const abroad = (code) => vm.runInContext(`(${code})`, context);

const source = `import { versioned } from "reknit";
  @versioned export class Box {
    value; n = 0;
    put(value) { this.value = value; }
    bump() { this.n++; }
    async fetch(ask, log) {
      const answer = await ask().then((it) => it);
      answer.tags.push(this.n);
      await log(answer.tags.map((tag) => tag + "!").slice(0, 1));
      this.value = answer;
    }
  }`;

test.each([
  "{ a: [1, { b: 2 }], bare: Object.create(null) }",
  "new Map([[1, new Set([new Date(5)])]])",
  "[/a/g, new Uint8Array([1]), new Float64Array([2]), new ArrayBuffer(1)]",
  "new RangeError('far', { cause: [1] })",
])("%s is stored as this realm's", async (code) => {
  const base = await open();
  const box = await base.create((await load(source)).Box, "a");
  await box.put(abroad(code));
  expect((await base.read(box)).value).toStrictEqual((0, eval)(`(${code})`));
});

test("a class of another realm is still no data", async () => {
  const box = await (await open()).create((await load(source)).Box, "a");
  await expect(box.put(abroad("new (class Map {})()"))).rejects.toThrow("an instance of Map");
  await expect(box.put(abroad("Promise.resolve()"))).rejects.toThrow("Await it");
});

test("a reconciliation keeps an answer from another realm, as it was given", async () => {
  const base = await open();
  const box = await base.create((await load(source)).Box, "a");
  const calls = [];
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const answer = abroad("async () => ({ tags: ['x'] })");
  const fetched = box.fetch(
    () => (calls.push("ask"), answer()),
    (tags) => (calls.push(`log ${tags}`), gate),
  );
  await expect.poll(() => calls.length).toBe(2);
  await box.bump();
  release();
  await fetched;
  expect(calls).toEqual(["ask", "log x!"]);
  expect((await base.read(box)).value).toStrictEqual({ tags: ["x", 1] });
});
