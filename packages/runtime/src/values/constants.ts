// Names the program's constants and symbols, and finds them again by those names.
import { isDeepStrictEqual, types } from "node:util";
import { crc32 } from "node:zlib";
import {
  allConstants,
  type Constant,
  constantOf,
  constantsNamed,
  defineConstant,
} from "../classes/constants.js";
import { packageClassesOf } from "./form.js";
import { signatureOf, successorOf } from "./signatures.js";
import { isObject, Named } from "./stored.js";

/**
 * The fingerprint tells a constant that has moved from another of the same name. Plain data is
 * stored too, for a program that does not have the constant.
 */
type Label = [name: string, file: string, fingerprint: number, data?: unknown];

/** The file of the symbols that belong to the language or to a package. */
const ELSEWHERE = "";

const names = new WeakMap<Constant, Named>();
/** The signature of each package's class that has been asked for its symbols. */
const probed = new WeakMap<object, string>();
const signatures = new Set<string>();

for (const key of Object.getOwnPropertyNames(Symbol)) {
  const symbol: unknown = Reflect.get(Symbol, key);
  if (typeof symbol === "symbol") defineConstant(`Symbol.${key}`, ELSEWHERE, symbol);
}

export function nameOfConstant(value: object | symbol): Named | undefined {
  const key = typeof value === "symbol" ? Symbol.keyFor(value) : undefined;
  if (key !== undefined) return new Named("symbol", key, value);
  const constant = constantOf(value);
  if (!constant) return undefined;
  let named = names.get(constant);
  if (!named) {
    const { name, file, value } = constant;
    const label: Label = [name, file, fingerprintOf(value), ...asJson(value)];
    names.set(constant, (named = new Named("constant", JSON.stringify(label), value)));
  }
  return named;
}

/** What a stored name means to this program, if anything. */
export function findConstant({ space, name: text }: Named): object | symbol | undefined {
  if (space === "symbol") return Symbol.for(text);
  const [name, file, fingerprint] = JSON.parse(text) as Label;
  const candidates = constantsNamed(name);
  const inFile = candidates.filter((each) => each.file === file);
  const alike = (inFile.length > 0 ? inFile : candidates).filter(
    ({ value }) => inFile.length === 1 || fingerprintOf(value) === fingerprint,
  );
  const values = new Set(alike.map(({ value }) => value as object | symbol));
  if (values.size === 1) return [...values][0];

  // A symbol that a newer release of a package no longer has, and so will not ask for.
  const [, owner, description] = /^(.*)\[Symbol\((.+)\)\]$/.exec(name) ?? [];
  if (file !== ELSEWHERE || !signatures.has(owner as string)) return undefined;
  const symbol = Symbol(description);
  defineConstant(name, file, symbol);
  return symbol;
}

/** A stored constant's data, unless the constant may still be here under another name. */
export function dataOfConstant({ name: text }: Named): object | undefined {
  const [name, file, fingerprint, data] = JSON.parse(text) as Label;
  const mayBeIt = (other: Constant): boolean =>
    (other.file === file || other.name === name) && fingerprintOf(other.value) === fingerprint;
  return isObject(data) && !allConstants().some(mayBeIt) ? data : undefined;
}

export function describeConstant({ name: text }: Named): string {
  const [name, file] = JSON.parse(text) as Label;
  return file === ELSEWHERE
    ? `the symbol ${name.replace(/\{.*\}/, "")}`
    : `the constant ${name} of ${file}`;
}

/**
 * Names the symbols by which a base class from a package keys its fields. The package does not
 * export them, so they are learned from an instance that is made for the purpose.
 */
export function learnSymbols(prototype: object | null): void {
  for (const Class of packageClassesOf(prototype).reverse()) {
    if (probed.has(Class)) continue;
    const signature = signatureOf(Class);
    probed.set(Class, signature);
    let sample: Record<symbol, unknown>;
    try {
      sample = Reflect.construct(Class, []);
    } catch {
      continue; // Its symbols stay without names, and are refused.
    }
    signatures.add(signature);
    Object.getOwnPropertySymbols(sample).forEach((symbol, index) => {
      if (nameOfConstant(symbol)) return;
      // The type keeps a release that reorders its symbols from being misread.
      const type = typeof Object.getOwnPropertyDescriptor(sample, symbol)?.value;
      const label = symbol.description ? String(symbol) : `${type} ${index}`;
      defineConstant(`${signature}[${label}]`, ELSEWHERE, symbol);
    });
  }
}

/** The name that a package's symbol has now, given the classes that an object's values may have. */
export function renameSymbol(named: Named, prototypes: readonly (object | null)[]): Named {
  const [name, file, fingerprint] = JSON.parse(named.name) as Label;
  const [, owner, label] = /^(.*?\})(\[.*\])$/.exec(file === ELSEWHERE ? name : "") ?? [];
  const present = prototypes.flatMap(packageClassesOf).flatMap((each) => probed.get(each) ?? []);
  const successor = owner && successorOf(owner, present);
  if (!successor) return named;
  return new Named("constant", JSON.stringify([successor + label, file, fingerprint]));
}

/** A list of the value alone, if JSON can say all of it. */
function asJson(value: unknown): [unknown?] {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value) ? [value] : [];
  } catch {
    return [];
  }
}

function fingerprintOf(value: unknown): number {
  if (typeof value !== "object" || value === null || types.isProxy(value)) return 0;
  const parts = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    ([key, { value }]) => `${key} ${isObject(value) ? "" : String(value)}`,
  );
  return crc32(parts.join("\n"));
}
