// A versioned object in a database says which releases of its class have stored it.
import { HIDDEN, type Schema } from "../classes/schema.js";
import type { Key } from "../classes/table.js";
import { labelOf } from "./stamps.js";
import { ABSENT } from "./stored.js";
import type { Table } from "./table.js";

/** The attribute that holds it, as a JSON text. */
export const RELEASE = `${HIDDEN}class`;

export interface Release {
  readonly version: number;
  /** The fields that have had their initializers. */
  readonly initialized: readonly string[];
  /** The other fields of the class that made it. Format 1 does not say. */
  readonly declared: readonly string[] | undefined;
}

const texts = new WeakMap<Schema, string>();

export function releaseOf(schema: Schema): string {
  let text = texts.get(schema);
  if (!text) {
    const initialized = [...schema.initializers.keys()].map(labelOf);
    text = textOf({ version: schema.version, initialized, declared: declaredBy(schema) });
    texts.set(schema, text);
  }
  return text;
}

export function declaredBy({ fields, required, initializers, arrows }: Schema): string[] {
  const isPlain = (key: Key): boolean => !initializers.has(key) && !arrows.has(key);
  return [...new Set([...fields, ...required])].filter(isPlain).map(labelOf);
}

export function textOf({ version, initialized, declared }: Release): string {
  return JSON.stringify([version, ...initialized, ...(declared ? [declared] : [])]);
}

export function parseRelease(text: string): Release {
  const [version, ...rest] = JSON.parse(text) as [number, ...(string | string[])[]];
  const initialized = rest.filter((each) => typeof each === "string");
  return { version, initialized, declared: rest.find((each) => Array.isArray(each)) };
}

/** A class that deletes a field which it does not have must not leave it listed for one that has. */
export function withoutDeleted(before: Table, after: Table, schema: Schema): Table {
  const text = after.get(RELEASE) as string;
  if (after.shape === before.shape || text === releaseOf(schema)) return after;
  const release = parseRelease(text);
  const own = declaredBy(schema);
  const isDeleted = (field: string): boolean =>
    !own.includes(field) && before.get(field) !== ABSENT && after.get(field) === ABSENT;
  if (!release.declared?.some(isDeleted)) return after;
  const declared = release.declared.filter((field) => !isDeleted(field));
  return after.with(RELEASE, textOf({ ...release, declared }));
}
