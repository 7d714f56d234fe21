// Which functions are compiled. A class keeps its methods as they were written, and has a compiled
// twin for its drafts. A versioned class's methods also hand over to it in any transaction.
import { type Class, type ClassEntry, factsOf, type Key, table, type Twin } from "./table.js";

const compiled = new WeakSet<object>();
const twins = new WeakMap<object, object>();
const originals = new WeakMap<object, object>();
const made = new WeakMap<ClassEntry, Twin | undefined>();
const procedures = new WeakMap<object, object>();
const brief = new WeakSet<object>();
const closed = new WeakSet<object>();
/** By the symbol that the methods of a versioned class know it by. */
const offered = new WeakMap<symbol, ClassEntry | undefined>();
let runtime: object | undefined;

export function isCompiled(code: object): boolean {
  return compiled.has(code);
}

/** What to call in place of a plain class's method or accessor when the receiver is a draft. */
export function twinOf<T extends object>(code: T): T | undefined {
  return twins.get(code) as T | undefined;
}

/** The method that a twin stands for. */
export function writtenOf(twin: object): object | undefined {
  return originals.get(twin);
}

/** The reconciliation procedure of an async method's twin. */
export function procedureOf<T extends object>(twin: T): T | undefined {
  return procedures.get(twin) as T | undefined;
}

export function isBrief(twin: object): boolean {
  return brief.has(twin);
}

export function isClosed(twin: object): boolean {
  return closed.has(twin);
}

export function offerTwin(owner: symbol, Class: Class): void {
  offered.set(owner, table.classes.get(Class.prototype));
}

/** It has none while its static fields are being made. */
export function hasOfferedTwin(owner: symbol): boolean {
  return offered.get(owner) !== undefined;
}

export function offeredTwin(owner: symbol, key: Key, part: "value" | "get" | "set"): unknown {
  const { prototype } = makeTwin(offered.get(owner) as ClassEntry) as Twin;
  return Object.getOwnPropertyDescriptor(prototype, key)?.[part];
}

/** Marks a versioned class, or its ancestor in one file, with its methods and static methods. */
export function markCompiled(Class: { readonly prototype: object }): void {
  compiled.add(Class);
  for (const holder of [Class, Class.prototype]) {
    for (const key of Reflect.ownKeys(holder)) {
      const method: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
      if (typeof method === "function" && key !== "constructor") compiled.add(method);
    }
  }
}

/** Twins cannot import `reknit/emitted`, so they are handed it. */
export function provideRuntime(emitted: object): void {
  runtime = emitted;
}

/** Makes a class's twin, once, and pairs its methods with the written ones. */
export function makeTwin(entry: ClassEntry): Twin | undefined {
  if (made.has(entry) || !runtime) return made.get(entry);
  const twin = factsOf(entry).twin?.(runtime);
  made.set(entry, twin);
  if (!twin) return undefined;

  const { prototype } = entry.value;
  for (const holder of [twin.prototype, twin.procedures]) {
    if (holder) Object.setPrototypeOf(holder, Object.getPrototypeOf(prototype));
  }
  const source = sourceOf(entry.value);
  for (const key of Reflect.ownKeys(twin.prototype).filter((key) => key !== "constructor")) {
    for (const part of ["value", "get", "set"] as const) {
      const written: unknown = Object.getOwnPropertyDescriptor(prototype, key)?.[part];
      const code: object | undefined = Object.getOwnPropertyDescriptor(twin.prototype, key)?.[part];
      // What a class decorator or a spy has put in a method's place has no twin.
      if (!code || typeof written !== "function" || !source.includes(sourceOf(written))) continue;
      twins.set(written, code);
      originals.set(code, written);
      compiled.add(code);
      const procedure = Object.getOwnPropertyDescriptor(twin.procedures ?? {}, key)?.value;
      if (procedure) procedures.set(code, procedure);
      if (twin.brief?.includes(key as string)) brief.add(code);
      if (twin.closed?.includes(key as string)) closed.add(code);
    }
  }
  return twin;
}

function sourceOf(code: object): string {
  return Function.prototype.toString.call(code);
}
