import { describe, expect, test } from "vitest";
import { stage } from "../support/race.js";

const source = `
  @versioned
  export class Show {
    notes = [];
    async wait() { await slow("wait"); }
    keep() { this.notes.push(new WeakMap()); }
    async visit(other) { await other.wait(); }
    refuse(error) { throw error(); }
  }`;

const failures = {
  NOT_FOUND: ({ base, Show }) => base.ref(Show, "ghost").wait(),
  ALREADY_EXISTS: ({ base, Show }) => base.create(Show, "hamlet"),
  UNSTORABLE_VALUE: ({ show }) => show.keep(),
  TIMEOUT: ({ show, hold }) => (void hold(), show.wait()),
};

async function theatre(options?) {
  const scene = await stage(source, options);
  return { ...scene, show: await scene.base.create(scene.Show, "hamlet") };
}

describe.each(Object.entries(failures))("%s", (code, fail) => {
  test("names the object and shows the caller", async () => {
    const scene = await theatre(code === "TIMEOUT" ? { timeout: 50 } : {});
    async function handleRequest() {
      await fail(scene);
    }
    const error = await handleRequest().catch((error) => error);
    expect(error.code).toBe(code);
    expect(error.message).toContain(code === "NOT_FOUND" ? '"ghost"' : '"hamlet"');
    expect(error.stack).toContain("handleRequest");
  });
});

test("an error from a joined call shows the method that made it", async () => {
  const { base, Show, show } = await theatre();
  const error = await show.visit(base.ref(Show, "ghost")).catch((error) => error);
  expect(error.message).toContain('"ghost"');
  expect(error.stack).toContain("visit");
});

test("the program's own error is left as it is", async () => {
  const { show } = await theatre();
  const own = new Error("sold out");
  const { stack } = own;
  await expect(show.refuse(() => own)).rejects.toBe(own);
  expect([own.message, own.stack]).toEqual(["sold out", stack]);
});
