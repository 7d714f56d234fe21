// Keeps results in node_modules/.cache/reknit. One is used only if the tools, its input and all that
// it learned from the file system are the same. Any trouble with the cache is a miss.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { release } from "@reknit/runtime/release";
import { findUp } from "./origin.js";
import { digestOf, type Question, readText, stillHolds, Witness } from "./witness.js";

/** A new result replaces the last of its job and file, so edits do not make the cache grow. */
type Slot = readonly [job: string, file: string, ...rest: string[]];

interface Entry<T> {
  readonly key: string | null;
  readonly questions: readonly Question[];
  readonly value: T;
}

const entries = new Map<string, Entry<unknown>>();
const tools = [release, ...describeLibraries()];

/** The result must be JSON. `asker` comes to depend on whatever the result depends on. */
export function remember<T>(
  slot: Slot,
  input: unknown,
  work: (files: Witness) => T,
  asker?: Witness,
): T {
  const name = digestOf(JSON.stringify(slot)) as string;
  const key = digestOf(JSON.stringify([tools, input]));
  let entry = (entries.get(name) ?? read(placeOf(slot, name))) as Entry<T> | undefined;
  if (entry?.key !== key || !entry.questions.every(stillHolds)) {
    const files = new Witness();
    const value = work(files);
    entry = { key, questions: files.questions, value };
    write(placeOf(slot, name), entry);
  }
  entries.set(name, entry);
  for (const question of entry.questions) asker?.note(question);
  return entry.value;
}

function placeOf([, file]: Slot, name: string): string | undefined {
  const packages = findUp(file, "node_modules");
  return packages && path.join(packages, ".cache", "reknit", name);
}

/** The first line is the digest of the rest. */
function read(place: string | undefined): Entry<unknown> | undefined {
  const [digest, json] = (place && readText(place))?.split("\n") ?? [];
  return json && digest === digestOf(json) ? JSON.parse(json) : undefined;
}

function write(place: string | undefined, entry: Entry<unknown>): void {
  if (!place) return;
  const json = JSON.stringify(entry);
  const draft = `${place}.${randomUUID()}`;
  try {
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.writeFileSync(draft, `${digestOf(json)}\n${json}`);
    fs.renameSync(draft, place);
  } catch {
    // The folder may be read-only, or the disk full.
    fs.rm(draft, () => {});
  }
}

/** Those that have a say in the output. They can be upgraded while Reknit stays as it is. */
function describeLibraries(): unknown[] {
  const { resolve } = createRequire(import.meta.url);
  const typeScript = createRequire(resolve("ts-morph")).resolve("@ts-morph/common");
  return [typeScript, resolve("magic-string"), resolve("@jridgewell/remapping")].map((file) => {
    const { size, ctimeMs } = fs.statSync(file);
    return [size, ctimeMs];
  });
}
