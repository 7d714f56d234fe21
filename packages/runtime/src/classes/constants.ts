// The values that are stored by name, because every process has them and they cannot change.
import { types } from "node:util";
import { writtenOf } from "./compiled.js";
import { isSameClass } from "./evaluations.js";
import { chainOf, type ClassEntry, type ConstantEntry, table, type UseEntry } from "./table.js";

export type Constant = ConstantEntry;

const byPlace = new Map<string, Constant[]>();
const byName = new Map<string, Set<Constant>>();
const byObject = new WeakMap<object, Constant>();
const bySymbol = new Map<symbol, Constant>();

// Classes keep these as their default logger, clock or source of chance.
for (const [name, value] of Object.entries({ console, performance, JSON, Math })) {
  defineConstant(name, "", value);
}

/** A value's first name, if it is a constant. */
export function constantOf(value: unknown): Constant | undefined {
  if (table.news.size > 0) takeNews();
  if (typeof value === "symbol") return bySymbol.get(value);
  const constant = byObject.get(value as object);
  if (constant || typeof value !== "function") return constant;
  const mark = table.Marked?.markOf(value);
  if (mark?.[0] === null) return byPlace.get(mark[1] as string)?.[0];
  return byObject.get(writtenOf(value) as object);
}

/** The loaded constants of a name, from the latest evaluation of each place in the source. */
export function constantsNamed(name: string): Constant[] {
  if (table.news.size > 0) takeNews();
  const named = [...(byName.get(name) ?? [])];
  // A part of an object that is frozen later is declared twice.
  const isFirst = (one: Constant, at: number): boolean =>
    named.findIndex(({ file, value }) => file === one.file && value === one.value) === at;
  return named.filter(isFirst);
}

export function allConstants(): Constant[] {
  if (table.news.size > 0) takeNews();
  return [...byPlace.values()].flat();
}

export function defineConstant(name: string, file: string, value: unknown): void {
  replace(`runtime ${file} ${name}`, [{ name, file, value }]);
}

function takeNews(): void {
  const news = [...table.news];
  table.news.clear();
  for (const [place, entry] of news) {
    if ("value" in entry) replace(place, "facts" in entry ? inClass(entry) : withParts(entry));
  }
  // A function's own name comes before the one by which some class uses it.
  for (const [place, entry] of news) if ("read" in entry) replace(place, used(entry));
}

function replace(place: string, constants: Constant[]): void {
  for (const old of byPlace.get(place) ?? []) {
    byName.get(old.name)?.delete(old);
    if (bySymbol.get(old.value as symbol) === old) bySymbol.delete(old.value as symbol);
  }
  byPlace.set(place, constants);
  for (const constant of constants) {
    const { name, value } = constant;
    byName.set(name, (byName.get(name) ?? new Set()).add(constant));
    if (typeof value === "symbol") bySymbol.set(value, bySymbol.get(value) ?? constant);
    else if (isBetter(constant, byObject.get(value as object))) {
      byObject.set(value as object, constant);
    }
  }
}

/** In `const UserId = idClass("user")`, the variable tells the class from its siblings. */
function isBetter(constant: Constant, known: Constant | undefined): boolean {
  return !known || (isLocal(known) && !isLocal(constant));
}

function isLocal(constant: Constant): boolean {
  return (constant as ClassEntry).local === true;
}

function inClass(entry: ClassEntry): Constant[] {
  const { name, file, value: Class, statics = {} } = entry;
  const methods = dataOf(Class.prototype).map(([key, value]) => [`prototype.${key}`, value]);
  const code = [...dataOf(Class), ...methods].filter(
    ([, value]) => typeof value === "function" && value !== Class,
  );
  const members = Object.entries({ ...Object.fromEntries(code), ...statics });
  const parts = members.flatMap(([key, value]) => {
    const member = { name: `${name}.${key}`, file, value };
    if (canBeConstant(value)) return withParts(member);
    const chain = value ? chainOf(Object.getPrototypeOf(value)) : [];
    const isInstance = chain.some((each) => isSameClass(each, Class.prototype));
    return isInstance ? [member] : atomsIn(member, 2);
  });
  return [entry, ...parts];
}

function used({ name, file, read }: UseEntry): Constant[] {
  try {
    return atomsIn({ name, file, value: read() }, 2);
  } catch {
    // An import that a cycle has not initialized, or that a mock lacks, is no constant.
    return [];
  }
}

/** A function or a symbol, or those in an object of defaults, which is itself stored as a copy. */
function atomsIn(whole: Constant, depth: number): Constant[] {
  const { name, file, value } = whole;
  if (isAtom(value)) return [whole];
  const isPlain =
    value && !types.isProxy(value) && Object.getPrototypeOf(value) === Object.prototype;
  const parts = isPlain && depth > 0 ? dataOf(value) : [];
  return parts.flatMap(([key, value]) =>
    atomsIn({ name: `${name}.${key}`, file, value }, depth - 1),
  );
}

/** A value, if it is a constant, and the constants in it, those with the shortest paths first. */
function withParts(whole: Constant): Constant[] {
  const found = canBeConstant(whole.value) ? [whole] : [];
  const seen = new Set<unknown>();
  for (const { name, file, value } of found) {
    if (isAtom(value) || seen.has(value)) continue;
    seen.add(value);
    for (const [key, part] of dataOf(value as object)) {
      if (canBeConstant(part)) found.push({ name: `${name}.${key}`, file, value: part });
    }
  }
  return found;
}

function isAtom(value: unknown): boolean {
  return typeof value === "function" || typeof value === "symbol";
}

function canBeConstant(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return isAtom(value);
  return !types.isProxy(value) && !types.isModuleNamespaceObject(value) && Object.isFrozen(value);
}

/** The own properties that can be read without running any code. */
function dataOf(holder: object): [string, unknown][] {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(holder));
  return properties.map(([key, { value }]) => [key, value]);
}
