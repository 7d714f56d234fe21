// Which functions are compiled. A versioned class is compiled in place. Any other class keeps its
// methods as they were written, for its real instances, and has a compiled twin for its drafts.
import { type ClassEntry, factsOf, type Twin } from "./table.js";

const compiled = new WeakSet<object>();
const twins = new WeakMap<object, object>();
const originals = new WeakMap<object, object>();
const made = new WeakMap<ClassEntry, Twin | undefined>();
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

/** Marks a class that was compiled in place, with its methods and static methods. */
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
  Object.setPrototypeOf(twin.prototype, Object.getPrototypeOf(prototype));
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
    }
  }
  return twin;
}

function sourceOf(code: object): string {
  return Function.prototype.toString.call(code);
}
