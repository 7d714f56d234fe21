// A hot reload evaluates a file again, and so does a framework that puts it in several bundles. The
// classes that one place in the source makes are one class, whose code is that of the latest.
import { chainOf, type Class, type Evaluation, table } from "./table.js";

interface Line {
  latest: Class;
}

const byPlace = new Map<string, Line>();
const byPrototype = new WeakMap<object, Line>();
const followers = new Set<WeakRef<{ catchUp(): void }>>();
const sweeper = new FinalizationRegistry<WeakRef<never>>((gone) => followers.delete(gone));
let reloads = 0;

/** Takes the evaluations so far, and each later one as it comes. */
export function followEvaluations(): void {
  const { evaluations } = table;
  table.evaluations = { push: note };
  if (Array.isArray(evaluations)) evaluations.forEach(note);
}

/** How often a class has been evaluated again. */
export function countReloads(): number {
  return reloads;
}

/** Has `catchUp` called after a class is evaluated again, for as long as the follower lives. */
export function follow(follower: { catchUp(): void }): void {
  const reference = new WeakRef(follower);
  followers.add(reference);
  sweeper.register(follower, reference as WeakRef<never>);
}

export function latestOf(Class: Class): Class {
  return byPrototype.get(Class.prototype)?.latest ?? Class;
}

export function isSameClass(one: object | null, other: object | null): boolean {
  const line = byPrototype.get(one as object);
  return one === other || (line !== undefined && line === byPrototype.get(other as object));
}

/** Puts what a decorator made of a class in that class's place. */
export function succeed(original: object, Class: Class): void {
  const line = byPrototype.get(original);
  if (line) join(line, Class);
}

function note([place, entry]: Evaluation): void {
  const Class = entry.value as Class;
  const own = table.classes.get(Class.prototype);
  // A function may make many classes at one place. The constant that holds one tells it apart.
  if (!own || byPrototype.has(Class.prototype) || (own !== entry && !own.local)) return;
  const line = byPlace.get(place);
  if (line) return join(line, Class);
  byPlace.set(place, { latest: Class });
  byPrototype.set(Class.prototype, byPlace.get(place) as Line);
}

function join(line: Line, Class: Class): void {
  for (const each of [line.latest, Class]) {
    if (each[Symbol.hasInstance] !== nativeHasInstance) continue;
    Reflect.defineProperty(each, Symbol.hasInstance, { value: hasInstance, configurable: true });
  }
  byPrototype.set(Class.prototype, line);
  line.latest = Class;
  reloads++;
  // The class has yet to meet its decorators, and its file to come to its end.
  queueMicrotask(() => followers.forEach((follower) => follower.deref()?.catchUp()));
}

const nativeHasInstance = Function.prototype[Symbol.hasInstance];

function hasInstance(this: Class, value: unknown): boolean {
  if (nativeHasInstance.call(this, value)) return true;
  if (Object(value) !== value) return false;
  return chainOf(Object.getPrototypeOf(value)).some((each) => isSameClass(each, this.prototype));
}
