// Races one call against rivals, and compares the result with the uncompiled class run serially.
import { open } from "reknit";
import { expect, onTestFinished } from "vitest";
import { importJavaScript, load, transpile } from "./compile.js";
import { makeWorld, prelude } from "./world.js";

const realImports = `import { afterCommit, idOf, onDiscard, refOf, separately, storable, versioned } from "reknit";`;
const plainImports = `
  export const effects = [];
  const versioned = () => {}, storable = () => {}, onDiscard = () => {};
  const separately = (action) => action();
  const afterCommit = (effect) => void effects.push(effect);
`;

/** Compiles a fixture, and gives its exports with a new world and a new object base. */
export async function stage(source, options = {}, compilerOptions = {}) {
  const module = await load(realImports + prelude + source, compilerOptions);
  const world = makeWorld();
  module.connect(world);
  const base = await open(options);
  const commits = [];
  base.on("commit", (event) => commits.push(event));
  onTestFinished(() => base.close());
  return { ...module, ...world, base, commits };
}

const outcomeOf = (call) =>
  Promise.resolve()
    .then(call)
    .then(
      (value) => ({ value: structuredClone(value) }),
      (error) => ({ error: error.message }),
    );

/** Data with its order of keys made visible to `toEqual`. */
function inOrder(value) {
  if (value instanceof Map || value instanceof Set)
    return [value.constructor, [...value].map(inOrder)];
  if (Array.isArray(value)) return value.map(inOrder);
  const isRecord = value && Object.getPrototypeOf(value) === Object.prototype;
  if (!isRecord) return value;
  return Object.entries(value)
    .filter(([, item]) => typeof item !== "function")
    .map(inOrder);
}

async function serially(source, { held, rival, after }, compilerOptions) {
  const module = await importJavaScript(
    transpile(plainImports + prelude + source, compilerOptions),
  );
  const world = makeWorld();
  module.connect(world);
  const prepare = async () => {
    const subject = new module.Subject();
    await rival(subject);
    return subject;
  };
  let subject = await prepare();
  const outcome = await outcomeOf(() => held(subject));
  if ("error" in outcome) subject = await prepare();
  else for (const effect of module.effects) effect();
  const state = inOrder({ ...subject });
  return { outcome: inOrder(outcome), state, notes: world.notes, after: await after?.(subject) };
}

/**
 * The fixture exports a class `Subject`. `held` is parked at its first `slow` call while `rival`
 * commits. Resolves to the calls that were made and the held call's commit event.
 */
export async function race(source, calls = {}, compilerOptions = {}) {
  const { held = (subject) => subject.run(), rival = (subject) => subject.rival(), after } = calls;
  const { Subject, base, hold, counts, notes, commits } = await stage(source, {}, compilerOptions);
  const subject = await base.create(Subject, "subject");
  const parked = hold();
  const pending = outcomeOf(() => held(subject));
  const release = await Promise.race([parked, pending]);
  expect(release, release.error).toBeTypeOf("function");
  await rival(subject);
  release();

  const outcome = inOrder(await pending);
  const event = commits.at(-1);
  const state = inOrder(await base.read(subject));
  const actual = { outcome, state, notes, after: await after?.(subject) };
  expect(actual).toStrictEqual(await serially(source, { held, rival, after }, compilerOptions));
  expect(base.stats().liveVersions).toBe(0);
  return { counts, event, outcome };
}

/** A class with assorted attributes, the given members, and a rival that changes `fee` and `total`. */
export function subject(members, around = "") {
  return `${around}
    @versioned
    export class Subject {
      fee = 1;
      total = 0;
      name = "shop";
      log = [];
      jobs = ["a", "b", "c"];
      rows = [{ id: 1, qty: 2 }, { id: 2, qty: 3 }];
      stock = new Map([["ink", 5], ["pen", 6]]);
      tags = new Set(["x"]);
      settings = { tax: { rate: 2 }, theme: "light" };
      rival() {
        this.fee += 10;
        this.total += 100;
      }
      edit(change) {
        change(this);
      }
      ${members}
    }`;
}

/** Races `async run() { body }`, and expects each outside call once, but for those in `twice`. */
export async function expectKept(body, { around = "", members = "", twice = [], ...calls } = {}) {
  const result = await race(subject(`async run() { ${body} }\n${members}`, around), calls);
  const expected = Object.keys(result.counts).map((label) => [
    label,
    twice.includes(label) ? 2 : 1,
  ]);
  expect(result.counts).toEqual(
    Object.fromEntries([...twice.map((label) => [label, 2]), ...expected]),
  );
  return result;
}
