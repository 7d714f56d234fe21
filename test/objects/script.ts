// Plays a list of calls on the uncompiled class, and expects the same from each kind of store.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { open } from "reknit";
import { sqlite } from "reknit/sqlite";
import { expect, onTestFinished } from "vitest";
import { importJavaScript, toJavaScript, transpile } from "../support/compile.js";

const real = `import { refOf, storable, versioned } from "reknit";`;
const plain = `const versioned = () => {}, storable = () => {};`;

let files = 0;
export const newFileName = () => `objects-${++files}.ts`;

/** Loading a file again gives new classes, constants and symbols, as another process would have. */
export function loadAs(fileName, source) {
  return importJavaScript(toJavaScript(real + source, {}, { fileName }));
}

export function newDatabase() {
  const folder = mkdtempSync(join(tmpdir(), "reknit-objects-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, "objects.db");
}

/** Runs `use` on the object of a program that has just started, and creates it if need be. */
export async function visit(path, module, use) {
  await using base = await open({ store: sqlite(path), services: module.services });
  const ref = base.ref(module.Subject, "s");
  if (!(await base.exists(ref))) await base.create(module.Subject, "s", ...(module.args ?? []));
  return await use(ref, base);
}

const outcomeOf = async (subject, [method, ...args]) => {
  try {
    return inspect(await subject[method](...args), { depth: null });
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
};

/**
 * The source exports `Subject`, and perhaps its `args` and `services`. A call is a method's name,
 * or that and arguments. Resolves to what the calls gave, as text.
 */
export async function expectPlainResults(source, ...script) {
  const calls = script.map((call) => [call].flat());
  const play = async (step) => {
    const outcomes = [];
    for (const call of calls) outcomes.push(await step(call));
    return outcomes;
  };
  const oracle = await importJavaScript(transpile(plain + source));
  const instance = new oracle.Subject(...(oracle.args ?? []));
  const expected = await play((call) => outcomeOf(instance, call));

  const fileName = newFileName();
  const { Subject, args = [], services } = await loadAs(fileName, source);
  await using base = await open({ services });
  const ref = await base.create(Subject, "s", ...args);
  expect(await play((call) => outcomeOf(ref, call))).toEqual(expected);

  const path = newDatabase();
  await visit(path, await loadAs(fileName, source), () => {});
  const reopened = async (call) =>
    visit(path, await loadAs(fileName, source), (again) => outcomeOf(again, call));
  expect(await play(reopened)).toEqual(expected);
  return expected;
}

/** An object in memory whose attributes a test sets and reads with functions of its own. */
export async function workbench(source = "", options = {}) {
  const module = await loadAs(
    newFileName(),
    `${source}
    @versioned export class Subject {
      edit(change) { return change(this); }
    }`,
  );
  const base = await open({ services: module.services, ...options });
  onTestFinished(() => base.close());
  const commits = [];
  base.on("commit", (event) => commits.push(event));
  const ref = await base.create(module.Subject, "s");
  return { ...module, base, ref, commits, edit: (change) => ref.edit(change) };
}

/** A class with the given members. The padding makes a database store its changes as deltas. */
export const subject = (members, around = "") => `${around}
  @versioned export class Subject { padding = "-".repeat(5000); ${members} }`;
